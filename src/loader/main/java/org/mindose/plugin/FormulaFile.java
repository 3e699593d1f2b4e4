package org.mindose.plugin;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mindose.api.Target;
import org.mindose.cells.UserFile;
import org.mindose.formula.CompiledFormulas;
import org.mindose.formula.FormulaScope;

/**
 * A formula plugin, read from its YAML file.
 *
 * @param id its target and its name, joined by a dash
 * @param extension the shape or the dynamics that it defines
 */
record FormulaFile(String id, String version, Object extension) {
    static final String DYNAMICS = "dynamics";

    /** The keys that every formula plugin has. */
    interface CommonKeys {
        @Nullable
        String name();

        @Nullable
        String version();

        @Nullable
        String formatVersion();
    }

    /** The keys of a shape, as they are written in YAML. */
    record ShapeText(
            @Nullable String name,
            @Nullable String target,
            @Nullable String version,
            @Nullable String description,
            @Nullable String formatVersion,
            @Nullable Map<String, FormulaParameters.@Nullable ParameterText> parameters,
            @Nullable String formula,
            @Nullable String standalone)
            implements CommonKeys {}

    static FormulaFile read(Path file) {
        return read(file, UserFile.read(file));
    }

    static FormulaFile read(Path path, UserFile content) {
        YamlFile file = new YamlFile(path, content);
        if (file.target().equalsIgnoreCase(DYNAMICS)) {
            DynamicsFile.DynamicsText text = file.bind(DynamicsFile.DynamicsText.class);
            String name = name(file, text);
            return of(DYNAMICS + "-" + name, text, new DynamicsFile(file, text).read(name));
        }
        Optional<Target> known = Arrays.stream(Target.values())
                .filter(target -> target.label().equalsIgnoreCase(file.target()))
                .findFirst();
        if (known.isEmpty() && !file.target().isEmpty()) {
            throw file.error("/target", "the target must be delta or gamma, or dynamics.");
        }
        ShapeText text = file.bind(ShapeText.class);
        Target target = required(file, "target", known.orElse(null));
        String name = name(file, text);
        FormulaScope scope = FormulaScope.ofShape();
        FormulaParameters parameters = new FormulaParameters(file, scope, text.parameters);
        int formula = file.formula("/formula", required(file, "formula", text.formula), scope::parse);
        return of(
                target.label() + "-" + name,
                text,
                new FormulaShape(
                        target,
                        name,
                        parameters,
                        new CompiledFormulas(scope, formula),
                        file.isTrue("/standalone", text.standalone)));
    }

    private static String name(YamlFile file, CommonKeys head) {
        if (head.formatVersion() != null
                && !YamlFile.asWritten(head.formatVersion()).equals("1")) {
            throw file.error("/format_version", "this version of mindose reads format_version 1. Use a newer one.");
        }
        return YamlFile.asWritten(required(file, "name", head.name()));
    }

    private static FormulaFile of(String id, CommonKeys head, Object extension) {
        return new FormulaFile(id, head.version() == null ? "1.0.0" : YamlFile.asWritten(head.version()), extension);
    }

    static <T> T required(YamlFile file, String key, @Nullable T value) {
        if (value == null) {
            throw file.error(
                    "/" + key,
                    "'" + key + "' is missing. Give name, target, "
                            + (file.target().equalsIgnoreCase(DYNAMICS)
                                    ? "parameters, states, vaf and grows."
                                    : "formula and parameters."));
        }
        return value;
    }
}
