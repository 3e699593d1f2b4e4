package org.mindose.rank;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.mindose.diagnostics.Estimate;
import org.mindose.model.Model;
import org.mindose.model.ModelSpace;
import org.mindose.notice.Refusal;
import org.mindose.screen.FamilyScore;
import org.mindose.screen.ModelScore;
import org.mindose.screen.Weights;

/**
 * The fitted models, best first by a criterion. A standalone model has distributions of its own for η and names no mechanism, so it is averaged
 * but not compared: it comes last, and is selected only where the paper's family is absent.
 *
 * @param mechanism whether the selected model was fitted for its parameters to converge, so that they are reported
 * @param families their weights, and the scores behind those
 * @param rows the first is the selected model
 */
public record Ranking(Criterion criterion, boolean mechanism, List<Weights.Family> families, List<Row> rows) {
    /**
     * One fitted model.
     *
     * @param weight its share in the model average; see {@link Weights}
     * @param tied whether its criterion is within Monte Carlo error of the selected model's, without being that model
     */
    public record Row(FitScore fit, String family, Estimate marginalAic, double weight, boolean tied) {
        public String model() {
            return fit.model();
        }

        public boolean standalone() {
            return !family.equals(Model.PAPER);
        }
    }

    /**
     * Ranks and weighs some fits.
     *
     * @param mechanism whether the fits of the candidates were asked to converge
     */
    public static Ranking of(
            Criterion criterion,
            List<FitScore> fits,
            List<ModelScore> screen,
            List<FamilyScore> heldOut,
            boolean mechanism) {
        Function<FitScore, ModelScore> screened = fit -> screen.stream()
                .filter(score -> score.model().equals(fit.model()))
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        "Model " + fit.model() + " was fitted but not screened. Screen it too, or remove its fit."));
        Function<FitScore, Estimate> marginal =
                screened.andThen(score -> new Estimate(score.marginalAic(), score.marginalAicMcse()));
        Function<FitScore, Estimate> value = fit -> criterion.of(fit, marginal.apply(fit));
        // Without the paper's family, the heaviest one leads, since other families may have been fitted to different
        // outcomes.
        Map<String, Double> lead = fits.stream().map(screened).allMatch(ModelScore::standalone)
                ? Weights.of(fits.stream().map(screened).toList(), heldOut).families().stream()
                        .collect(Collectors.toMap(Weights.Family::name, Weights.Family::weight))
                : Map.of();
        // A criterion that is undefined sorts last.
        List<FitScore> sorted = fits.stream()
                .sorted(Comparator.comparing(screened.andThen(ModelScore::standalone))
                        .thenComparingDouble(
                                fit -> -lead.getOrDefault(screened.apply(fit).family(), 0.0))
                        .thenComparingDouble(fit -> value.apply(fit).value())
                        .thenComparingDouble(fit -> marginal.apply(fit).value())
                        .thenComparing(FitScore::model, ModelSpace.ORDER))
                .toList();

        List<ModelScore> scores = sorted.stream().map(screened).toList();
        Weights weights = Weights.of(scores, heldOut);
        Estimate best = value.apply(sorted.get(0));
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < sorted.size(); i++) {
            FitScore fit = sorted.get(i);
            boolean rival = i > 0 && scores.get(i).standalone() == scores.get(0).standalone();
            rows.add(new Row(
                    fit,
                    scores.get(i).family(),
                    marginal.apply(fit),
                    weights.models()[i],
                    rival && best.ties(value.apply(fit))));
        }
        return new Ranking(criterion, mechanism || sorted.get(0).converged(), weights.families(), rows);
    }

    public Row selected() {
        return rows.get(0);
    }

    /** Returns the model with the most weight. */
    public Row heaviest() {
        return Collections.max(rows, Comparator.comparingDouble(Row::weight));
    }

    /** Returns the family of a row. */
    public Weights.Family familyOf(Row row) {
        return families.stream()
                .filter(family -> family.name().equals(row.family))
                .findFirst()
                .orElse(new Weights.Family(row.family, 0, Double.NaN, Double.NaN, Double.NaN));
    }

    /** Returns the rows among which a criterion chooses. */
    public List<Row> compared() {
        return rows.stream()
                .filter(row -> row.standalone() == selected().standalone())
                .toList();
    }

    /** Returns the selected model's weight among those. */
    public double selectedShare() {
        return Weights.akaike(
                compared().stream().mapToDouble(row -> row.marginalAic.value()).toArray())[0];
    }

    /** Says whether the selected model's doses are reported. Alone, it is the average, whose answers have converged. */
    public boolean reportsSelected() {
        return mechanism || rows.size() == 1;
    }
}
