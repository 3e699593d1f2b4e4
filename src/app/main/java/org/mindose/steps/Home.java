package org.mindose.steps;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.mindose.api.Constants;
import org.mindose.plugin.Passed;
import org.mindose.plugin.Plugins;

/** Locates mindose's installation and its plugins, from the system properties that the launchers set. */
public final class Home {

    /** The system property that names the installation folder, whose {@code plugins} folder is always loaded. */
    public static final String FOLDER = "mindose.home";

    /**
     * The system property that names the {@code plugins} folder next to a jar that runs on its own. It may not exist.
     */
    public static final String USERS_PLUGINS = "mindose.plugins";

    private Home() {}

    public static Optional<Path> folder() {
        return property(FOLDER);
    }

    /**
     * Returns whether this process is a pipeline task, which has no installation and only the plugins staged for it.
     */
    public static boolean isTask() {
        return folder().isEmpty();
    }

    /** Loads the installed plugins, and those that the options add. */
    static Plugins plugins(List<Path> places, Constants constants, Log log) {
        List<Path> installed = Stream.concat(
                        folder().map(home -> home.resolve("plugins")).stream(),
                        property(USERS_PLUGINS).filter(Files::isDirectory).stream())
                .toList();
        List<Path> added = places.stream().map(place -> find(place, installed)).toList();
        if (!isTask()) {
            added.forEach(place -> Plugins.noneIn(place).ifPresent(text -> log.line("Warning: " + text)));
        }
        return Plugins.load(
                Stream.concat(installed.stream(), added.stream()).toList(),
                constants,
                folder().map(home -> Passed.in(home, constants)).orElse(Set.of()));
    }

    /**
     * Resolves a value of {@code --plugin-dir}. A path that does not exist as given, such as {@code extras}, is looked
     * up in and next to each installed plugin folder.
     */
    private static Path find(Path place, List<Path> installed) {
        List<Path> candidates = new ArrayList<>(List.of(place));
        for (Path folder : installed) {
            candidates.add(folder.resolve(place));
            candidates.add(folder.resolveSibling(place));
        }
        return candidates.stream().filter(Files::exists).findFirst().orElse(place);
    }

    private static Optional<Path> property(String name) {
        return Optional.ofNullable(System.getProperty(name)).map(Path::of);
    }
}
