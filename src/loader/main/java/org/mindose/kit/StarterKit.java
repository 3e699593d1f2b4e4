package org.mindose.kit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mindose.cells.Findings;
import org.mindose.model.ModelSpace;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Names;
import org.mindose.plugin.InstalledPlugin;
import org.mindose.plugin.Plugins;
import org.mindose.store.BundledResources;
import org.mindose.store.Output;

/**
 * Writes the starting point of a new plugin, from a template or from an installed plugin. That is either a small Maven
 * project, which builds against a copy of the API's jar, or a file of formulas.
 */
public final class StarterKit {
    /** What the new plugin provides: a shape for Δ or γ, an observation model, or dynamics. */
    public enum PluginKind {
        DELTA,
        GAMMA,
        OBSERVATION,
        DYNAMICS
    }

    private static final String SOURCES = "src/main/java/plugin/";

    private StarterKit() {}

    /** Writes a project from a template, with a passing test. */
    public static void write(String name, PluginKind kind, Path apiJar, Path folder) {
        requireName(name);
        String template = kind.name().toLowerCase(Locale.ROOT);
        String type = Arrays.stream((name + "-" + template + "-plugin").split("-", -1))
                .map(Names::capitalise)
                .collect(Collectors.joining());
        UnaryOperator<String> fill = file -> BundledResources.text("kit/" + file + ".txt")
                .replace("@NAME@", name)
                .replace("@CLASS@", type);
        project(
                name,
                template,
                Map.of(
                        SOURCES + type + ".java",
                        fill.apply(template),
                        "src/test/java/plugin/" + type + "Test.java",
                        fill.apply(template + "-test")),
                apiJar,
                folder);
    }

    /**
     * Writes a project with a copy of the source of the bundled plugins that provide {@code from}, renamed to
     * {@code name}.
     */
    public static void copyJava(String name, String from, Plugins plugins, Path apiJar, Path folder) {
        requireName(name);
        Map<String, String> files = new TreeMap<>();
        for (InstalledPlugin plugin : PluginSources.offering(from, plugins)) {
            String original = PluginSources.nameIn(plugin, from);
            PluginSources.entries(plugin, "META-INF/sources/")
                    .forEach((file, source) -> files.put(SOURCES + file, renamed(source, original, name)));
        }
        if (files.isEmpty()) {
            throw new BadInputException(
                    Findings.quote(from) + " does not include its Java source. Start from a bundled plugin.");
        }
        project(name, "copy", files, apiJar, folder);
    }

    /**
     * Moves a class to the package {@code plugin}, and changes what its method {@code name()} returns. The original
     * name is replaced by the new one. Any other name gets the new one as a prefix, so that it does not clash with the
     * bundled plugin's.
     */
    private static String renamed(String source, String original, String name) {
        boolean hasOriginalName = source.contains("return \"" + original + "\";");
        return source.replace("package org.mindose.plugins;", "package plugin;")
                .replace(" org.mindose.plugins.", " plugin.")
                .replaceFirst(
                        "(String name\\(\\) \\{\\s*return \")([^\"]*)", "$1" + (hasOriginalName ? name : name + "-$2"));
    }

    /** Writes a model or a shape as {@code NAME.yaml}, and returns that file. */
    public static Path copyFormulas(String name, String from, Plugins plugins, ModelSpace space, Path folder) {
        requireName(name);
        String text = new FormulaWriter(plugins, space).write(name, from);
        Path file = folder.resolve(name + ".yaml");
        if (Files.exists(file)) {
            throw new BadInputException(file + " exists already. Choose another name or --out.");
        }
        Output.into(folder, out -> out.write(name + ".yaml", text));
        return file;
    }

    private static void requireName(String name) {
        if (!Plugins.isName(name)) {
            throw new BadInputException(
                    "A plugin's name is lower-case letters and digits joined by dashes, such as 'my-shape', and not "
                            + Findings.quote(name) + ".");
        }
    }

    /**
     * Writes a Maven project.
     *
     * @param kind the word that the plugin's id starts with
     * @param files the Java sources, by path
     */
    private static void project(String name, String kind, Map<String, String> files, Path apiJar, Path folder) {
        if (Stream.of("pom.xml", "src", "README.md").map(folder::resolve).anyMatch(Files::exists)) {
            throw new BadInputException(folder + " already holds a project. Choose another name or --out.");
        }
        UnaryOperator<String> fill = file -> BundledResources.text("kit/" + file + ".txt")
                .replace("@NAME@", name)
                .replace("@KIND@", kind)
                .replace("@API@", Plugins.API_VERSION);
        Output.into(folder, out -> {
            out.write("pom.xml", fill.apply("pom"));
            out.write("README.md", fill.apply("readme"));
            files.forEach(out::write);
            out.copy(apiJar, "lib/mindose-api.jar");
        });
    }
}
