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

/** Where mindose is installed, as its launcher says through system properties. */
public final class Home {

    /** The property with the product's folder, whose {@code plugins} folder is always read. */
    public static final String FOLDER = "mindose.home";

    /** The property with the folder beside a jar that runs alone, which is read too if it is there. */
    public static final String USERS_PLUGINS = "mindose.plugins";

    private Home() {}

    public static Optional<Path> folder() {
        return property(FOLDER);
    }

    /** Says whether this is a task of the pipeline, which has only the plugins that were staged for it. */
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

    /** A bare name that is no folder here may be one under {@code plugins}. */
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
