package org.mindose.study;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.mindose.model.Slot;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.rank.Criterion;
import org.mindose.rank.Ranking;
import org.mindose.rank.RankingWarnings;
import org.mindose.screen.ModelScore;
import org.mindose.simulate.SyntheticCohort;

/**
 * How well the analysis of one synthetic cohort did.
 *
 * @param trueShapes by {@link Slot}, as {@link Slot#present} gives them
 * @param convergedFits all of them if every patient's answer converged, and otherwise those in which every variable did
 * @param ranks the true model's rank under each criterion, from 1; 0 where it was not screened or not fitted
 * @param warnings the codes of the warnings that its report would show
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

    /** What the analysis of a cohort gave, with the warnings on its doses. */
    public record Outcome(List<ModelScore> screen, Ranking ranking, List<Warning> warnings) {}

    public static CohortScore of(
            String design,
            long seed,
            SyntheticCohort truth,
            Outcome outcome,
            List<PatientRanks> patients,
            List<Recovery> recoveries) {
        TrueRank rank = new TrueRank(
                truth.model(),
                outcome.screen.stream()
                        .filter(score ->
                                score.standalone() == outcome.ranking.selected().standalone())
                        .toList(),
                truth.cohort().clones());
        List<Ranking.Row> rows = outcome.ranking.rows();
        Map<String, Integer> ranks = new TreeMap<>();
        ranks.put(SCREEN_AIC, rank.amongScreened(ModelScore::aic));
        ranks.put("screen bic", rank.amongScreened(ModelScore::bic));
        ranks.put("screen marginal-aic", rank.amongScreened(ModelScore::marginalAic));
        for (Criterion criterion : Criterion.values()) {
            ranks.put(
                    criterion.label(),
                    rank.among(
                            outcome.ranking.compared(),
                            Ranking.Row::model,
                            row -> criterion.of(row.fit(), row.marginalAic()).value()));
        }
        boolean answered = outcome.warnings.stream().noneMatch(warning -> warning.code() == WarningCode.NOT_CONVERGED);
        String selected = outcome.ranking.selected().model();
        return new CohortScore(
                design,
                truth.model().name(),
                seed,
                rank.trueShapes(),
                selected,
                rank.shapesOf(selected),
                outcome.ranking.compared().stream()
                        .map(row -> rank.shapesOf(row.model()))
                        .anyMatch(rank.trueShapes()::equals),
                rows.size(),
                (int) rows.stream()
                        .filter(row -> row.fit().converged() || answered)
                        .count(),
                ranks,
                patients,
                Stream.concat(
                                outcome.warnings.stream(),
                                RankingWarnings.onSelection(outcome.ranking, outcome.screen).stream())
                        .map(warning -> warning.code().label())
                        .distinct()
                        .toList(),
                recoveries);
    }

    public int rankBy(String criterion) {
        return ranks.getOrDefault(criterion, 0);
    }

    public boolean hadTrueModelToChoose() {
        return rankBy(SCREEN_AIC) > 0;
    }

    public boolean foundTrueModel() {
        return trueShapes.equals(selectedShapes);
    }
}
