package org.mindose.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mindose.model.ShapeSlot;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.rank.Criterion;
import org.mindose.rank.Ranking;
import org.mindose.rank.RankingWarnings;
import org.mindose.screen.ModelScore;
import org.mindose.simulate.SyntheticCohort;

/**
 * How well the analysis of one synthetic cohort did. The components' names are stored.
 *
 * @param trueShapes the true model's shapes by {@link ShapeSlot}, as {@link ShapeSlot#present} gives them
 * @param selected the name of the selected model
 * @param shortlisted whether the true model was among the fitted models that were compared
 * @param fits the number of fitted models
 * @param convergedFits the number of all fits if every patient's answer converged, and otherwise of those in which
 *     every variable did
 * @param ranks the true model's rank under each criterion, from 1; 0 if it was not screened or not fitted
 * @param warnings the codes of the warnings that the cohort's report would show
 * @param recoveries the estimates, each with its true value
 */
public record CohortScore(
        String design,
        String trueModel,
        long seed,
        List<String> trueShapes,
        String selected,
        List<String> selectedShapes,
        boolean shortlisted,
        int fits,
        int convergedFits,
        Map<String, Integer> ranks,
        List<PatientRanks> patients,
        List<String> warnings,
        List<Recovery> recoveries) {
    private static final String SCREEN_AIC = "screen aic";

    /** The result of analysing a cohort, with the warnings about its doses. */
    public record CohortAnalysis(List<ModelScore> screen, Ranking ranking, List<Warning> warnings) {}

    public static CohortScore of(
            String design,
            long seed,
            SyntheticCohort truth,
            CohortAnalysis outcome,
            List<PatientRanks> patients,
            List<Recovery> recoveries) {
        boolean standalone = outcome.ranking.selected().standalone();
        List<ModelScore> comparable = outcome.screen.stream()
                .filter(score -> score.standalone() == standalone)
                .toList();
        TrueModelRank rank =
                new TrueModelRank(truth.model(), comparable, truth.cohort().clones());
        List<Ranking.RankedModel> rows = outcome.ranking.rows();
        Map<String, Integer> ranks = new TreeMap<>();
        ranks.put(SCREEN_AIC, rank.amongScreened(ModelScore::aic));
        ranks.put("screen bic", rank.amongScreened(ModelScore::bic));
        ranks.put("screen marginal-aic", rank.amongScreened(ModelScore::marginalAic));
        for (Criterion criterion : Criterion.values()) {
            ranks.put(
                    criterion.label(),
                    rank.among(
                            outcome.ranking.compared(),
                            Ranking.RankedModel::model,
                            row -> criterion.of(row.fit(), row.marginalAic()).value()));
        }
        boolean answersConverged =
                outcome.warnings.stream().noneMatch(warning -> warning.code() == WarningCode.NOT_CONVERGED);
        int convergedFits = (int) rows.stream()
                .filter(row -> row.fit().converged() || answersConverged)
                .count();
        boolean shortlisted = outcome.ranking.compared().stream()
                .anyMatch(row -> rank.shapesOf(row.model()).equals(rank.trueShapes()));
        List<Warning> warnings = new ArrayList<>(outcome.warnings);
        warnings.addAll(RankingWarnings.onSelection(outcome.ranking, outcome.screen));
        List<String> warningCodes = warnings.stream()
                .map(warning -> warning.code().label())
                .distinct()
                .toList();
        String selected = outcome.ranking.selected().model();
        return new CohortScore(
                design,
                truth.model().name(),
                seed,
                rank.trueShapes(),
                selected,
                rank.shapesOf(selected),
                shortlisted,
                rows.size(),
                convergedFits,
                ranks,
                patients,
                warningCodes,
                recoveries);
    }

    /** Returns the true model's rank under a criterion, or 0 if it has none. */
    public int rankBy(String criterion) {
        return ranks.getOrDefault(criterion, 0);
    }

    /** Says whether the true model was screened, and so could be selected. */
    public boolean trueModelWasScreened() {
        return rankBy(SCREEN_AIC) > 0;
    }

    /** Says whether the selected model has the true shapes for every clone that is present. */
    public boolean foundTrueModel() {
        return trueShapes.equals(selectedShapes);
    }
}
