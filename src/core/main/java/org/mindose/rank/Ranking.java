package org.mindose.rank;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.diagnostics.Estimate;
import org.mindose.model.ModelSpace;
import org.mindose.notice.Refusal;
import org.mindose.screen.ModelScore;
import org.mindose.screen.Weights;

/**
 * The fitted models, best first. A standalone model has laws of its own for η and names no mechanism, so it is averaged
 * but not compared: it comes last, and is selected only where it is alone. A brief fit's criteria are too rough to select it,
 * so it comes after the others. So does a marginal DIC with a negative p_D, which rewards a posterior mean that fits badly.
 *
 * @param rows the first is the selected model
 */
public record Ranking(Criterion criterion, List<Row> rows) {
    /**
     * One fitted model.
     *
     * @param weight its share in the model average; see {@link Weights}
     * @param tied whether its criterion is within Monte Carlo error of the selected model's, or better, without being that model
     */
    public record Row(FitScore fit, boolean standalone, Estimate marginalAic, double weight, boolean tied) {
        public String model() {
            return fit.model();
        }
    }

    public static Ranking of(Criterion criterion, List<FitScore> fits, List<ModelScore> screen, List<Clone> clones) {
        Function<FitScore, ModelScore> screened = fit -> screen.stream()
                .filter(score -> score.model().equals(fit.model()))
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        "Model " + fit.model() + " was fitted but not screened. Screen it too, or remove its fit."));
        Function<FitScore, Estimate> marginal =
                screened.andThen(score -> new Estimate(score.marginalAic(), score.marginalAicMcse()));
        Function<FitScore, Estimate> value = fit -> criterion.of(fit, marginal.apply(fit));
        List<FitScore> sorted = fits.stream()
                .sorted(Comparator.comparing(screened.andThen(ModelScore::standalone))
                        .thenComparing(FitScore::brief)
                        .thenComparing(fit -> criterion == Criterion.DIC_MARGINAL
                                && fit.marginalDic().effectiveParameters() < 0)
                        .thenComparingDouble(fit -> value.apply(fit).value())
                        .thenComparing(FitScore::model, ModelSpace.ORDER))
                .toList();
        List<ModelScore> scores = sorted.stream().map(screened).toList();
        double[] weights = Weights.of(scores, screen, clones);
        Estimate best = value.apply(sorted.get(0));
        return new Ranking(
                criterion,
                IntStream.range(0, sorted.size())
                        .mapToObj(i -> new Row(
                                sorted.get(i),
                                scores.get(i).standalone(),
                                marginal.apply(sorted.get(i)),
                                weights[i],
                                i > 0
                                        && scores.get(i).standalone()
                                                == scores.get(0).standalone()
                                        && !best.beats(value.apply(sorted.get(i)))))
                        .toList());
    }

    public Row selected() {
        return rows.get(0);
    }

    /** Returns the model with the most weight. */
    public Row heaviest() {
        return Collections.max(rows, Comparator.comparingDouble(Row::weight));
    }

    /** Returns the rows among which a criterion chooses. */
    public List<Row> compared() {
        return rows.stream()
                .filter(row -> row.standalone == selected().standalone)
                .toList();
    }

    /** Returns the selected model's weight among those. */
    public double selectedShare() {
        return Weights.akaike(
                compared().stream().mapToDouble(row -> row.marginalAic.value()).toArray())[0];
    }
}
