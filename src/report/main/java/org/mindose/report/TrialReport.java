package org.mindose.report;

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

/** The page and the sentences of a virtual trial. */
public record TrialReport(VirtualTrial trial, Origin origin, List<Warning> warnings) {
    private static final List<Outcome> SHOWN =
            List.of(Outcome.MEDIAN_VAF, Outcome.P_HALVED, Outcome.P_UNDER_TARGET, Outcome.P_UNDETECTABLE);

    /** Returns a sentence on each arm. */
    public List<String> lines() {
        int end = trial.protocol().months();
        return IntStream.range(0, arms().size())
                .mapToObj(arm -> arms().get(arm) + ": at month " + end + " the median VAF is "
                        + Words.vaf(trial.outcome(arm, Outcome.MEDIAN_VAF, end)) + ", and the VAF has halved in "
                        + shares(trial.outcome(arm, Outcome.P_HALVED, end)) + " of the patients.")
                .toList();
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
                        ? " The trial's patients start at that population's first VAFs."
                        : " The trial's patients all start at a VAF of " + Words.vaf(protocol.baseline()) + ".")
                + " Nobody leaves the trial or misses a dose. The target is "
                + Words.vaf(protocol.levels().target()) + ", and a VAF under "
                + Words.vaf(protocol.levels().limit())
                + " is undetectable. The 95% intervals are those of the population's figures, so a small trial varies more.";
    }

    private Grid outcomes() {
        int end = trial.protocol().months();
        Grid table = Grid.of(
                "At month " + end + ".",
                "Arm",
                SHOWN.stream().map(Outcome::title).toList());
        for (int a = 0; a < arms().size(); a++) {
            int arm = a;
            table.row(
                    arms().get(arm),
                    SHOWN.stream()
                            .map(outcome -> outcome == Outcome.MEDIAN_VAF
                                    ? Words.vaf(trial.outcome(arm, outcome, end))
                                    : shares(trial.outcome(arm, outcome, end)))
                            .toList());
        }
        return table;
    }

    private Grid times() {
        int end = trial.protocol().months();
        Grid table = Grid.of(
                "The month by which half of the patients have reached each response.",
                "Arm",
                "Halved",
                "Under the target",
                "Undetectable");
        for (int a = 0; a < arms().size(); a++) {
            int arm = a;
            table.row(
                    arms().get(arm),
                    Outcome.RESPONSES.stream()
                            .map(response -> trial.medianMonths(arm, response))
                            .map(months -> months.lower() > end
                                    ? "after " + end
                                    : withLimits(
                                            months, month -> month <= end ? Words.fixed(month, 0) : "after " + end))
                            .toList());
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
                                        + " patients in each arm shows one, by a two-sided test at the 5% level."),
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
                .range(0, Double.NaN);
        for (int a = 0; a < arms().size(); a++) {
            int arm = a;
            figure.add(Series.of(
                    arms().get(arm),
                    Series.Mark.BAND,
                    Series.Colour.DISTINCT.get(arm % Series.Colour.DISTINCT.size()),
                    Sample.grid(0, end, end + 1),
                    IntStream.rangeClosed(0, end)
                            .mapToObj(month -> Words.percents(trial.outcome(arm, outcome, month)))
                            .toList()));
        }
        return figure;
    }

    private List<String> arms() {
        return trial.protocol().arms().stream().map(Plan::name).toList();
    }

    private static String shares(Interval interval) {
        return withLimits(interval, Words::percent);
    }

    private static String withLimits(Interval interval, DoubleFunction<String> text) {
        return text.apply(interval.median()) + " (" + text.apply(interval.lower()) + " to "
                + text.apply(interval.upper()) + ")";
    }
}
