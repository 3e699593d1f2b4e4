package org.mindose.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.api.Target;
import org.mindose.diagnostics.Estimate;
import org.mindose.model.Slot;
import org.mindose.numerics.Interval;
import org.mindose.rank.Criterion;
import org.mindose.rank.Ranking;
import org.mindose.screen.ModelScore;
import org.mindose.screen.Shortlist;
import org.mindose.screen.Weights;

/** How the model was chosen. */
record SelectionBlocks(CohortReport report) {
    private static final int LEADERS = 12;
    private static final int SHOWN = 20;
    private static final double WORST_SHOWN = 20;

    /** Shows the score that decided each weight. */
    Block weights() {
        Ranking ranking = report.ranking();
        Grid table = Grid.of(
                "The held-out score is the log predictive density of the later half of each patient's visits, under a population estimated without them; higher is better. Its difference is from the best family, ± the standard error.",
                "Family",
                "Held-out score",
                "Difference",
                "Weight");
        for (Weights.Family family : ranking.families()) {
            table.row(
                    family.name(),
                    Words.fixed(family.elpd(), 1),
                    Words.estimate(new Estimate(family.difference(), family.standardError())),
                    Words.percent(family.weight()));
        }
        return new Block("The weights of the average")
                .text(
                        "Families of models are weighted by stacking of their held-out scores, so that those that tie share the weight. Within a family, the marginal AIC shares it out; the table of fitted models gives that.")
                .table(table);
    }

    Block fitted() {
        Ranking ranking = report.ranking();
        return new Block("The fitted models")
                .fold(true)
                .text("The shortlisted models were fitted to all patients together, and ranked by "
                        + Words.name(ranking.criterion()) + ". Lower is better."
                        + (ranking.compared().size() < ranking.rows().size()
                                ? " A standalone model, such as the general one, names no mechanism and has its own law for the clones' starting sizes, so it is averaged but not ranked."
                                : ""))
                .table(table());
    }

    List<Block> blocks() {
        Block best = new Block("The best models")
                .figure(leaders("best-marginal-aic", "marginal AIC", ModelScore::marginalAic))
                .figure(leaders("best-aic", "AIC", ModelScore::aic))
                .figure(shapeWeights());
        Block screened = new Block("All screened models")
                .fold(true)
                .figure(againstBaseline("aic", "AIC", ModelScore::aic))
                .figure(againstBaseline("marginal-aic", "Marginal AIC", ModelScore::marginalAic))
                .figure(byPatient());
        return List.of(best, fitted().figure(gaps()), screened);
    }

    /** Returns the best models by name, on an axis that spans only their own differences. */
    private Figure leaders(String table, String name, ToDoubleFunction<ModelScore> criterion) {
        List<ModelScore> best = Shortlist.distinct(
                        report.screen(), report.cohort().clones())
                .stream()
                .sorted(Comparator.comparingDouble(criterion))
                .limit(LEADERS)
                .toList();
        double[] gaps =
                Series.values(best, score -> criterion.applyAsDouble(score) - criterion.applyAsDouble(best.get(0)));
        return new Figure(
                        table,
                        "",
                        "The best models by " + name,
                        "A model within about 2 of the best explains the data as well; one beyond 10 has next to no support.")
                .categories(best.stream().map(ModelScore::model).toList(), name + " above the best")
                .range(0, Double.NaN)
                .add(Series.of("", Series.Mark.POINTS, Series.Colour.INK, Series.places(gaps.length, 0), gaps)
                        .labelled(Arrays.stream(gaps)
                                .mapToObj(gap -> Words.fixed(gap, 1))
                                .toList()));
    }

    private Grid table() {
        List<Ranking.Row> rows = report.ranking().rows();
        Grid table = Grid.of(
                "Each criterion with its Monte Carlo error. The weight is the model's share in the average. Only the best three of the screen are candidates for selection, and have a marginal DIC.",
                "Model",
                "Family",
                "Shapes",
                "Marginal DIC",
                "DIC",
                "p_D",
                "DIC (variance)",
                "−2 elpd (LOO)",
                "Marginal AIC",
                "Weight",
                "");
        for (Ranking.Row row : rows) {
            Function<Criterion, String> cell = criterion -> Words.estimate(criterion.of(row.fit(), row.marginalAic()));
            table.row(
                    row.model(),
                    row.family(),
                    Words.shapes(report.score(row.model()).shapes()),
                    cell.apply(Criterion.DIC_MARGINAL),
                    cell.apply(Criterion.DIC),
                    Words.fixed(row.fit().dic().effectiveParameters(), 1),
                    cell.apply(Criterion.DIC_VARIANCE),
                    cell.apply(Criterion.LOO),
                    Words.estimate(row.marginalAic()),
                    Words.percent(row.weight()),
                    row.equals(rows.get(0)) ? "selected" : row.tied() ? "tied" : "");
        }
        return table;
    }

    private Figure gaps() {
        Ranking ranking = report.ranking();
        List<Ranking.Row> rows = ranking.compared().stream()
                .filter(row -> row.equals(ranking.selected())
                        || !Double.isNaN(ranking.criterion()
                                .of(row.fit(), row.marginalAic())
                                .value()))
                .toList();
        List<Estimate> values = rows.stream()
                .map(row -> ranking.criterion().of(row.fit(), row.marginalAic()))
                .toList();
        double best = values.get(0).value();
        double reach = Math.max(
                5,
                values.stream()
                        .mapToDouble(value -> value.value() - best + 2 * value.mcse())
                        .filter(gap -> gap < 200)
                        .max()
                        .orElse(0));
        return new Figure(
                        "ranking",
                        "",
                        "Ranking by " + Words.name(ranking.criterion()),
                        "The distance from the selected model, ± 2 Monte Carlo errors; a model on the right edge is further off than the axis reaches.")
                .categories(
                        rows.stream()
                                .map(row -> row.model() + (row.tied() ? " (tied)" : ""))
                                .toList(),
                        "criterion minus the selected model's")
                .range(Double.NaN, reach)
                .wide()
                .add(Series.ranges(
                        "distance",
                        Series.Colour.INK,
                        0,
                        values.stream()
                                .map(v -> new Interval(
                                        v.value() - best,
                                        v.value() - best - 2 * v.mcse(),
                                        v.value() - best + 2 * v.mcse()))
                                .toList()));
    }

    private Figure againstBaseline(String table, String name, ToDoubleFunction<ModelScore> criterion) {
        List<ModelScore> screen = report.screen();
        Optional<ModelScore> baseline = screen.stream()
                .filter(score -> score.model().equals(Shortlist.BASELINE))
                .findFirst();
        double origin = baseline.map(criterion::applyAsDouble)
                .orElseGet(() -> screen.stream().mapToDouble(criterion).min().orElseThrow());
        Figure figure = new Figure(
                        table,
                        "",
                        name + " of every model",
                        baseline.isPresent()
                                ? "Models below 0 describe the cohort better than the baseline, which has no dose response."
                                : "The best model is at 0.")
                .axes(
                        "model, in the order of screen.csv",
                        name + " minus the " + (baseline.isPresent() ? "baseline's" : "best"))
                .rule("y", 0, "");
        for (boolean fitted : List.of(false, true)) {
            List<ModelScore> group = screen.stream()
                    .filter(score -> fitted
                            == report.ranking().rows().stream()
                                    .anyMatch(row -> row.model().equals(score.model())))
                    .toList();
            Series points = Series.points(
                    fitted ? "fitted" : "screened",
                    fitted ? Series.Colour.ALERT : Series.Colour.GREY,
                    group,
                    score -> screen.indexOf(score) + 1,
                    score -> criterion.applyAsDouble(score) - origin);
            figure.add(
                    fitted
                            ? points.labelled(
                                    group.stream().map(ModelScore::model).toList())
                            : points);
        }
        return figure;
    }

    private Figure shapeWeights() {
        List<ModelScore> models = Shortlist.distinct(
                        report.screen(), report.cohort().clones())
                .stream()
                .filter(score ->
                        score.standalone() == report.ranking().selected().standalone())
                .toList();
        double[] weights = Weights.akaike(Series.values(models, ModelScore::marginalAic));
        List<String> names = new ArrayList<>();
        Figure figure = new Figure(
                        "shape-weights",
                        "",
                        "Weight of each shape",
                        "Each slot's shapes share 100%, by the marginal AIC of all screened models.")
                .range(0, 100);
        for (int s = 0; s < Slot.ALL.size(); s++) {
            Slot slot = Slot.ALL.get(s);
            Map<String, Double> byShape = new TreeMap<>();
            for (int m = 0; m < weights.length && report.cohort().clones().contains(slot.owner()); m++) {
                byShape.merge(
                        models.get(m).hasShapes()
                                ? models.get(m).shapes().get(s)
                                : "none (" + models.get(m).model() + ")",
                        100 * weights[m],
                        Double::sum);
            }
            figure.add(Series.of(
                    slot.owner().label(),
                    Series.Mark.BARS,
                    Series.Colour.of(slot.owner()),
                    Series.places(byShape.size(), names.size()),
                    Series.values(List.copyOf(byShape.values()), Double::doubleValue)));
            byShape.keySet()
                    .forEach(shape -> names.add((slot.target() == Target.DELTA ? "Δ " : "γ ")
                            + slot.owner().label() + " " + shape));
        }
        return figure.categories(names, "weight (%)");
    }

    private Figure byPatient() {
        List<ModelScore> screen = report.screen();
        List<ModelScore> shown = Stream.concat(
                        screen.stream()
                                .sorted(Comparator.comparingDouble(ModelScore::aic))
                                .limit(SHOWN),
                        screen.stream().filter(score -> score.model().equals(Shortlist.BASELINE)))
                .distinct()
                .toList();
        double[] best = IntStream.range(0, report.cohort().size())
                .mapToDouble(i -> screen.stream()
                        .mapToDouble(score -> score.patients().get(i).aic())
                        .min()
                        .orElseThrow())
                .toArray();
        double[][] gaps = shown.stream()
                .map(score -> IntStream.range(0, best.length)
                        .mapToDouble(i ->
                                Math.min(WORST_SHOWN, score.patients().get(i).aic() - best[i]))
                        .toArray())
                .toArray(double[][]::new);
        return new Figure(
                        "aic-by-patient",
                        "",
                        "AIC by patient and model",
                        "The best models and the baseline: yellow is a patient's own best AIC, and darker is further above it, up to 20. screen-patients.csv has every model.")
                .cells(
                        report.ids(),
                        shown.stream().map(score -> "model " + score.model()).toList())
                .wide()
                .add(Series.heat("AIC above the best", gaps));
    }
}
