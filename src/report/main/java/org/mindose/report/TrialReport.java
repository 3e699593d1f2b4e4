package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.mindose.cohort.Origin;
import org.mindose.cohort.Plan;
import org.mindose.notice.Warning;
import org.mindose.numerics.Interval;
import org.mindose.numerics.Sample;
import org.mindose.trial.Outcome;
import org.mindose.trial.Protocol;
import org.mindose.trial.VirtualTrial;

/** Builds the report and the terminal's lines for a virtual trial. */
public record TrialReport(VirtualTrial trial, Origin origin, List<Warning> warnings) {
    private static final List<Outcome> SHOWN =
            List.of(Outcome.MEDIAN_VAF, Outcome.P_HALVED, Outcome.P_UNDER_TARGET, Outcome.P_UNDETECTABLE);

    /** Returns one sentence on the outcome of each arm. */
    public List<String> lines() {
        int end = trial.protocol().months();
        List<String> lines = new ArrayList<>();
        for (int arm = 0; arm < arms().size(); arm++) {
            lines.add(arms().get(arm) + ": at month " + end + " the median VAF is "
                    + formatOutcome(arm, Outcome.MEDIAN_VAF) + ", and the VAF has halved in "
                    + formatOutcome(arm, Outcome.P_HALVED) + " of the patients.");
        }
        return lines;
    }

    public Page page() {
        Block answer = new Block("")
                .text(design())
                .warn(warnings.stream().map(Warning::text))
                .table(outcomes())
                .table(times());
        if (arms().size() > 1) {
            answer.table(differences());
        }
        Block curves = new Block("");
        SHOWN.forEach(outcome -> curves.figure(figure(outcome)));
        return new Page(
                "A virtual trial",
                List.of(
                        new Page.Section("answer", "The answer", List.of(answer)),
                        new Page.Section("curves", "By month", List.of(curves))));
    }

    private String design() {
        Protocol protocol = trial.protocol();
        return "Every arm treats the same synthetic patients, who are drawn from a population. "
                + Overview.population(origin, warnings)
                + (Double.isNaN(protocol.baseline())
                        ? " Their baseline VAFs are distributed as in that population."
                        : " They all have a baseline VAF of " + Words.vaf(protocol.baseline()) + ".")
                + " No patient drops out or misses a dose. The target VAF is "
                + Words.vaf(protocol.levels().target()) + ", and a VAF under "
                + Words.vaf(protocol.levels().limit())
                + " is undetectable. The 95% intervals are for the population values, so the results of a small trial would vary more.";
    }

    private Grid outcomes() {
        int end = trial.protocol().months();
        Grid table = Grid.of(
                "At month " + end + ".",
                "Arm",
                SHOWN.stream().map(Outcome::title).toList());
        for (int arm = 0; arm < arms().size(); arm++) {
            List<String> cells = new ArrayList<>();
            for (Outcome outcome : SHOWN) {
                cells.add(formatOutcome(arm, outcome));
            }
            table.row(arms().get(arm), cells);
        }
        return table;
    }

    private Grid times() {
        int end = trial.protocol().months();
        Grid table = Grid.of(
                "The median time to each response, in months.",
                "Arm",
                "VAF halved",
                "Under the target",
                "Undetectable");
        for (int arm = 0; arm < arms().size(); arm++) {
            List<String> cells = new ArrayList<>();
            for (Outcome response : Outcome.RESPONSES) {
                cells.add(formatMonths(trial.medianMonths(arm, response), end));
            }
            table.row(arms().get(arm), cells);
        }
        return table;
    }

    private Grid differences() {
        int end = trial.protocol().months();
        int size = trial.protocol().size();
        Grid table = Grid.of(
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
            for (Outcome outcome : SHOWN) {
                table.row(
                        arms().get(arm),
                        outcome.title(),
                        withLimits(trial.difference(arm, outcome, end), share -> Words.fixed(100 * share, 0)),
                        size == 0 ? List.of() : List.of(Words.percent(trial.power(arm, outcome, end))));
            }
        }
        return table;
    }

    private Figure figure(Outcome outcome) {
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
                    Sample.grid(0, end, end + 1),
                    IntStream.rangeClosed(0, end)
                            .mapToObj(month -> Words.toPercent(trial.outcome(arm, outcome, month)))
                            .toList()));
        }
        return figure;
    }

    private List<String> arms() {
        return trial.protocol().arms().stream().map(Plan::name).toList();
    }

    /** Returns an arm's outcome at the end of the trial, with its 95% interval. */
    private String formatOutcome(int arm, Outcome outcome) {
        Interval value = trial.outcome(arm, outcome, trial.protocol().months());
        return outcome == Outcome.MEDIAN_VAF ? Words.vaf(value) : withLimits(value, Words::percent);
    }

    /** Returns a time to response with its 95% interval. Times after the trial's end are censored. */
    private static String formatMonths(Interval months, int end) {
        if (months.lower() > end) {
            return "after " + end;
        }
        return withLimits(months, month -> month <= end ? Words.fixed(month, 0) : "after " + end);
    }

    private static String withLimits(Interval interval, DoubleFunction<String> text) {
        return text.apply(interval.median()) + " (" + text.apply(interval.lower()) + " to "
                + text.apply(interval.upper()) + ")";
    }
}
