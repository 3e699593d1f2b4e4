package org.mindose.options;

import java.lang.reflect.Field;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.mindose.cells.Findings;
import org.mindose.mapping.ReadingOptions;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Parses the values of options, and refuses invalid ones with a message that says what is allowed. */
public final class OptionValues {
    /** Every number with this many digits fits an {@code int}. */
    private static final int INT_DIGITS = 9;

    /** Every number with this many digits fits a {@code long}. */
    private static final int LONG_DIGITS = 18;

    private OptionValues() {}

    /** Registers the converters for paths, numbers and enums on a command line, and returns it. */
    public static CommandLine withConverters(CommandLine line) {
        // The boxed and primitive types share a converter. With two identical lambdas, JDK 17 crashes while it writes
        // the class-data archive (JDK-8274944).
        CommandLine.ITypeConverter<Double> number = OptionValues::parseNumber;
        CommandLine.ITypeConverter<Integer> integer = text -> Math.toIntExact(parseWholeNumber(text, INT_DIGITS));
        line.setExpandAtFiles(false)
                .registerConverter(Path.class, OptionValues::path)
                .registerConverter(Double.class, number)
                .registerConverter(double.class, number)
                .registerConverter(Integer.class, integer)
                .registerConverter(int.class, integer)
                .registerConverter(long.class, text -> parseWholeNumber(text, LONG_DIGITS));
        registerChoices(line);
        return line;
    }

    private static void registerChoices(CommandLine line) {
        line.getCommandSpec().options().stream()
                .filter(option -> option.type().isEnum())
                .forEach(option -> registerChoice(line, option.type()));
        line.getSubcommands().values().forEach(OptionValues::registerChoices);
    }

    private static <T> void registerChoice(CommandLine line, Class<T> type) {
        line.registerConverter(type, typed -> parseChoice(type, typed));
    }

    private static <T> T parseChoice(Class<T> type, String typed) {
        for (T choice : type.getEnumConstants()) {
            if (label(choice).equalsIgnoreCase(typed)) {
                return choice;
            }
        }
        throw new CommandLine.TypeConversionException(
                Findings.quote(typed) + " is unknown. " + Names.suggest(typed, choices(type)));
    }

    /** Returns the names that users type for an enum's constants. The list is empty for any other type. */
    public static List<String> choices(Class<?> type) {
        return type.isEnum()
                ? Stream.of(type.getEnumConstants()).map(OptionValues::label).toList()
                : List.of();
    }

    /** Returns the name that users type for an enum constant: lower case with dashes, except for a gene. */
    public static String label(Object choice) {
        return choice instanceof ReadingOptions.Gene
                ? choice.toString()
                : choice.toString().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Parses a path, and refuses one that the system forbids, such as a name with a question mark on Windows. */
    public static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new CommandLine.TypeConversionException(
                    name + " cannot be a file's name on this system (" + e.getReason() + "). Choose another.");
        }
    }

    private static double parseNumber(String text) {
        if (!text.matches("-?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?")) {
            throw new CommandLine.TypeConversionException(
                    Findings.quote(text) + " is not a number; decimals take a dot.");
        }
        return Double.parseDouble(text);
    }

    private static long parseWholeNumber(String text, int digits) {
        if (!text.matches("-?\\d{1," + digits + "}")) {
            throw new CommandLine.TypeConversionException(
                    Findings.quote(text) + " is not a whole number of at most " + digits + " digits.");
        }
        return Long.parseLong(text);
    }

    public static Optional<Range> range(OptionSpec option) {
        return option.userObject() instanceof Field field
                ? Optional.ofNullable(field.getAnnotation(Range.class))
                : Optional.empty();
    }

    /** Refuses an option that lies outside its {@link Range}. */
    public static void requireRanges(ParseResult parsed) {
        for (OptionSpec option : parsed.matchedOptions()) {
            range(option)
                    .ifPresent(range -> requireWithin(
                            option.longestName(), option.<Number>getValue().doubleValue(), range.min(), range.max()));
        }
    }

    /** Returns a value if it lies in a range, both ends included, and refuses it otherwise. */
    public static double requireWithin(String option, double value, double min, double max) {
        if (!(value >= min && value <= max)) {
            throw new BadInputException(
                    option + " must lie between " + Numbers.format(min) + " and " + Numbers.format(max) + ".");
        }
        return value;
    }
}
