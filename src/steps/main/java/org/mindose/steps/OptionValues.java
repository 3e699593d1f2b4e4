package org.mindose.steps;

import java.util.Arrays;
import java.util.function.Function;
import org.mindose.cells.Findings;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;

/** Refuses values that an option cannot take. */
public final class OptionValues {
    private OptionValues() {}

    /** Returns the choice that an option names, and refuses any other with the nearest. */
    public static <T> T choice(String option, String typed, T[] choices, Function<T, String> label) {
        return Arrays.stream(choices)
                .filter(choice -> label.apply(choice).equals(typed))
                .findFirst()
                .orElseThrow(() -> new Refusal(option + ": " + Findings.quote(typed) + " is unknown. "
                        + Names.suggest(typed, Arrays.stream(choices).map(label).toList())));
    }

    /** Returns an option's value, and refuses one outside its range. */
    public static double within(String option, double value, double least, double greatest) {
        if (!(value >= least && value <= greatest)) {
            throw new Refusal(
                    option + " must lie between " + Numbers.format(least) + " and " + Numbers.format(greatest) + ".");
        }
        return value;
    }
}
