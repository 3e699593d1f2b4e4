package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.mindose.backtest.Backtest;
import org.mindose.backtest.HiddenVisit;
import org.mindose.backtest.Hindcast;
import org.mindose.backtest.Skill;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.forecast.MeasuredVaf;
import org.mindose.model.Noise;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.screen.Weights;
import org.mindose.store.SummaryFile;

/** How a cohort's forecasts did on its own later visits: in all, by horizon, and for each patient. */
public record BacktestSection(List<Hindcast> cuts, Cohort cohort, Noise noise) {
    /** The days ahead at which the rows of the table end. */
    private static final double[] HORIZONS = {0, 365, 730, 1095, Double.POSITIVE_INFINITY};
    /** A figure's axis ends at this VAF, in percent. */
    private static final double LEAST_SHOWN = 0.1;

    private static final int OPEN_PATIENTS = 30;

    /** Returns the report of a backtest alone. */
    public Page page(SummaryFile summary) {
        Cautions cautions = new Cautions(summary.warnings());
        BacktestWords words = new BacktestWords(Backtest.of(cuts).orElseThrow());
        return new Page(
                "Interferon alpha in myeloproliferative neoplasms: a backtest"
                        + (summary.synthetic() ? " in a synthetic cohort" : ""),
                List.of(
                        new Page.Section(
                                "answer",
                                "The answer",
                                List.of(new Block("")
                                        .headline(words.tone(), words.verdict())
                                        .text(words.grounds())
                                        .notes(cautions.onAdvice()))),
                        section(),
                        new Page.Section("provenance", "How this was analysed", ProvenanceSection.record(summary))));
    }

    Page.Section section() {
        List<Block> blocks = new ArrayList<>(List.of(new Block("")
                .text(
                        "For each cut, every later measurement was hidden, the whole analysis was repeated, and the hidden VAFs were forecast under the doses really given. "
                                + "Two plain rules forecast them too: the last value, and the patient's own straight line in logits. "
                                + "An error of 0.4 in logits is a factor of 1.5 in a small VAF. A gain is a rule's error less mindose's, and every interval is a 95% one from resampling patients.")
                .table(horizons())
                .table(analyses())));
        OutcomeBlocks.backtest(cuts).ifPresent(blocks::add);
        for (Hindcast cut : cuts) {
            Block block = new Block("Each patient, with the visits after day " + Numbers.brief(cut.cut()) + " hidden")
                    .fold(cut.courses().size() > OPEN_PATIENTS);
            cut.courses().forEach(course -> block.figure(figure(cut.cut(), course)));
            blocks.add(block.converged(cut.converged()));
        }
        return new Page.Section("backtest", "The backtest", blocks);
    }

    private Grid horizons() {
        Grid table =
                table("Mean errors in logits, by the time since the patient's last visit before the cut.", "Ahead");
        List<HiddenVisit> all =
                cuts.stream().flatMap(cut -> cut.visits().stream()).toList();
        for (int year = 1; year < HORIZONS.length; year++) {
            double from = HORIZONS[year - 1];
            double to = HORIZONS[year];
            row(
                    table,
                    Double.isInfinite(to) ? "Later" : "Year " + year,
                    all.stream()
                            .filter(visit -> visit.ahead() > from && visit.ahead() <= to)
                            .toList());
        }
        row(table, "All", all);
        return table;
    }

    private Grid analyses() {
        Grid table = table("The same by cut, with what each analysis chose.", "Cut", "Noise", "Weights", "Converged");
        for (Hindcast cut : cuts) {
            row(
                    table,
                    "Day " + Numbers.brief(cut.cut()),
                    cut.visits(),
                    String.join(", ", cut.observations()),
                    Names.some(cut.weights().entrySet().stream()
                            .filter(model -> model.getValue() >= Weights.NOTABLE)
                            .sorted(Map.Entry.<String, Double>comparingByValue()
                                    .reversed()
                                    .thenComparing(Map.Entry.comparingByKey()))
                            .map(model -> model.getKey() + ": " + Words.percent(model.getValue()))
                            .toList()),
                    cut.converged() ? "yes" : "NO");
        }
        return table;
    }

    private static Grid table(String caption, String first, String... further) {
        return Grid.of(
                caption,
                first,
                "Forecasts",
                "mindose",
                "Last value",
                "Own line",
                "Inside the 95% band",
                "Above it",
                "Its width",
                List.of(further));
    }

    private static void row(Grid table, String name, List<HiddenVisit> visits, String... further) {
        if (!visits.isEmpty()) {
            Skill skill = Skill.of(visits);
            table.row(
                    name,
                    skill.visits(),
                    Stream.of(
                                    skill.error(),
                                    skill.lastValue().error(),
                                    skill.trend().error())
                            .map(error -> Words.fixed(error, 2))
                            .toList(),
                    BacktestWords.cover(skill),
                    Words.percent(skill.worse()),
                    Words.fixed(skill.width(), 1),
                    List.of(further));
        }
    }

    private Figure figure(double cut, Hindcast.Course course) {
        Patient patient = cohort.patients().stream()
                .filter(own -> own.id().equals(course.patient()))
                .findFirst()
                .orElseThrow();
        List<MeasuredVaf> vafs = MeasuredVaf.of(noise, patient);
        List<HiddenVisit> ruled = course.visits().stream()
                .filter(visit -> !Double.isNaN(visit.trend()))
                .toList();
        String subject = patient.id() + ", cut at day " + Numbers.brief(cut);
        Figure figure = VafFigures.bands(
                        new Figure("backtest", subject, subject, "A VAF under a limit is drawn at the limit."),
                        course.vaf(),
                        Optional.of(course.measured()))
                .axes(Words.DAY_AXIS, "VAF (%, log scale)")
                .logarithmic()
                .range(Math.log10(LEAST_SHOWN), 2)
                .rule("x", cut, "cut");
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
                .add(rule("last value", Series.Colour.GREY, ruled, HiddenVisit::lastValue))
                .add(rule("own line", Series.Colour.AVERAGE, ruled, HiddenVisit::trend))
                .add(Series.dose("dose", Series.Colour.DOSE, patient.doses(), patient.lastDay()));
    }

    private static Series rule(
            String name, Series.Colour colour, List<HiddenVisit> visits, ToDoubleFunction<HiddenVisit> vaf) {
        return Series.of(
                name,
                visits.size() > 1 ? Series.Mark.DASHED : Series.Mark.POINTS,
                colour,
                Series.values(visits, HiddenVisit::day),
                Words.percents(Series.values(visits, vaf)));
    }
}
