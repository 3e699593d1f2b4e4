package org.mindose.plugin;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mindose.api.Prior;
import org.mindose.cells.Findings;
import org.mindose.notice.Numbers;

/** Reads and writes a prior as text, such as {@code normal(log(30), 1)}. */
public final class PriorText {
    private static final Pattern CALL = Pattern.compile("([a-zA-Z_ -]+?)\\s*\\((.*)\\)");

    private PriorText() {}

    /**
     * Parses a prior. Case, spaces, dashes and underscores in its name are ignored.
     *
     * @param number evaluates the text of each argument
     * @throws IllegalArgumentException with the cause and the remedy, if the text is not a prior
     */
    public static Prior parse(String text, ToDoubleFunction<String> number) {
        Matcher call = CALL.matcher(text.strip());
        String form = "";
        double[] arguments = {};
        if (call.matches()) {
            arguments = Arrays.stream(call.group(2).split(",", -1))
                    .mapToDouble(number)
                    .toArray();
            form = call.group(1).toLowerCase(Locale.ROOT).replaceAll("[_ -]", "") + arguments.length;
        }
        return switch (form) {
            case "normal2" -> Prior.normal(arguments[0], arguments[1]);
            case "halfnormal1" -> Prior.halfNormal(arguments[0]);
            case "lognormal2", "lognormal3" ->
                Prior.logNormal(arguments[0], arguments[1], arguments.length > 2 ? arguments[2] : 0);
            case "uniform2" -> Prior.uniform(arguments[0], arguments[1]);
            case "logofuniform2" -> Prior.logOfUniform(arguments[0], arguments[1]);
            default ->
                throw new IllegalArgumentException(
                        Findings.quote(text)
                                + " is not a prior. Write normal(mean, sd), half-normal(scale), log-normal(mean, sd) or uniform(lower, upper)");
        };
    }

    /** Returns a prior in the form that {@link #parse} reads, or nothing if it is of a kind that a plugin defines. */
    public static Optional<String> write(Prior prior) {
        Matcher call = CALL.matcher(prior.toString());
        try {
            parse(prior.toString(), Double::parseDouble);
        } catch (IllegalArgumentException unknownKind) {
            return Optional.empty();
        }
        return Optional.of(call.replaceFirst("$1")
                + Arrays.stream(call.replaceFirst("$2").split(",", -1))
                        .map(number -> write(Double.parseDouble(number)))
                        .collect(Collectors.joining(", ", "(", ")")));
    }

    /** Writes a number, as {@code log(30)} if it is exactly the logarithm of a round number. */
    private static String write(double number) {
        String power = Numbers.format(Math.exp(number), 4);
        return number != Numbers.round(number) && Math.log(Numbers.parse(power)) == number
                ? "log(" + power + ")"
                : Numbers.format(number);
    }
}
