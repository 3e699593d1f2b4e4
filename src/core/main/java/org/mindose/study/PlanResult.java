package org.mindose.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.mindose.forecast.PlanKind;
import org.mindose.model.ModelSpace;

/**
 * The summary of the study of plans: how often the offered plans reached the goal, and how much interferon they used.
 *
 * @param trueModel the model that generated the patients, or {@code all}
 */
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
            for (String model : models) {
                results.add(new PlanResult(
                        model,
                        scores.stream()
                                .filter(patient -> patient.trueModel().equals(model))
                                .toList()));
            }
        }
        return results;
    }

    /** Returns how often the offered plan with the least interferon reached the goal. */
    public Proportion lowestDosePlanSuccess() {
        return Proportion.of(
                "leanest plan reaches the goal",
                patients.stream()
                        .flatMap(patient -> patient.lowestDosePlan().stream())
                        .toList(),
                PlanScore.PlanOutcome::reached);
    }

    /**
     * Returns how often an offered plan reached the goal. The limits are too narrow, since one patient's plans are not
     * independent.
     */
    public Proportion offeredPlanSuccess() {
        return Proportion.of(
                "offered plan reaches the goal",
                patients.stream().flatMap(patient -> patient.offered().stream()).toList(),
                PlanScore.PlanOutcome::reached);
    }

    /** Returns how often a plan was offered to a patient who would reach the goal on the full dose. */
    public Proportion offered() {
        return Proportion.of(
                "offered a plan",
                patients.stream()
                        .filter(patient -> patient.fullDose().reached())
                        .toList(),
                patient -> !patient.offered().isEmpty());
    }

    /**
     * Returns the interferon of each patient's {@link PlanScore#lowestDosePlan} plan, relative to that of the full
     * dose.
     */
    public double againstFullDose() {
        return totalDoseRatio(patient -> patient.fullDose().total());
    }

    /** Returns the same, relative to the least constant dose that was offered. */
    public double againstConstant() {
        return totalDoseRatio(patient -> patient.named(PlanKind.CONSTANT.label())
                .map(PlanScore.PlanOutcome::total)
                .orElse(Double.NaN));
    }

    /** Returns the same, relative to the best plan given the true parameters. */
    public double againstTruth() {
        return totalDoseRatio(PlanScore::trueLeast);
    }

    /**
     * Returns a ratio of sums over the patients who have both plans. A mean of ratios would fail, since one patient's
     * plan may need no interferon at all.
     */
    private double totalDoseRatio(ToDoubleFunction<PlanScore> otherTotal) {
        List<PlanScore> withBothPlans = patients.stream()
                .filter(patient ->
                        patient.lowestDosePlan().isPresent() && Double.isFinite(otherTotal.applyAsDouble(patient)))
                .toList();
        double leastTotal = withBothPlans.stream()
                .mapToDouble(patient -> patient.lowestDosePlan().orElseThrow().total())
                .sum();
        return leastTotal / withBothPlans.stream().mapToDouble(otherTotal).sum();
    }
}
