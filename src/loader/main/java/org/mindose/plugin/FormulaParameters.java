package org.mindose.plugin;

import com.fasterxml.jackson.annotation.JsonCreator;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mindose.api.Constants;
import org.mindose.api.Parameter;
import org.mindose.api.Prior;
import org.mindose.api.Variation;
import org.mindose.cells.Findings;
import org.mindose.formula.FormulaParser;
import org.mindose.formula.FormulaScope;
import org.mindose.notice.Numbers;

/**
 * Reads the key {@code parameters} of a formula plugin. A parameter that is fixed becomes a name for its value, and is
 * not a parameter of the model.
 */
final class FormulaParameters {
    /**
     * One parameter as it is written in YAML, either as a mapping of these keys or as its bounds alone.
     *
     * @param prior the prior of a shared value, or of the mean across patients
     * @param spreadPrior the prior of the standard deviation across patients
     */
    record ParameterText(
            @Nullable List<String> bounds,
            @Nullable String fixed,
            @Nullable String scope,
            @Nullable String scale,
            @Nullable String unit,
            @Nullable String prior,
            @Nullable String spreadPrior) {
        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        static ParameterText of(List<String> bounds) {
            return new ParameterText(bounds, null, null, null, null, null, null);
        }
    }

    private static final String DOSE = "dose";

    /**
     * Matches units that were probably meant as {@link #DOSE}. They are refused, since any other unit is only a label
     * and would leave the value on the wrong scale.
     */
    private static final Pattern DOSE_LIKE_UNIT = Pattern.compile("(?i)dos[^/]*|(µg|μg|ug|mcg)( ?(/|per|a) ?w\\w*)?");

    private final YamlFile file;
    private final FormulaScope scope;
    private final Map<String, List<String>> bounds = new LinkedHashMap<>();
    private final Map<String, Variation> variations = new HashMap<>();
    private final Map<String, String> units = new HashMap<>();
    private final Set<String> names = new HashSet<>();

    /** Reads the parameters, and adds them to a scope. */
    FormulaParameters(YamlFile file, FormulaScope scope, @Nullable Map<String, @Nullable ParameterText> written) {
        this.file = file;
        this.scope = scope;
        if (written != null) {
            written.forEach((name, text) ->
                    read("/parameters/" + name, name, text == null ? ParameterText.of(List.of()) : text));
        }
    }

    private void read(String path, String name, ParameterText text) {
        if (FormulaParser.isReserved(name) || (scope.hasTime() && name.equals("t"))) {
            throw file.error(path, "'" + name + "' stands for the dose, the day or a function. Rename the parameter.");
        }
        String unit = YamlFile.asWritten(text.unit);
        boolean isDose = unit.equalsIgnoreCase(DOSE);
        if (!isDose && DOSE_LIKE_UNIT.matcher(unit).matches()) {
            throw file.error(
                    path + "/unit", Findings.quote(unit) + " looks like a weekly dose. Write 'unit: dose' for one.");
        }
        if (text.fixed != null) {
            fix(path, name, text.fixed, isDose);
            return;
        }
        if (text.bounds == null || text.bounds.size() != 2) {
            throw file.error(
                    path,
                    "the bounds of " + name
                            + " must be [lower, upper], with a dot for decimals. To fix it at a value, write {fixed: VALUE}.");
        }
        text.bounds.forEach(end -> number(path + "/bounds", end));
        if (!isDose && !unit.isEmpty() && !unit.equalsIgnoreCase("none")) {
            units.put(name, unit);
        }
        add(name, text.bounds.stream().map(YamlFile::asWritten).toList(), variation(path, text, isDose));
    }

    private void fix(String path, String name, String value, boolean isDose) {
        if (!Double.isFinite(number(path + "/fixed", value))) {
            throw file.error(path + "/fixed", name + " must be fixed at a finite number.");
        }
        if (isDose && !scope.hasTime()) {
            throw file.error(
                    path,
                    "a shape cannot fix a dose, since it does not know the maximal dose. Leave out the unit, and give the value on the scale of d.");
        }
        int node = scope.parse(YamlFile.asWritten(value));
        scope.define(name, isDose ? scope.overMaxDose(node) : node);
        names.add(name);
    }

    private void add(String name, List<String> limits, Variation variation) {
        bounds.put(name, limits);
        variations.put(name, variation);
        names.add(name);
        scope.addParameter(name);
    }

    /** Adds a parameter that a trait needs, unless the file has declared it. */
    void addIfAbsent(Parameter parameter, Variation variation) {
        if (!names.contains(parameter.name())) {
            add(
                    parameter.name(),
                    List.of(Numbers.format(parameter.lower()), Numbers.format(parameter.upper())),
                    variation);
        }
    }

    private double number(String path, String text) {
        return file.formula(path, text, formula -> FormulaScope.number(formula, Constants.PAPER));
    }

    private Variation variation(String path, ParameterText text, boolean isDose) {
        List<Variation.Scope> scopes = List.of(Variation.Scope.values());
        List<String> scopeNames = scopes.stream()
                .map(known -> known.name().toLowerCase(Locale.ROOT))
                .toList();
        try {
            return new Variation(
                    scopes.get(file.choice(path + "/scope", text.scope, scopeNames)),
                    file.choice(path + "/scale", text.scale, List.of("linear", "log")) == 1,
                    isDose,
                    prior(path + "/prior", text.prior),
                    prior(path + "/spread_prior", text.spreadPrior));
        } catch (IllegalArgumentException e) {
            throw file.error(path, e.getMessage() + ".");
        }
    }

    private Optional<Prior> prior(String path, @Nullable String text) {
        try {
            return Optional.ofNullable(text)
                    .map(given -> PriorText.parse(YamlFile.asWritten(given), part -> number(path, part)));
        } catch (IllegalArgumentException e) {
            throw file.error(path, e.getMessage() + ".");
        }
    }

    /** Returns the names of all parameters, including the fixed ones. */
    Set<String> names() {
        return Set.copyOf(names);
    }

    /** Returns the parameters that are estimated. Their bounds may be formulas of the constants. */
    List<Parameter> estimated(Constants constants) {
        return bounds.entrySet().stream()
                .map(entry -> new Parameter(
                        entry.getKey(),
                        FormulaScope.number(entry.getValue().get(0), constants),
                        FormulaScope.number(entry.getValue().get(1), constants)))
                .toList();
    }

    Map<String, Variation> variations() {
        return Collections.unmodifiableMap(variations);
    }

    Map<String, String> units() {
        return Collections.unmodifiableMap(units);
    }
}
