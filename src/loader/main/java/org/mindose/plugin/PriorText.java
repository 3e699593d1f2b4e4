package org.mindose.plugin;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mindose.api.Prior;
import org.mindose.table.Findings;

/** Reads a prior as people write it, such as {@code normal(log(30), 1)}. */
public final class PriorText {
    private static final Pattern CALL = Pattern.compile("([a-zA-Z_ -]+?)\\s*\\((.*)\\)");

    private PriorText() {}

    /**
     * Takes the function that evaluates each argument.
     *
     * @throws IllegalArgumentException with the cause and the remedy, if the text is no prior
     */
    public static Prior parse(String text, ToDoubleFunction<String> number) {
        Matcher call = CALL.matcher(text.strip());
        String form = "";
        double[] at = {};
        if (call.matches()) {
            at = Arrays.stream(call.group(2).split(",", -1)).mapToDouble(number).toArray();
            form = call.group(1).toLowerCase(Locale.ROOT).replaceAll("[_ -]", "") + at.length;
        }
        return switch (form) {
            case "normal2" -> Prior.normal(at[0], at[1]);
            case "halfnormal1" -> Prior.halfNormal(at[0]);
            case "uniform2" -> Prior.uniform(at[0], at[1]);
            default ->
                throw new IllegalArgumentException(Findings.quote(text)
                        + " is no prior. Write normal(mean, sd), half-normal(scale) or uniform(lower, upper)");
        };
    }
}
