package org.mindose.plugin;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import org.mindose.api.Constants;

/**
 * Reads the list of bundled jars that passed their checks during the build. Checking them again would cost every
 * command most of a second.
 */
public final class PrecheckedPlugins {
    /** The path of the list within mindose's folder. Each line starts with a jar's checksum. */
    public static final String LIST = "lib/plugins.passed";

    private PrecheckedPlugins() {}

    /**
     * Returns the SHA-256 of each listed jar. The build checks with the paper's constants, so under other constants no
     * jar counts as checked.
     */
    public static Set<String> in(Path home, Constants constants) {
        if (!constants.equals(Constants.PAPER)) {
            return Set.of();
        }
        try {
            return Files.readAllLines(home.resolve(LIST)).stream()
                    .map(line -> line.split(" ", 2)[0])
                    .collect(Collectors.toSet());
        } catch (IOException noList) {
            return Set.of();
        }
    }
}
