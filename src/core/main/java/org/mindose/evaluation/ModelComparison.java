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
import org.mindose.model.ModelSpace;
import org.mindose.model.ShapeSlot;
import org.mindose.notice.Numbers;
import org.mindose.numerics.SampleStatistics;
import org.mindose.rank.Ranking;
import org.mindose.screen.FamilyScore;
import org.mindose.screen.ModelScore;
import org.mindose.screen.Shortlist;

/**
 * Compares the models that a user added with the heaviest bundled model of each family. All are scored on the same
 * held-out measurements.
 *
 * @param rows the fitted models, the best score first
 * @param missed the user's models that were screened but not fitted
 */
public record ModelComparison(List<ComparedModel> rows, List<MissedModel> missed) {
    /** The number of patients who are named as contributing most to a difference. */
    private static final int DECISIVE_PATIENTS = 3;

    /**
     * One fitted model. Its score, difference and standard error are NaN if no visit was held out, or if there is no
     * other model.
     *
     * @param added whether the user added this model
     * @param place its rank by marginal AIC among the screened models of its family, from 1
     * @param score the expected log predictive density of the held-out visits
     * @param difference this score minus the best score
     * @param standardError the standard error of that difference, with the patients as the sample
     * @param against the best model, or the second best if this one is the best
     * @param patients the patients who do most to put this model behind that one, or ahead of it if this one is the
     *     best
     */
    public record ComparedModel(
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
        /** Returns the patients with their signed differences, such as "A (-1.2); B (-0.5)". */
        public String patientsText() {
            return patients.stream()
                    .map(contribution -> contribution.patient + " (" + (contribution.difference > 0 ? "+" : "")
                            + Numbers.format(contribution.difference, 2) + ")")
                    .collect(Collectors.joining("; "));
        }
    }

    /** One patient's log predictive density under a model, minus that under another model. */
    public record Contribution(String patient, double difference) {}

    /**
     * A model that missed the shortlist.
     *
     * @param place its rank by marginal AIC in its family, from 1
     * @param familySize the number of screened models in its family
     * @param aicDifference its marginal AIC minus the best in its family
     */
    public record MissedModel(String model, int place, int familySize, double aicDifference) {
        public String sentence() {
            return "Model " + model + " missed the shortlist: it is number " + place + " of " + familySize
                    + " by marginal AIC, " + Numbers.brief(aicDifference) + " behind the best.";
        }
    }

    /**
     * Compares the fitted models.
     *
     * @param added says whether a model, by name, was added by the user
     * @param scorer cross-validates the named models one by one. It is never called in a run without a user's model.
     */
    static ModelComparison of(
            Ranking ranking,
            List<ModelScore> screen,
            List<FamilyScore> heldOut,
            Predicate<String> added,
            Function<List<String>, List<FamilyScore>> scorer) {
        List<Ranking.RankedModel> shown = new ArrayList<>();
        for (Ranking.RankedModel row : ranking.rows()) {
            if (added.test(row.model()) || isHeaviestBundled(row, ranking, added)) {
                shown.add(row);
            }
        }
        Map<String, FamilyScore> scores = heldOutScores(shown, screen, heldOut, added, scorer);
        // A model without a score sorts last.
        shown.sort(Comparator.comparingDouble(row ->
                scores.containsKey(row.model()) ? -scores.get(row.model()).elpd() : Double.NaN));
        List<ComparedModel> rows = new ArrayList<>();
        for (Ranking.RankedModel row : shown) {
            boolean isBest = rows.isEmpty();
            String against = shown.get(isBest && shown.size() > 1 ? 1 : 0).model();
            FamilyScore score = scores.get(row.model());
            FamilyScore rival = scores.get(against);
            boolean isAdded = added.test(row.model());
            int place = placeInFamily(screen, row.model()).place;
            double familyWeight = ranking.familyOf(row).weight();
            if (score == null || rival == null) {
                rows.add(new ComparedModel(
                        row.model(),
                        row.family(),
                        isAdded,
                        place,
                        Double.NaN,
                        Double.NaN,
                        Double.NaN,
                        row.weight(),
                        familyWeight,
                        "",
                        List.of()));
            } else {
                rows.add(new ComparedModel(
                        row.model(),
                        row.family(),
                        isAdded,
                        place,
                        score.elpd(),
                        isBest ? 0 : score.elpd() - rival.elpd(),
                        isBest ? 0 : score.standardErrorOfDifference(rival),
                        row.weight(),
                        familyWeight,
                        against,
                        largestContributions(score, rival, isBest ? 1 : -1)));
            }
        }
        return new ModelComparison(
                rows,
                missed(
                        screen,
                        ranking.rows().stream().map(Ranking.RankedModel::model).toList()));
    }

    /** Says whether a bundled model has the most weight among the bundled models of its family. */
    private static boolean isHeaviestBundled(Ranking.RankedModel row, Ranking ranking, Predicate<String> added) {
        List<Ranking.RankedModel> bundled = ranking.rows().stream()
                .filter(other -> other.family().equals(row.family()) && !added.test(other.model()))
                .toList();
        return row.equals(Collections.max(bundled, Comparator.comparingDouble(Ranking.RankedModel::weight)));
    }

    /**
     * Returns the held-out scores of the shown models, by name. A model takes its family's score, unless that family
     * has a user's model beside other models. Each shown model of such a family is scored by itself.
     */
    private static Map<String, FamilyScore> heldOutScores(
            List<Ranking.RankedModel> shown,
            List<ModelScore> screen,
            List<FamilyScore> heldOut,
            Predicate<String> added,
            Function<List<String>, List<FamilyScore>> scorer) {
        List<String> addedModels =
                shown.stream().map(Ranking.RankedModel::model).filter(added).toList();
        Map<String, FamilyScore> scores = new HashMap<>();
        List<String> scoredSeparately = new ArrayList<>();
        for (Ranking.RankedModel row : shown) {
            List<String> family = screen.stream()
                    .filter(score -> score.family().equals(row.family()))
                    .map(ModelScore::model)
                    .toList();
            if (family.size() > 1 && !Collections.disjoint(family, addedModels)) {
                scoredSeparately.add(row.model());
            } else {
                heldOut.stream()
                        .filter(score -> score.family().equals(row.family()))
                        .forEach(score -> scores.put(row.model(), score));
            }
        }
        if (!addedModels.isEmpty()) {
            // A family has no score yet if it is kept out of the average, or if it is the only family.
            for (Ranking.RankedModel row : shown) {
                if (!scores.containsKey(row.model()) && !scoredSeparately.contains(row.model())) {
                    scoredSeparately.add(row.model());
                }
            }
        }
        if (shown.size() > 1 && !scoredSeparately.isEmpty()) {
            scorer.apply(scoredSeparately).forEach(score -> scores.put(score.family(), score));
        }
        return scores;
    }

    /** Returns the patients with the largest differences of the given sign, which is 1 or -1. */
    private static List<Contribution> largestContributions(FamilyScore score, FamilyScore rival, int sign) {
        return score.logDensities().entrySet().stream()
                .map(patient -> new Contribution(
                        patient.getKey(),
                        patient.getValue() - requireNonNull(rival.logDensities().get(patient.getKey()))))
                .filter(patient -> sign * patient.difference > 0)
                .sorted(Comparator.comparingDouble(patient -> -sign * patient.difference))
                .limit(DECISIVE_PATIENTS)
                .toList();
    }

    /**
     * Returns the user's models that a shortlist lacks. A screen of at most {@link Shortlist#MAX_MODELS} models was named by
     * the user, so all of them count. Otherwise it returns the best model of each shape that occurs neither in the
     * paper's models nor in a shortlisted one.
     */
    public static List<MissedModel> missed(List<ModelScore> screen, List<String> shortlist) {
        Set<String> knownShapes = new HashSet<>();
        for (ModelScore score : screen) {
            if (ModelSpace.isNumber(score.model()) || shortlist.contains(score.model())) {
                knownShapes.addAll(shapes(score));
            }
        }
        List<ModelScore> bestFirst = screen.stream()
                .sorted(Comparator.comparingDouble(ModelScore::marginalAic))
                .toList();
        List<MissedModel> missed = new ArrayList<>();
        for (ModelScore score : bestFirst) {
            if (!shortlist.contains(score.model())) {
                boolean hasNewShape = knownShapes.addAll(shapes(score));
                if (hasNewShape || screen.size() <= Shortlist.MAX_MODELS) {
                    missed.add(placeInFamily(screen, score.model()));
                }
            }
        }
        return missed;
    }

    private static List<String> shapes(ModelScore score) {
        return ShapeSlot.ALL.stream()
                .map(slot -> slot.target().label() + " " + slot.in(score.shapes()))
                .toList();
    }

    private static MissedModel placeInFamily(List<ModelScore> screen, String model) {
        ModelScore score = screen.stream()
                .filter(other -> other.model().equals(model))
                .findFirst()
                .orElseThrow();
        double[] family = screen.stream()
                .filter(other -> other.family().equals(score.family()))
                .mapToDouble(ModelScore::marginalAic)
                .sorted()
                .toArray();
        return new MissedModel(
                model,
                1 + SampleStatistics.countBelow(family, score.marginalAic()),
                family.length,
                score.marginalAic() - family[0]);
    }
}
