package org.mindose.steps;

import java.util.List;
import java.util.stream.Stream;
import org.mindose.backtest.Cuts;
import org.mindose.cells.Findings;
import org.mindose.notice.Refusal;

/**
 * The backtest that the user asked for.
 *
 * @param days its cuts; empty to choose them from the data
 */
public record CutChoice(boolean wanted, List<Double> days) {
    public static final CutChoice NONE = new CutChoice(false, List.of());
    public static final String FROM_THE_DATA = "auto";

    /** Reads days joined by commas. The pipeline gives "true" for a parameter without a value. */
    public static CutChoice of(String text) {
        if (List.of(FROM_THE_DATA, "true", "false").contains(text)) {
            return new CutChoice(!text.equals("false"), List.of());
        }
        List<String> parts = Stream.of(text.split(",", -1)).map(String::strip).toList();
        if (!parts.stream().allMatch(part -> part.matches("\\d{1,6}(\\.\\d{1,6})?"))) {
            throw new Refusal("The backtest's cuts, " + Findings.quote(text)
                    + ", are not days. Write them like 420,800, or give none to have them chosen.");
        }
        return new CutChoice(true, parts.stream().map(Double::valueOf).toList());
    }

    List<Double> of(Analysis analysis) {
        if (!wanted) {
            return List.of();
        }
        return days.isEmpty()
                ? Cuts.chosen(analysis.cohort(), analysis.noise())
                : Cuts.checked(days, analysis.cohort(), analysis.noise());
    }
}
