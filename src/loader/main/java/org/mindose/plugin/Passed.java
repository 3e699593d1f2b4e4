package org.mindose.plugin;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import org.mindose.api.Constants;

/** The bundled jars that the build has checked. Checking them again would cost every command most of a second. */
public final class Passed {
    /** Where a product's folder lists them, each checksum at the start of a line. */
    public static final String LIST = "lib/plugins.passed";

    private Passed() {}

    /** Returns their SHA-256. The build checks with the paper's constants, so with others there are none. */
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
