package org.mindose.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.mindose.forecast.PlanKind;
import org.mindose.model.ModelSpace;

/** What the plans of some new synthetic patients came to. */
public record PlanResult(String trueModel, List<PlanScore> patients) {
    /** Returns the result of all patients, and then those of each true model if there are several. */
    public static List<PlanResult> of(List<PlanScore> scores) {
        List<String> models = scores.stream()
                .map(PlanScore::trueModel)
                .distinct()
                .sorted(ModelSpace.ORDER)
                .toList();
        List<PlanResult> results = new ArrayList<>(List.of(new PlanResult("all", scores)));
        if (models.size() > 1) {
            models.forEach(model -> results.add(new PlanResult(
                    model,
                    scores.stream().filter(own -> own.trueModel().equals(model)).toList())));
        }
        return results;
    }

    /** Returns how often each patient's leanest plan reached the goal. */
    public Rate kept() {
        return Rate.of(
                "leanest plan reaches the goal",
                patients.stream().flatMap(own -> own.leanest().stream()).toList(),
                PlanScore.Outcome::reached);
    }

    /** Returns how often any plan that was offered reached it; one patient's plans are not independent. */
    public Rate allKept() {
        return Rate.of(
                "offered plan reaches the goal",
                patients.stream().flatMap(own -> own.offered().stream()).toList(),
                PlanScore.Outcome::reached);
    }

    /** Returns how many of those who would reach the goal on the full dose were offered a plan. */
    public Rate offered() {
        return Rate.of(
                "offered a plan",
                patients.stream().filter(own -> own.fullDose().reached()).toList(),
                own -> !own.offered().isEmpty());
    }

    /** Returns the leanest plans' interferon over that of the full dose. */
    public double againstFullDose() {
        return ratio(own -> own.fullDose().total());
    }

    /** Returns it over that of the least constant dose that was offered. */
    public double againstConstant() {
        return ratio(own -> own.named(PlanKind.CONSTANT.label())
                .map(PlanScore.Outcome::total)
                .orElse(Double.NaN));
    }

    /** Returns it over that of the best plan given the truth. */
    public double againstTruth() {
        return ratio(PlanScore::trueLeast);
    }

    /** Divides sums, over the patients who have both plans, since one patient's plan may need no interferon at all. */
    private double ratio(ToDoubleFunction<PlanScore> other) {
        List<PlanScore> both = patients.stream()
                .filter(own -> own.leanest().isPresent() && Double.isFinite(other.applyAsDouble(own)))
                .toList();
        return both.stream()
                        .mapToDouble(own -> own.leanest().orElseThrow().total())
                        .sum()
                / both.stream().mapToDouble(other).sum();
    }
}
