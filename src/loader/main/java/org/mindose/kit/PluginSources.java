package org.mindose.kit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.mindose.cells.Findings;
import org.mindose.model.ModelSpace;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Names;
import org.mindose.plugin.InstalledPlugin;
import org.mindose.plugin.Plugins;

/** Finds the installed plugins that a new one can be copied from, and reads the sources and formulas in their jars. */
final class PluginSources {
    private PluginSources() {}

    /**
     * Returns the plugins that have this name as their id, or that provide something of this name. It refuses an
     * unknown name.
     */
    static List<InstalledPlugin> offering(String name, Plugins plugins) {
        List<InstalledPlugin> found = plugins.all().stream()
                .filter(plugin -> plugin.id().equals(name) || names(plugin).anyMatch(name::equals))
                .toList();
        if (!found.isEmpty()) {
            return found;
        }
        if (ModelSpace.isNumber(name)) {
            throw new BadInputException("The paper's dynamics are not a plugin, so model " + name
                    + " can be written only as formulas. In Java, start from one of its shapes.");
        }
        List<String> known =
                plugins.all().stream().flatMap(PluginSources::names).toList();
        throw new BadInputException(
                "No installed plugin is called " + Findings.quote(name) + ". " + Names.suggest(name, known));
    }

    /**
     * Returns the given name if the plugin provides something of that name, and otherwise the name of the first thing
     * that it provides.
     */
    static String nameIn(InstalledPlugin plugin, String given) {
        return names(plugin).anyMatch(given::equals)
                ? given
                : names(plugin).findFirst().orElseThrow();
    }

    private static Stream<String> names(InstalledPlugin plugin) {
        List<String> names = new ArrayList<>();
        plugin.shapes().forEach(shape -> names.add(shape.name()));
        plugin.dynamics().forEach(dynamics -> names.add(dynamics.name()));
        plugin.errors().forEach(error -> names.add(error.name()));
        plugin.observations().forEach(observation -> names.add(observation.name()));
        return names.stream();
    }

    /**
     * Returns the text of each file directly in one folder of a plugin's jar, by file name. A formula plugin has none.
     */
    static Map<String, String> entries(InstalledPlugin plugin, String start) {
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
