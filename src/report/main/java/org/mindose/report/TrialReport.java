package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.mindose.cohort.DosingPlan;
import org.mindose.cohort.PopulationOrigin;
import org.mindose.notice.Warning;
import org.mindose.numerics.CentralInterval;
import org.mindose.numerics.SampleStatistics;
import org.mindose.trial.TrialEndpoint;
import org.mindose.trial.TrialProtocol;
import org.mindose.trial.VirtualTrial;

/** Builds the report and the terminal's lines for a virtual trial. */
public record TrialReport(VirtualTrial trial, PopulationOrigin origin, List<Warning> warnings) {
    private static final List<TrialEndpoint> SHOWN = List.of(
            TrialEndpoint.MEDIAN_VAF,
            TrialEndpoint.P_HALVED,
            TrialEndpoint.P_UNDER_TARGET,
            TrialEndpoint.P_UNDETECTABLE);

    /** Returns one sentence on the outcome of each arm. */
    public List<String> lines() {
        int end = trial.protocol().months();
        List<String> lines = new ArrayList<>();
        for (int arm = 0; arm < arms().size(); arm++) {
            lines.add(arms().get(arm) + ": at month " + end + " the median VAF is "
                    + formatOutcome(arm, TrialEndpoint.MEDIAN_VAF) + ", and the VAF has halved in "
                    + formatOutcome(arm, TrialEndpoint.P_HALVED) + " of the patients.");
        }
        return lines;
    }

    public Page page() {
        ReportBlock answer = new ReportBlock("")
                .text(design())
                .warn(warnings.stream().map(Warning::text))
                .table(outcomes())
                .table(times());
        if (arms().size() > 1) {
            answer.table(differences());
        }
        ReportBlock curves = new ReportBlock("");
        SHOWN.forEach(outcome -> curves.figure(figure(outcome)));
        return new Page(
                "A virtual trial",
                List.of(
                        new Page.ReportSection("answer", "The answer", List.of(answer)),
                        new Page.ReportSection("curves", "By month", List.of(curves))));
    }

    private String design() {
        TrialProtocol protocol = trial.protocol();
        return "Every arm treats the same synthetic patients, who are drawn from a population. "
                + Overview.population(origin, warnings)
                + (Double.isNaN(protocol.baseline())
                        ? " Their baseline VAFs are distributed as in that population."
                        : " They all have a baseline VAF of " + ReportFormat.vaf(protocol.baseline()) + ".")
                + " No patient drops out or misses a dose. The target VAF is "
                + ReportFormat.vaf(protocol.levels().target()) + ", and a VAF under "
                + ReportFormat.vaf(protocol.levels().limit())
                + " is undetectable. The 95% intervals are for the population values, so the results of a small trial would vary more.";
    }

    private ReportTable outcomes() {
        int end = trial.protocol().months();
        ReportTable table = ReportTable.of(
                "At month " + end + ".",
                "Arm",
                SHOWN.stream().map(TrialEndpoint::title).toList());
        for (int arm = 0; arm < arms().size(); arm++) {
            List<String> cells = new ArrayList<>();
            for (TrialEndpoint outcome : SHOWN) {
                cells.add(formatOutcome(arm, outcome));
            }
            table.row(arms().get(arm), cells);
        }
        return table;
    }

    private ReportTable times() {
        int end = trial.protocol().months();
        ReportTable table = ReportTable.of(
                "The median time to each response, in months.",
                "Arm",
                "VAF halved",
                "Under the target",
                "Undetectable");
        for (int arm = 0; arm < arms().size(); arm++) {
            List<String> cells = new ArrayList<>();
            for (TrialEndpoint response : TrialEndpoint.RESPONSES) {
                cells.add(formatMonths(trial.medianMonths(arm, response), end));
            }
            table.row(arms().get(arm), cells);
        }
        return table;
    }

    private ReportTable differences() {
        int end = trial.protocol().months();
        int size = trial.protocol().size();
        ReportTable table = ReportTable.of(
                "Differences from " + arms().get(0) + " at month " + end + ", in percentage points."
                        + (size == 0
                                ? ""
                                : " The power is the probability that a trial with " + size
                                        + " patients in each arm detects the difference, by a two-sided test at the 5% level."),
                "Arm",
                "Outcome",
                "Difference",
                size == 0 ? List.of() : List.of("Power"));
        for (int arm = 1; arm < arms().size(); arm++) {
            for (TrialEndpoint outcome : SHOWN) {
                table.row(
                        arms().get(arm),
                        outcome.title(),
                        withLimits(trial.difference(arm, outcome, end), share -> ReportFormat.fixed(100 * share, 0)),
                        size == 0 ? List.of() : List.of(ReportFormat.percent(trial.power(arm, outcome, end))));
            }
        }
        return table;
    }

    private Figure figure(TrialEndpoint outcome) {
        int end = trial.protocol().months();
        Figure figure = new Figure(
                        "trial", outcome.label(), outcome.title(), "The median and the 95% interval in each arm.")
                .axes("month", "%")
                .yRange(0, Double.NaN);
        for (int a = 0; a < arms().size(); a++) {
            int arm = a;
            figure.add(Series.of(
                    arms().get(arm),
                    Series.Mark.BAND,
                    Series.Colour.cycled(arm),
                    SampleStatistics.grid(0, end, end + 1),
                    IntStream.rangeClosed(0, end)
                            .mapToObj(month -> ReportFormat.toPercent(trial.outcome(arm, outcome, month)))
                            .toList()));
        }
        return figure;
    }

    private List<String> arms() {
        return trial.protocol().arms().stream().map(DosingPlan::name).toList();
    }

    /** Returns an arm's outcome at the end of the trial, with its 95% interval. */
    private String formatOutcome(int arm, TrialEndpoint outcome) {
        CentralInterval value = trial.outcome(arm, outcome, trial.protocol().months());
        return outcome == TrialEndpoint.MEDIAN_VAF ? ReportFormat.vaf(value) : withLimits(value, ReportFormat::percent);
    }

    /** Returns a time to response with its 95% interval. Times after the trial's end are censored. */
    private static String formatMonths(CentralInterval months, int end) {
        if (months.lower() > end) {
            return "after " + end;
        }
        return withLimits(months, month -> month <= end ? ReportFormat.fixed(month, 0) : "after " + end);
    }

    private static String withLimits(CentralInterval interval, DoubleFunction<String> text) {
        return text.apply(interval.median()) + " (" + text.apply(interval.lower()) + " to "
                + text.apply(interval.upper()) + ")";
    }
}
