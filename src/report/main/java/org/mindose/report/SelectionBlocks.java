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
import java.util.stream.Stream;
import org.mindose.api.Target;
import org.mindose.diagnostics.MonteCarloEstimate;
import org.mindose.model.ShapeSlot;
import org.mindose.numerics.CentralInterval;
import org.mindose.rank.Criterion;
import org.mindose.rank.Ranking;
import org.mindose.screen.ModelScore;
import org.mindose.screen.ModelWeights;
import org.mindose.screen.Shortlist;

/** Shows how the models were screened, ranked and weighted. */
record SelectionBlocks(CohortReport report) {
    private static final int BEST_MODELS_SHOWN = 12;
    private static final int HEAT_MAP_MODELS = 20;

    /** The heat map's colour scale ends at this difference in AIC. */
    private static final double HEAT_MAP_MAX_DIFFERENCE = 20;

    /** The ranking's axis extends at least to this difference in the criterion. */
    private static final double MIN_AXIS_END = 5;

    /** A model that is worse by this much does not extend the ranking's axis, and is drawn at its edge. */
    private static final double MAX_AXIS_END = 200;

    /** Returns each family's held-out score and its resulting weight in the model average. */
    ReportBlock weights() {
        Ranking ranking = report.ranking();
        ReportTable table = ReportTable.of(
                "The held-out score is the log predictive density of the later half of each patient's visits, under a population estimated without them. Higher is better. Differences are from the best family, ± one standard error.",
                "Family",
                "Held-out score",
                "Difference",
                "Weight");
        for (ModelWeights.Family family : ranking.families()) {
            table.row(
                    family.name(),
                    ReportFormat.fixed(family.elpd(), 1),
                    ReportFormat.estimate(new MonteCarloEstimate(family.difference(), family.standardError())),
                    ReportFormat.percent(family.weight()));
        }
        return new ReportBlock("Weights in the model average")
                .text(
                        "Families of models are weighted by stacking their held-out predictions. Within a family, the weight is divided according to the marginal AIC, as the table of fitted models shows.")
                .table(table);
    }

    ReportBlock fitted() {
        Ranking ranking = report.ranking();
        return new ReportBlock("The fitted models")
                .fold(true)
                .text("The shortlisted models were fitted to all patients together, and ranked by "
                        + ReportFormat.name(ranking.criterion()) + ". Lower is better."
                        + (ranking.compared().size() < ranking.rows().size()
                                ? " A standalone model, such as the general one, represents no particular mechanism and has a different distribution of initial clone sizes, so it is averaged but not ranked."
                                : ""))
                .table(table());
    }

    List<ReportBlock> blocks() {
        ReportBlock best = new ReportBlock("The best models")
                .figure(bestModels("best-marginal-aic", "marginal AIC", ModelScore::marginalAic))
                .figure(bestModels("best-aic", "AIC", ModelScore::aic))
                .figure(shapeWeights());
        ReportBlock screened = new ReportBlock("All screened models")
                .fold(true)
                .figure(againstBaseline("aic", "AIC", ModelScore::aic))
                .figure(againstBaseline("marginal-aic", "Marginal AIC", ModelScore::marginalAic))
                .figure(byPatient());
        return List.of(best, fitted().figure(rankingFigure()), screened);
    }

    /** Draws the best models by a criterion, as differences from the very best. */
    private Figure bestModels(String table, String name, ToDoubleFunction<ModelScore> criterion) {
        List<ModelScore> best = Shortlist.distinct(
                        report.screen(), report.cohort().clones())
                .stream()
                .sorted(Comparator.comparingDouble(criterion))
                .limit(BEST_MODELS_SHOWN)
                .toList();
        double[] differences =
                Series.values(best, score -> criterion.applyAsDouble(score) - criterion.applyAsDouble(best.get(0)));
        return new Figure(
                        table,
                        "",
                        "The best models by " + name,
                        "A model within about 2 of the best describes the data equally well. One that is more than 10 above it has almost no support.")
                .categories(best.stream().map(ModelScore::model).toList(), name + " above the best")
                .yRange(0, Double.NaN)
                .add(Series.of(
                                "",
                                Series.Mark.POINTS,
                                Series.Colour.INK,
                                Series.positions(differences.length, 0),
                                differences)
                        .labelled(Arrays.stream(differences)
                                .mapToObj(difference -> ReportFormat.fixed(difference, 1))
                                .toList()));
    }

    private ReportTable table() {
        List<Ranking.RankedModel> rows = report.ranking().rows();
        ReportTable table = ReportTable.of(
                "Each criterion is given ± its Monte Carlo error. The weight is that in the model average. The candidates for selection are the best three by marginal AIC, if they are within 10 of the first. The other models had short fits, so their DIC and LOO are imprecise, and they have no marginal likelihood or marginal DIC. --effort full computes these for all.",
                "Model",
                "Family",
                "Dose-response shapes",
                "−2 log marginal likelihood",
                "Marginal DIC",
                "DIC",
                "p_D",
                "DIC (variance)",
                "−2 elpd (LOO)",
                "Marginal AIC",
                "Weight",
                "");
        for (Ranking.RankedModel row : rows) {
            Function<Criterion, String> cell =
                    criterion -> ReportFormat.estimate(criterion.of(row.fit(), row.marginalAic()));
            table.row(
                    row.model(),
                    row.family(),
                    ReportFormat.shapes(report.score(row.model()).shapes()),
                    cell.apply(Criterion.MARGINAL_LIKELIHOOD),
                    cell.apply(Criterion.DIC_MARGINAL),
                    cell.apply(Criterion.DIC),
                    ReportFormat.fixed(row.fit().dic().effectiveParameters(), 1),
                    cell.apply(Criterion.DIC_VARIANCE),
                    cell.apply(Criterion.LOO),
                    ReportFormat.estimate(row.marginalAic()),
                    ReportFormat.percent(row.weight()),
                    status(row));
        }
        return table;
    }

    private String status(Ranking.RankedModel row) {
        if (row.equals(report.ranking().rows().get(0))) {
            return "selected";
        }
        return row.tied() ? "tied" : "";
    }

    /** Draws each ranked model's criterion as a difference from the selected model's. */
    private Figure rankingFigure() {
        Ranking ranking = report.ranking();
        List<Ranking.RankedModel> rows = ranking.compared().stream()
                .filter(row -> row.equals(ranking.selected())
                        || !Double.isNaN(ranking.criterion()
                                .of(row.fit(), row.marginalAic())
                                .value()))
                .toList();
        List<MonteCarloEstimate> values = rows.stream()
                .map(row -> ranking.criterion().of(row.fit(), row.marginalAic()))
                .toList();
        double best = values.get(0).value();
        List<CentralInterval> differences = new ArrayList<>();
        double axisEnd = MIN_AXIS_END;
        for (MonteCarloEstimate estimate : values) {
            double difference = estimate.value() - best;
            double upper = difference + 2 * estimate.mcse();
            differences.add(new CentralInterval(difference, difference - 2 * estimate.mcse(), upper));
            if (upper < MAX_AXIS_END) {
                axisEnd = Math.max(axisEnd, upper);
            }
        }
        return new Figure(
                        "ranking",
                        "",
                        "Ranking by " + ReportFormat.name(ranking.criterion()),
                        "The difference from the selected model, ± 2 Monte Carlo errors. A model at the right edge lies beyond the axis.")
                .categories(
                        rows.stream()
                                .map(row -> row.model() + (row.tied() ? " (tied)" : ""))
                                .toList(),
                        "criterion minus the selected model's")
                .yRange(Double.NaN, axisEnd)
                .wide()
                .add(Series.ranges("distance", Series.Colour.INK, 0, differences));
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
                .referenceLine("y", 0, "");
        for (boolean fitted : List.of(false, true)) {
            List<ModelScore> group =
                    screen.stream().filter(score -> wasFitted(score) == fitted).toList();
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

    private boolean wasFitted(ModelScore score) {
        return report.ranking().rows().stream().anyMatch(row -> row.model().equals(score.model()));
    }

    /** Draws the Akaike weights of the screened models, summed by their shape for each of Δ and γ in each clone. */
    private Figure shapeWeights() {
        List<ModelScore> models = Shortlist.distinct(
                        report.screen(), report.cohort().clones())
                .stream()
                .filter(score ->
                        score.standalone() == report.ranking().selected().standalone())
                .toList();
        double[] weights = ModelWeights.akaike(Series.values(models, ModelScore::marginalAic));
        List<String> names = new ArrayList<>();
        Figure figure = new Figure(
                        "shape-weights",
                        "",
                        "Weight of each shape",
                        "Akaike weights from the marginal AIC of all screened models. They sum to 100% for each of Δ and γ in each clone.")
                .yRange(0, 100);
        for (int s = 0; s < ShapeSlot.ALL.size(); s++) {
            ShapeSlot slot = ShapeSlot.ALL.get(s);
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
                    Series.positions(byShape.size(), names.size()),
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
                                .limit(HEAT_MAP_MODELS),
                        screen.stream().filter(score -> score.model().equals(Shortlist.BASELINE)))
                .distinct()
                .toList();
        double[][] differences = new double[shown.size()][report.cohort().size()];
        for (int i = 0; i < report.cohort().size(); i++) {
            double best = Double.POSITIVE_INFINITY;
            for (ModelScore score : screen) {
                best = Math.min(best, score.patients().get(i).aic());
            }
            for (int m = 0; m < shown.size(); m++) {
                differences[m][i] = Math.min(
                        HEAT_MAP_MAX_DIFFERENCE, shown.get(m).patients().get(i).aic() - best);
            }
        }
        return new Figure(
                        "aic-by-patient",
                        "",
                        "AIC by patient and model",
                        "The best models and the baseline. Yellow is the patient's lowest AIC, and darker colours are up to 20 above it. screen-patients.csv lists every model.")
                .heatMapLabels(
                        report.ids(),
                        shown.stream().map(score -> "model " + score.model()).toList())
                .wide()
                .add(Series.heat("AIC above the best", differences));
    }
}
