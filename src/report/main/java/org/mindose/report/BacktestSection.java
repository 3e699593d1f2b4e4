package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.mindose.backtest.Backtest;
import org.mindose.backtest.ForecastSkill;
import org.mindose.backtest.HiddenVisit;
import org.mindose.backtest.Hindcast;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.forecast.MeasuredVaf;
import org.mindose.model.NoiseModel;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.screen.ModelWeights;
import org.mindose.store.SummaryFile;

/**
 * Shows how well a cohort's later visits were forecast from its earlier ones: overall, by forecast horizon and for each
 * patient.
 *
 * @param cuts the forecasts that were made at each cut-off day
 */
public record BacktestSection(List<Hindcast> cuts, Cohort cohort, NoiseModel noise) {
    /** The boundaries, in days, of the forecast horizons that have a row in the table. */
    private static final double[] HORIZONS = {0, 365, 730, 1095, Double.POSITIVE_INFINITY};
    /** The lower end of a figure's VAF axis, in percent. */
    private static final double MIN_VAF_PERCENT = 0.1;

    /** With more patients than this, their figures are collapsed at first. */
    private static final int MAX_OPEN_PATIENTS = 30;

    /** Returns the report of the {@code backtest} command, which holds no other analysis. */
    public Page page(SummaryFile summary) {
        ReportWarnings warnings = new ReportWarnings(summary.warnings());
        BacktestText text = new BacktestText(Backtest.of(cuts).orElseThrow());
        return new Page(
                "Interferon alpha in myeloproliferative neoplasms: a backtest"
                        + (summary.synthetic() ? " in a synthetic cohort" : ""),
                List.of(
                        new Page.ReportSection(
                                "answer",
                                "The answer",
                                List.of(new ReportBlock("")
                                        .headline(text.tone(), text.verdict())
                                        .text(text.coverageSentence())
                                        .notes(warnings.onAdvice()))),
                        section(),
                        new Page.ReportSection(
                                "provenance", "How this was analysed", ProvenanceSection.inputAndSettings(summary))));
    }

    Page.ReportSection section() {
        List<ReportBlock> blocks = new ArrayList<>(List.of(new ReportBlock("")
                .text(
                        "At each cut-off day, all later measurements were hidden, the whole analysis was repeated, and the hidden VAFs were forecast under the doses actually given. "
                                + "Two simple rules serve as comparators: the last value carried forward, and the patient's linear trend on the logit scale. "
                                + "An error of 0.4 logits is a factor of 1.5 in a small VAF. The gain is a rule's error minus that of mindose. Intervals are 95% bootstrap intervals over patients.")
                .table(byHorizon())
                .table(byCutOff())));
        OutcomeBlocks.backtest(cuts).ifPresent(blocks::add);
        for (Hindcast cut : cuts) {
            ReportBlock block = new ReportBlock(
                            "Each patient, with the visits after day " + Numbers.brief(cut.cut()) + " hidden")
                    .fold(cut.courses().size() > MAX_OPEN_PATIENTS);
            cut.courses().forEach(course -> block.figure(figure(cut.cut(), course)));
            blocks.add(block.converged(cut.converged()));
        }
        return new Page.ReportSection("backtest", "The backtest", blocks);
    }

    private ReportTable byHorizon() {
        ReportTable table = table(
                "Mean absolute errors in logits, by the time since the patient's last visit before the cut-off.",
                "Horizon");
        List<HiddenVisit> all =
                cuts.stream().flatMap(cut -> cut.visits().stream()).toList();
        for (int year = 1; year < HORIZONS.length; year++) {
            double from = HORIZONS[year - 1];
            double to = HORIZONS[year];
            addRow(
                    table,
                    Double.isInfinite(to) ? "Later" : "Year " + year,
                    all.stream()
                            .filter(visit -> visit.ahead() > from && visit.ahead() <= to)
                            .toList());
        }
        addRow(table, "All", all);
        return table;
    }

    private ReportTable byCutOff() {
        ReportTable table = table(
                "The same errors by cut-off day, with the models that each analysis used.",
                "Cut-off",
                "Observation models",
                "Model weights",
                "Converged");
        for (Hindcast cut : cuts) {
            addRow(
                    table,
                    "Day " + Numbers.brief(cut.cut()),
                    cut.visits(),
                    String.join(", ", cut.observations()),
                    notableWeights(cut),
                    cut.converged() ? "yes" : "NO");
        }
        return table;
    }

    private static String notableWeights(Hindcast cut) {
        return Names.abbreviatedList(cut.weights().entrySet().stream()
                .filter(model -> model.getValue() >= ModelWeights.MIN_NOTABLE_WEIGHT)
                .sorted(Map.Entry.<String, Double>comparingByValue()
                        .reversed()
                        .thenComparing(Map.Entry.comparingByKey()))
                .map(model -> model.getKey() + ": " + ReportFormat.percent(model.getValue()))
                .toList());
    }

    private static ReportTable table(String caption, String firstHeading, String... extraColumns) {
        return ReportTable.of(
                caption,
                firstHeading,
                "Forecasts",
                "mindose",
                "Last value",
                "Linear trend",
                "Coverage of the 95% interval",
                "Above the interval",
                "Mean width (logits)",
                List.of(extraColumns));
    }

    private static void addRow(ReportTable table, String name, List<HiddenVisit> visits, String... extraColumns) {
        if (!visits.isEmpty()) {
            ForecastSkill skill = ForecastSkill.of(visits);
            table.row(
                    name,
                    skill.visits(),
                    ReportFormat.fixed(skill.error(), 2),
                    ReportFormat.fixed(skill.lastValue().error(), 2),
                    ReportFormat.fixed(skill.trend().error(), 2),
                    BacktestText.coverage(skill),
                    ReportFormat.percent(skill.worse()),
                    ReportFormat.fixed(skill.width(), 1),
                    List.of(extraColumns));
        }
    }

    private Figure figure(double cut, Hindcast.PatientHindcast course) {
        Patient patient = cohort.patients().stream()
                .filter(candidate -> candidate.id().equals(course.patient()))
                .findFirst()
                .orElseThrow();
        List<MeasuredVaf> vafs = MeasuredVaf.of(noise, patient);
        List<HiddenVisit> withRuleForecasts = course.visits().stream()
                .filter(visit -> !Double.isNaN(visit.trend()))
                .toList();
        String subject = patient.id() + ", cut at day " + Numbers.brief(cut);
        String title = patient.id() + ", cut-off at day " + Numbers.brief(cut);
        Figure figure = VafFigures.bands(
                        new Figure(
                                "backtest", subject, title, "A VAF below the detection limit is drawn at the limit."),
                        course.vaf(),
                        Optional.of(course.measured()))
                .axes(ReportFormat.DAY_AXIS, "VAF (%, log scale)")
                .logarithmic()
                .yRange(Math.log10(MIN_VAF_PERCENT), 2)
                .referenceLine("x", cut, "cut-off");
        VafFigures.measured(
                figure,
                "seen",
                Series.Colour.INK,
                vafs.stream().filter(vaf -> vaf.day() <= cut).toList());
        return VafFigures.measured(
                        figure,
                        "hidden",
                        Series.Colour.ALERT,
                        vafs.stream().filter(vaf -> vaf.day() > cut).toList())
                .add(ruleForecasts("last value", Series.Colour.GREY, withRuleForecasts, HiddenVisit::lastValue))
                .add(
                        ruleForecasts("own line", Series.Colour.AVERAGE, withRuleForecasts, HiddenVisit::trend),
                        "linear trend")
                .add(Series.dose("dose", Series.Colour.DOSE, patient.doses(), patient.lastDay()));
    }

    /** Returns a simple rule's forecasts of the hidden visits. */
    private static Series ruleForecasts(
            String name, Series.Colour colour, List<HiddenVisit> visits, ToDoubleFunction<HiddenVisit> vaf) {
        return Series.of(
                name,
                visits.size() > 1 ? Series.Mark.DASHED : Series.Mark.POINTS,
                colour,
                Series.values(visits, HiddenVisit::day),
                ReportFormat.toPercent(Series.values(visits, vaf)));
    }
}
