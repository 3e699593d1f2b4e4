package org.mindose.options;

import java.util.List;
import java.util.stream.Stream;
import org.mindose.backtest.Cuts;
import org.mindose.cells.Findings;
import org.mindose.cohort.Cohort;
import org.mindose.model.NoiseModel;
import org.mindose.notice.BadInputException;
import picocli.CommandLine.Option;

/** The option that asks for a backtest, and gives the days (cuts) after which the measurements are hidden. */
public final class BacktestOption {
    /** The value that lets {@link Cuts} choose the days. */
    public static final String AUTOMATIC = "auto";

    /** The days as typed, or "false" for no backtest. The pipeline passes "true" for a parameter without a value. */
    @Option(
            names = {"--backtest", "--cuts"},
            paramLabel = "DAYS",
            arity = "0..1",
            fallbackValue = AUTOMATIC,
            order = OptionSection.USUAL,
            description =
                    "Hides the measurements after each of these days, such as 420,800, and forecasts them. Without days, two are chosen.")
    public String days = "false";

    public boolean isWanted() {
        return !days.equals("false");
    }

    /** Returns the days of the cuts, or none without a backtest. Days that do not suit the cohort are refused. */
    public List<Double> cuts(Cohort cohort, NoiseModel noise) {
        if (!isWanted()) {
            return List.of();
        }
        if (days.equals(AUTOMATIC) || days.equals("true")) {
            return Cuts.byDefault(cohort, noise);
        }
        List<String> parts = Stream.of(days.split(",", -1)).map(String::strip).toList();
        if (!parts.stream().allMatch(part -> part.matches("\\d{1,6}(\\.\\d{1,6})?"))) {
            throw new BadInputException("The backtest's cuts, " + Findings.quote(days)
                    + ", are not days. Write them like 420,800, or give none to have them chosen.");
        }
        return Cuts.checked(parts.stream().map(Double::valueOf).toList(), cohort, noise);
    }
}
