package org.mindose.options;

import java.util.List;
import java.util.stream.Stream;
import org.mindose.backtest.Cuts;
import org.mindose.cells.Findings;
import org.mindose.cohort.Cohort;
import org.mindose.model.Noise;
import org.mindose.notice.Refusal;
import picocli.CommandLine.Option;

/** Whether to check the forecasts on the cohort's own later visits. */
public final class BacktestOption {
    public static final String FROM_THE_DATA = "auto";

    @Option(
            names = {"--backtest", "--cuts"},
            paramLabel = "DAYS",
            arity = "0..1",
            fallbackValue = FROM_THE_DATA,
            order = Section.USUAL,
            description =
                    "Hides the measurements after each of these days, such as 420,800, and forecasts them. Without days, two are chosen.")
    public String days = "false";

    /** The pipeline gives "true" for a parameter without a value. */
    public boolean isWanted() {
        return !days.equals("false");
    }

    /** Returns the cuts for a cohort, and refuses those that it cannot have. */
    public List<Double> cuts(Cohort cohort, Noise noise) {
        if (!isWanted()) {
            return List.of();
        }
        if (days.equals(FROM_THE_DATA) || days.equals("true")) {
            return Cuts.chosen(cohort, noise);
        }
        List<String> parts = Stream.of(days.split(",", -1)).map(String::strip).toList();
        if (!parts.stream().allMatch(part -> part.matches("\\d{1,6}(\\.\\d{1,6})?"))) {
            throw new Refusal("The backtest's cuts, " + Findings.quote(days)
                    + ", are not days. Write them like 420,800, or give none to have them chosen.");
        }
        return Cuts.checked(parts.stream().map(Double::valueOf).toList(), cohort, noise);
    }
}
