package org.mindose.study;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mindose.model.Model;
import org.mindose.notice.Warning;
import org.mindose.rank.Criterion;
import org.mindose.rank.Ranking;
import org.mindose.screen.ModelScore;

/**
 * How well the analysis of one synthetic cohort did.
 *
 * @param ranks the true model's rank under each criterion, from 1; 0 where it was not screened or not fitted
 * @param patientRanks its rank by each patient's own AIC
 * @param warnings the codes of the warnings on the doses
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
        List<Integer> patientRanks,
        List<String> warnings,
        List<Recovery> recoveries) {

    public static CohortScore of(
            String design,
            long seed,
            Model truth,
            List<ModelScore> screen,
            Ranking ranking,
            List<Warning> warnings,
            List<Recovery> recoveries) {
        Map<String, Integer> ranks = new TreeMap<>();
        ranks.put("screen aic", rank(screen, ModelScore::model, ModelScore::aic, truth));
        ranks.put("screen bic", rank(screen, ModelScore::model, ModelScore::bic, truth));
        ranks.put("screen marginal-aic", rank(screen, ModelScore::model, ModelScore::marginalAic, truth));
        for (Criterion criterion : Criterion.values()) {
            ranks.put(
                    criterion.label(),
                    rank(
                            ranking.rows(),
                            Ranking.Row::model,
                            row -> criterion.of(row.fit(), row.marginalAic()).value(),
                            truth));
        }
        String selected = ranking.selected().model();
        return new CohortScore(
                design,
                truth.name(),
                seed,
                truth.shapeNames(),
                selected,
                screen.stream()
                        .filter(score -> score.model().equals(selected))
                        .findFirst()
                        .orElseThrow()
                        .shapes(),
                ranking.rows().stream().anyMatch(row -> row.model().equals(truth.name())),
                ranking.rows().size(),
                (int) ranking.rows().stream()
                        .filter(row -> row.fit().converged())
                        .count(),
                ranks,
                IntStream.range(0, screen.get(0).patients().size())
                        .mapToObj(i -> rank(
                                screen,
                                ModelScore::model,
                                score -> score.patients().get(i).aic(),
                                truth))
                        .toList(),
                warnings.stream().map(Warning::code).distinct().toList(),
                recoveries);
    }

    private static <T> int rank(List<T> items, Function<T, String> name, ToDoubleFunction<T> value, Model truth) {
        return 1
                + items.stream()
                        .sorted(Comparator.comparingDouble(value))
                        .map(name)
                        .toList()
                        .indexOf(truth.name());
    }
}
