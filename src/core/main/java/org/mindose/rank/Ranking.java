package org.mindose.rank;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mindose.model.ModelSpace;
import org.mindose.notice.Refusal;
import org.mindose.numerics.Sample;
import org.mindose.screen.ModelScore;

/**
 * The fitted models, best first.
 *
 * @param rows the first is the selected model
 */
public record Ranking(Criterion criterion, List<Row> rows) {
    /** A model with less weight than this has no visible part in an average. */
    public static final double NOTABLE_WEIGHT = 0.01;

    /**
     * One fitted model.
     *
     * @param weight its share in the model average, in proportion to exp(-marginal AIC/2)
     * @param tied whether it is within Monte Carlo error of the selected model, without being that model
     */
    public record Row(FitScore fit, Estimate marginalAic, double weight, boolean tied) {
        public String model() {
            return fit.model();
        }
    }

    public static Ranking of(Criterion criterion, List<FitScore> fits, List<ModelScore> screen) {
        Function<FitScore, Estimate> marginal = fit -> screen.stream()
                .filter(score -> score.model().equals(fit.model()))
                .map(score -> new Estimate(score.marginalAic(), score.marginalAicMcse()))
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        "Model " + fit.model() + " was fitted but not screened. Screen it too, or remove its fit."));
        Function<FitScore, Estimate> value = fit -> criterion.of(fit, marginal.apply(fit));
        List<FitScore> sorted = fits.stream()
                .sorted(Comparator.<FitScore>comparingDouble(
                                fit -> value.apply(fit).value())
                        .thenComparing(FitScore::model, ModelSpace.ORDER))
                .toList();
        double[] weights = weights(
                sorted.stream().mapToDouble(fit -> marginal.apply(fit).value()).toArray());
        Estimate best = value.apply(sorted.get(0));
        return new Ranking(
                criterion,
                IntStream.range(0, sorted.size())
                        .mapToObj(i -> new Row(
                                sorted.get(i),
                                marginal.apply(sorted.get(i)),
                                weights[i],
                                i > 0 && best.ties(value.apply(sorted.get(i)))))
                        .toList());
    }

    /** Returns Akaike weights. */
    public static double[] weights(double[] criteria) {
        double[] logs = Arrays.stream(criteria).map(value -> -value / 2).toArray();
        double total = Sample.logSumExp(logs);
        return Arrays.stream(logs).map(log -> Math.exp(log - total)).toArray();
    }

    public Row selected() {
        return rows.get(0);
    }

    /** Returns the models behind the doses: the selected one, and those with a notable weight. */
    public List<Row> influential() {
        return rows.stream()
                .filter(row -> row.equals(selected()) || row.weight >= NOTABLE_WEIGHT)
                .toList();
    }

    /** Says whether every fit behind the doses converged. */
    public boolean converged() {
        return influential().stream().allMatch(row -> row.fit.converged());
    }
}
