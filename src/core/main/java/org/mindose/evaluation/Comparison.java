package org.mindose.evaluation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mindose.model.ModelSpace;
import org.mindose.model.Slot;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Sample;
import org.mindose.rank.Ranking;
import org.mindose.screen.FamilyScore;
import org.mindose.screen.ModelScore;
import org.mindose.screen.Shortlist;

/**
 * The models that a user has added, beside the best bundled model of each family. All are scored on the same held-out measurements.
 *
 * @param rows the best score first
 * @param missed the user's models that were screened and not fitted
 */
public record Comparison(List<Row> rows, List<Missed> missed) {
    private static final int DECISIVE_PATIENTS = 3;

    /**
     * One fitted model. The scores are NaN if no visit was held out, or there is no other model.
     *
     * @param place by marginal AIC among the screened models of its family, from 1
     * @param difference from the best score
     * @param against the best model; for that one itself, the second best
     * @param patients those who do most to put it behind that model, or for the best one ahead of it
     */
    public record Row(
            String model,
            String family,
            boolean added,
            int place,
            double score,
            double difference,
            double standardError,
            double weight,
            double familyWeight,
            String against,
            List<Contribution> patients) {
        public String patientsText() {
            return patients.stream()
                    .map(one -> one.patient + " (" + (one.difference > 0 ? "+" : "") + Numbers.format(one.difference, 2)
                            + ")")
                    .collect(Collectors.joining("; "));
        }
    }

    /** One patient's log predictive density under a model, less that under another. */
    public record Contribution(String patient, double difference) {}

    /**
     * A model that missed the shortlist.
     *
     * @param of the number of screened models in its family
     * @param behind its marginal AIC above the best of those
     */
    public record Missed(String model, int place, int of, double behind) {
        public String sentence() {
            return "Model " + model + " missed the shortlist: it is number " + place + " of " + of
                    + " by marginal AIC, " + Numbers.brief(behind) + " behind the best.";
        }
    }

    /**
     * Compares the fitted models.
     *
     * @param added says whether a model is a user's
     * @param scorer scores some models one by one. A family's score serves unless it has a user's model beside others, and a run without a user's model never calls it.
     */
    static Comparison of(
            Ranking ranking,
            List<ModelScore> screen,
            List<FamilyScore> heldOut,
            Predicate<String> added,
            Function<List<String>, List<FamilyScore>> scorer) {
        List<Ranking.Row> shown = ranking.rows().stream()
                .filter(row -> added.test(row.model())
                        || row.equals(Collections.max(
                                ranking.rows().stream()
                                        .filter(other ->
                                                other.family().equals(row.family()) && !added.test(other.model()))
                                        .toList(),
                                Comparator.comparingDouble(Ranking.Row::weight))))
                .toList();
        Map<String, FamilyScore> scores = new HashMap<>();
        List<String> alone = new ArrayList<>();
        for (Ranking.Row row : shown) {
            List<ModelScore> family = screen.stream()
                    .filter(score -> score.family().equals(row.family()))
                    .toList();
            if (family.size() > 1
                    && family.stream()
                            .map(ModelScore::model)
                            .anyMatch(model -> shown.stream()
                                    .anyMatch(other -> other.model().equals(model) && added.test(model)))) {
                alone.add(row.model());
            } else {
                heldOut.stream()
                        .filter(score -> score.family().equals(row.family()))
                        .forEach(score -> scores.put(row.model(), score));
            }
        }
        // A family that is kept out of the average has no score, and neither has a family without a rival.
        if (shown.stream().anyMatch(row -> added.test(row.model()))) {
            shown.stream()
                    .map(Ranking.Row::model)
                    .filter(model -> !scores.containsKey(model) && !alone.contains(model))
                    .forEach(alone::add);
        }
        if (shown.size() > 1 && !alone.isEmpty()) {
            scorer.apply(alone).forEach(score -> scores.put(score.family(), score));
        }
        List<Ranking.Row> sorted = shown.stream()
                .sorted(Comparator.comparingDouble(row -> scores.containsKey(row.model())
                        ? -scores.get(row.model()).elpd()
                        : Double.NaN))
                .toList();
        List<Row> rows = new ArrayList<>();
        for (Ranking.Row row : sorted) {
            boolean best = rows.isEmpty();
            String against = sorted.get(best && sorted.size() > 1 ? 1 : 0).model();
            FamilyScore score = scores.get(row.model());
            FamilyScore rival = scores.get(against);
            int place = place(screen, row.model()).place;
            double familyWeight = ranking.familyOf(row).weight();
            rows.add(
                    score == null || rival == null
                            ? new Row(
                                    row.model(),
                                    row.family(),
                                    added.test(row.model()),
                                    place,
                                    Double.NaN,
                                    Double.NaN,
                                    Double.NaN,
                                    row.weight(),
                                    familyWeight,
                                    "",
                                    List.of())
                            : new Row(
                                    row.model(),
                                    row.family(),
                                    added.test(row.model()),
                                    place,
                                    score.elpd(),
                                    best ? 0 : score.elpd() - rival.elpd(),
                                    best ? 0 : score.errorAgainst(rival),
                                    row.weight(),
                                    familyWeight,
                                    against,
                                    decisive(score, rival, best ? 1 : -1)));
        }
        return new Comparison(
                rows,
                missed(screen, ranking.rows().stream().map(Ranking.Row::model).toList()));
    }

    private static List<Contribution> decisive(FamilyScore score, FamilyScore rival, int side) {
        return score.logDensities().entrySet().stream()
                .map(patient -> new Contribution(
                        patient.getKey(),
                        patient.getValue() - requireNonNull(rival.logDensities().get(patient.getKey()))))
                .filter(patient -> side * patient.difference > 0)
                .sorted(Comparator.comparingDouble(patient -> -side * patient.difference))
                .limit(DECISIVE_PATIENTS)
                .toList();
    }

    /**
     * Returns the user's models that a shortlist lacks. Those are all of a screen so small that each was named, and otherwise the best model of each
     * shape that is in none of the paper's models and in no listed one.
     */
    public static List<Missed> missed(List<ModelScore> screen, List<String> shortlist) {
        Set<String> covered = screen.stream()
                .filter(score -> ModelSpace.isNumber(score.model()) || shortlist.contains(score.model()))
                .flatMap(Comparison::shapes)
                .collect(Collectors.toCollection(HashSet::new));
        List<Missed> missed = new ArrayList<>();
        for (ModelScore score : screen.stream()
                .sorted(Comparator.comparingDouble(ModelScore::marginalAic))
                .toList()) {
            if (!shortlist.contains(score.model())
                    && (covered.addAll(shapes(score).toList()) || screen.size() <= Shortlist.MOST)) {
                missed.add(place(screen, score.model()));
            }
        }
        return missed;
    }

    private static Stream<String> shapes(ModelScore score) {
        return Slot.ALL.stream().map(slot -> slot.target().label() + " " + slot.in(score.shapes()));
    }

    private static Missed place(List<ModelScore> screen, String model) {
        ModelScore score = screen.stream()
                .filter(other -> other.model().equals(model))
                .findFirst()
                .orElseThrow();
        double[] family = screen.stream()
                .filter(other -> other.family().equals(score.family()))
                .mapToDouble(ModelScore::marginalAic)
                .sorted()
                .toArray();
        return new Missed(
                model,
                1 + Sample.countBelow(family, score.marginalAic()),
                family.length,
                score.marginalAic() - family[0]);
    }
}
