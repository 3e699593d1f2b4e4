package org.mindose.steps;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.mindose.api.Constants;
import org.mindose.plugin.Plugins;
import org.mindose.plugin.PrecheckedPlugins;

/** Locates mindose's installation and its plugins, from the system properties that the launchers set. */
public final class Installation {

    /** The system property that names the installation folder, whose {@code plugins} folder is always loaded. */
    public static final String FOLDER_PROPERTY = "mindose.home";

    /**
     * The system property that names the {@code plugins} folder next to a jar that runs on its own. It may not exist.
     */
    public static final String USER_PLUGINS_PROPERTY = "mindose.plugins";

    private Installation() {}

    public static Optional<Path> folder() {
        return property(FOLDER_PROPERTY);
    }

    /**
     * Returns whether this process is a pipeline task, which has no installation and only the plugins staged for it.
     */
    public static boolean isTask() {
        return folder().isEmpty();
    }

    /** Loads the installed plugins, and those that the options add. */
    static Plugins plugins(List<Path> paths, Constants constants, Log log) {
        List<Path> installed = Stream.concat(
                        folder().map(home -> home.resolve("plugins")).stream(),
                        property(USER_PLUGINS_PROPERTY).filter(Files::isDirectory).stream())
                .toList();
        List<Path> added = paths.stream().map(path -> find(path, installed)).toList();
        if (!isTask()) {
            added.forEach(path -> Plugins.warningIfEmpty(path).ifPresent(text -> log.line("Warning: " + text)));
        }
        return Plugins.load(
                Stream.concat(installed.stream(), added.stream()).toList(),
                constants,
                folder().map(home -> PrecheckedPlugins.in(home, constants)).orElse(Set.of()));
    }

    /**
     * Resolves a value of {@code --plugin-dir}. A path that does not exist as given, such as {@code extras}, is looked
     * up in and next to each installed plugin folder.
     */
    private static Path find(Path path, List<Path> installed) {
        List<Path> candidates = new ArrayList<>(List.of(path));
        for (Path folder : installed) {
            candidates.add(folder.resolve(path));
            candidates.add(folder.resolveSibling(path));
        }
        return candidates.stream().filter(Files::exists).findFirst().orElse(path);
    }

    private static Optional<Path> property(String name) {
        return Optional.ofNullable(System.getProperty(name)).map(Path::of);
    }
}
