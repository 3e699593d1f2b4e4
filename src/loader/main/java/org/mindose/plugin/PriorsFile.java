package org.mindose.plugin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mindose.api.Constants;
import org.mindose.api.Parameter;
import org.mindose.api.Prior;
import org.mindose.cells.Findings;
import org.mindose.cells.UserFile;
import org.mindose.formula.FormulaParser;
import org.mindose.formula.FormulaScope;
import org.mindose.model.BiologySettings;
import org.mindose.model.DoseResponseCurve;
import org.mindose.model.Model;
import org.mindose.model.ModelSpace;
import org.mindose.model.PluginException;
import org.mindose.model.PriorOverrides;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Names;
import org.mindose.numerics.SampleStatistics;

/**
 * Reads, checks and prints the file that {@code --priors} takes, whose lines are {@code NAME = VALUE}. A name may start
 * with its shape or observation model and a dot. A name with {@code bounds_} takes a range, and any other a prior as
 * {@link PriorText} reads it. A value of {@code default}, or one that is as {@code mindose priors} printed it, changes
 * nothing.
 *
 * @param changes the lines that replace something, sorted; they have the same effect as the whole file
 */
public record PriorsFile(List<String> changes, PriorOverrides priors) {
    public static final PriorsFile NONE = new PriorsFile(List.of(), PriorOverrides.NONE);

    private static final Pattern LINE = Pattern.compile("([\\w.-]+)\\s*[=:~]\\s*(\\S.*?)\\s*;?");
    private static final Pattern RANGE = Pattern.compile("\\[([^,]*),([^,]*)]");
    private static final int MAX_LINE_LENGTH = 1000;

    /** The corners of a shape's bounds are tried for at most this many of its parameters. */
    private static final int MAX_CORNER_PARAMETERS = 12;

    /** The number of doses, from 0 to the maximal one, at which each corner is tried. */
    private static final int CHECKED_DOSES = 11;

    private static final String HEADER = """
            # The priors and bounds of mindose. Change what you need, and give the file to --priors.
            # A line that is left as printed changes nothing, and may be deleted.
            #
            # A prior is normal(mean, sd), half-normal(scale), uniform(lower, upper) or log-normal(mean, sd) of the logarithm.
            # log-normal(mean, sd, shift) adds the shift to it, and log-of-uniform(lower, upper) is the logarithm of a uniform.
            # With ln_ in its name it is that of a logarithm: normal(log(30), 1) has a dose within a factor of 7 of 30.
            # Write delta_het_ or delta_hom_ for one clone alone, and leave out the part up to the dot for every such name.
            """;

    private record PriorLine(int number, String name, String value) {
        boolean isOfBounds() {
            return name.startsWith(PriorOverrides.BOUNDS, name.indexOf('.') + 1);
        }

        /** Says whether this line refers to a prior or a bound, under any of its names. */
        boolean refersTo(PriorSetting setting) {
            return setting.name().spellings().contains(name);
        }

        boolean isAsPrinted(PriorSetting setting) {
            return setting.printedName().equals(name)
                    && setting.text().replace(" ", "").equals(value.replace(" ", ""));
        }

        BadInputException error(String file, String cause) {
            return new BadInputException(file + ", line " + number + ": " + cause);
        }
    }

    /** Reads changes that an earlier run checked and stored. They may name plugins that are not installed here. */
    public static PriorsFile ofChanges(String file, List<String> changes) {
        return of(file, lines(file, changes));
    }

    /** Reads a user's file, and refuses it at its first error. */
    public static PriorsFile read(UserFile file, Plugins plugins, BiologySettings biology, Findings findings) {
        List<PriorSetting> declared =
                PriorSetting.all(models(plugins, biology, PriorOverrides.NONE), plugins, PriorOverrides.NONE);
        List<PriorLine> lines = lines(file.name(), file.text().lines().toList());
        for (PriorLine line : lines) {
            if (declared.stream().noneMatch(line::refersTo)) {
                List<String> known = declared.stream()
                        .flatMap(setting -> setting.name().spellings().stream())
                        .toList();
                throw line.error(
                        file.name(),
                        "nothing is called " + Findings.quote(line.name) + ". " + Names.suggest(line.name, known)
                                + " 'mindose priors' prints every name.");
            }
        }
        List<PriorLine> changes = lines.stream()
                .filter(line -> !line.value.equals(PriorSetting.DEFAULT)
                        && declared.stream().noneMatch(line::isAsPrinted))
                .toList();
        PriorsFile read = of(file.name(), changes);
        read.check(file.name(), changes, declared, plugins, biology);
        return read;
    }

    private static List<PriorLine> lines(String file, List<String> texts) {
        Map<String, PriorLine> lines = new LinkedHashMap<>();
        for (int i = 0; i < texts.size(); i++) {
            String text =
                    texts.get(i).replaceFirst("#.*", "").replaceAll("\\h+", " ").strip();
            Matcher parts = LINE.matcher(text);
            if (text.length() <= MAX_LINE_LENGTH && parts.matches()) {
                PriorLine line = new PriorLine(
                        i + 1,
                        parts.group(1).toLowerCase(Locale.ROOT),
                        parts.group(2).toLowerCase(Locale.ROOT));
                PriorLine earlier = lines.put(line.name, line);
                if (earlier != null) {
                    throw line.error(file, line.name + " is on line " + earlier.number + " too. Remove one.");
                }
            } else if (!text.isEmpty()) {
                throw new PriorLine(i + 1, "", "")
                        .error(file, Findings.quote(text) + " is not NAME = VALUE. Start a comment with #.");
            }
        }
        return List.copyOf(lines.values());
    }

    private static PriorsFile of(String file, List<PriorLine> lines) {
        Map<String, Prior> priors = new HashMap<>();
        Map<String, PriorOverrides.Bounds> bounds = new HashMap<>();
        for (PriorLine line : lines) {
            try {
                if (line.isOfBounds()) {
                    bounds.put(line.name, bounds(line.value));
                } else {
                    priors.put(line.name, PriorText.parse(line.value, PriorsFile::number));
                }
            } catch (IllegalArgumentException e) {
                throw line.error(file, line.name + ": " + e.getMessage() + ".");
            }
        }
        return new PriorsFile(
                lines.stream()
                        .map(line -> line.name + " = " + line.value)
                        .sorted()
                        .toList(),
                new PriorOverrides(priors, bounds));
    }

    private static PriorOverrides.Bounds bounds(String text) {
        Matcher range = RANGE.matcher(text);
        if (!range.matches()) {
            throw new IllegalArgumentException(
                    Findings.quote(text) + " is not a range. Write [lower, upper], with dots for decimals");
        }
        PriorOverrides.Bounds bounds = new PriorOverrides.Bounds(number(range.group(1)), number(range.group(2)));
        if (!(bounds.lower() < bounds.upper() && Double.isFinite(bounds.upper() - bounds.lower()))) {
            throw new IllegalArgumentException(
                    "the range " + text + " is reversed or empty. Give the lower bound first");
        }
        return bounds;
    }

    /**
     * Evaluates an arithmetic expression. It may not use the biological constants, since a forecast reads these lines
     * without the options of the run.
     */
    private static double number(String text) {
        double value;
        try {
            value = Pattern.compile("alpha|gamma|chi|delta").matcher(text).find()
                    ? Double.NaN
                    : FormulaScope.number(text, Constants.PAPER);
        } catch (FormulaParser.SyntaxException e) {
            value = Double.NaN;
        }
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(
                    Findings.quote(text.strip()) + " is not a finite number. Write one such as 0.5, 1/30 or log(30)");
        }
        return value;
    }

    private static List<Model> models(Plugins plugins, BiologySettings biology, PriorOverrides priors) {
        return new ModelSpace(plugins.shapes(), plugins.dynamics(), Map.of(), biology, priors).withEveryShape();
    }

    /** Refuses bounds that a model cannot take, and a prior that lies outside its bounds. */
    private void check(
            String file, List<PriorLine> lines, List<PriorSetting> declared, Plugins plugins, BiologySettings biology) {
        List<Model> models = models(plugins, biology, priors);
        for (PriorLine line : lines.stream().filter(PriorLine::isOfBounds).toList()) {
            boolean mustBePositive = declared.stream()
                    .filter(line::refersTo)
                    .anyMatch(setting ->
                            setting.logScale() || setting.name().value().equals("k_m"));
            if (mustBePositive && bounds(line.value).lower() <= 0) {
                throw line.error(file, line.name + " must lie above 0. Raise the lower bound.");
            }
            for (Model model : models) {
                for (DoseResponseCurve curve : model.curves()) {
                    if (setsBoundsOf(line, model, curve)) {
                        checkCorners(model, curve, file, line);
                    }
                }
            }
        }
        List<PriorSetting> inForce = PriorSetting.all(models, plugins, priors);
        // Priors come first, so that the error names their line where both a prior and its bounds have changed.
        for (PriorLine line : lines.stream()
                .sorted(Comparator.comparing(PriorLine::isOfBounds))
                .toList()) {
            List<PriorSetting> named = inForce.stream().filter(line::refersTo).toList();
            for (PriorSetting setting : line.isOfBounds() ? inForce : named) {
                if (named.stream().anyMatch(setting::sharesValue) && setting.missesBounds()) {
                    throw line.error(
                            file,
                            "the prior " + setting.name().full() + " would lie outside its bounds. "
                                    + (setting.logScale()
                                            ? "It is that of a logarithm, as in normal(log(30), 1). "
                                            : "")
                                    + "Change the prior or the bounds.");
                }
            }
        }
    }

    private static boolean setsBoundsOf(PriorLine line, Model model, DoseResponseCurve curve) {
        return IntStream.range(curve.first(), curve.first() + curve.size())
                .anyMatch(k ->
                        model.priorName(PriorOverrides.BOUNDS, k).spellings().contains(line.name));
    }

    /** Refuses new bounds at whose corners a shape's value is out of range. */
    private static void checkCorners(Model model, DoseResponseCurve curve, String file, PriorLine line) {
        double[] values = new double[model.size()];
        for (int corner = 0; corner < 1 << Math.min(MAX_CORNER_PARAMETERS, curve.size()); corner++) {
            for (int a = 0; a < curve.size(); a++) {
                Parameter parameter = model.parameters().get(curve.first() + a);
                values[curve.first() + a] = ((corner >> a) & 1) == 0 ? parameter.lower() : parameter.upper();
            }
            try {
                Arrays.stream(SampleStatistics.grid(0, 1, CHECKED_DOSES))
                        .forEach(dose -> curve.at(dose, curve.parameters(values)));
            } catch (PluginException e) {
                throw line.error(
                        file,
                        "within these bounds " + e.getMessage()
                                + ". Narrow them: Δ must stay from -1 to 1, and γ above 0.");
            }
        }
    }

    /** Returns the text of a file that lists every prior and bound, with these changes applied. */
    public String text(Plugins plugins, BiologySettings biology) {
        Map<String, String> changed = new LinkedHashMap<>();
        lines("", changes).forEach(line -> changed.put(line.name, line.value));
        Map<String, Map<String, String>> byOwner = new LinkedHashMap<>();
        for (PriorSetting setting :
                PriorSetting.all(models(plugins, biology, PriorOverrides.NONE), plugins, PriorOverrides.NONE)) {
            String printed = setting.text() + (setting.remark().isEmpty() ? "" : "  # " + setting.remark());
            byOwner.computeIfAbsent(setting.name().owner(), unused -> new LinkedHashMap<>())
                    .putIfAbsent(setting.printedName(), changed.getOrDefault(setting.printedName(), printed));
        }
        // Changes under other names than the printed ones, such as those for one clone, form a last group.
        byOwner.values().forEach(group -> changed.keySet().removeAll(group.keySet()));
        List<Map<String, String>> groups = new ArrayList<>(byOwner.values());
        if (!changed.isEmpty()) {
            groups.add(changed);
        }
        StringBuilder text = new StringBuilder(HEADER);
        for (Map<String, String> group : groups) {
            text.append('\n');
            group.forEach((name, value) ->
                    text.append(name).append(" = ").append(value).append('\n'));
        }
        return text.toString();
    }
}
