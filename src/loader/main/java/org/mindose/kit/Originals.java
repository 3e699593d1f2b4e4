package org.mindose.kit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.mindose.api.Dynamics;
import org.mindose.api.ErrorModel;
import org.mindose.api.ObservationModel;
import org.mindose.api.Shape;
import org.mindose.cells.Findings;
import org.mindose.model.ModelSpace;
import org.mindose.notice.Names;
import org.mindose.notice.Refusal;
import org.mindose.plugin.Installed;
import org.mindose.plugin.Plugins;

/** Finds the installed plugins that a new one can start from, and what their jars carry for that. */
final class Originals {
    private Originals() {}

    /** Returns the plugins that have an id, or that offer something of that name. */
    static List<Installed> offering(String name, Plugins plugins) {
        List<Installed> found = plugins.all().stream()
                .filter(plugin -> plugin.id().equals(name) || names(plugin).anyMatch(name::equals))
                .toList();
        if (found.isEmpty()) {
            throw new Refusal(
                    ModelSpace.isNumber(name)
                            ? "The paper's dynamics are no plugin, so model " + name
                                    + " can be written only as formulas. In Java, start from one of its shapes."
                            : "No installed plugin is called " + Findings.quote(name) + ". "
                                    + Names.suggest(
                                            name,
                                            plugins.all().stream()
                                                    .flatMap(Originals::names)
                                                    .toList()));
        }
        return found;
    }

    /** Returns the name of what is meant in a plugin: the one given, or else that of the first thing that it offers. */
    static String nameIn(Installed plugin, String given) {
        return names(plugin).anyMatch(given::equals)
                ? given
                : names(plugin).findFirst().orElseThrow();
    }

    private static Stream<String> names(Installed plugin) {
        return Stream.of(
                        plugin.shapes().stream().map(Shape::name),
                        plugin.dynamics().stream().map(Dynamics::name),
                        plugin.errors().stream().map(ErrorModel::name),
                        plugin.observations().stream().map(ObservationModel::name))
                .flatMap(Function.identity());
    }

    /** Returns the text of a jar's files whose paths start in one way, by the rest of the path. A file of formulas has none. */
    static Map<String, String> entries(Installed plugin, String start) {
        Map<String, String> texts = new TreeMap<>();
        try (ZipInputStream jar = new ZipInputStream(Files.newInputStream(plugin.file()))) {
            for (ZipEntry entry = jar.getNextEntry(); entry != null; entry = jar.getNextEntry()) {
                if (entry.getName().startsWith(start)
                        && entry.getName().substring(start.length()).matches("\\w+\\.\\w+")) {
                    texts.put(
                            entry.getName().substring(start.length()),
                            new String(jar.readAllBytes(), StandardCharsets.UTF_8));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return texts;
    }
}
