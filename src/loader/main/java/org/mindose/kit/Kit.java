package org.mindose.kit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.mindose.cells.Findings;
import org.mindose.notice.Flags;
import org.mindose.notice.Refusal;
import org.mindose.plugin.Plugins;
import org.mindose.store.Bundled;
import org.mindose.store.Output;

/** Writes a small Maven project that builds against a copy of the API's jar, and comes with a passing test. */
public final class Kit {
    /** What the plugin offers. */
    public enum Kind {
        DELTA,
        GAMMA,
        OBSERVATION,
        DYNAMICS
    }

    private Kit() {}

    public static void write(String name, Kind kind, Path apiJar, Path folder) {
        if (!Plugins.isName(name)) {
            throw new Refusal(
                    "A plugin's name is lower-case letters and digits joined by dashes, such as 'my-shape', and not "
                            + Findings.quote(name) + ".");
        }
        if (Files.exists(folder.resolve("pom.xml"))
                || Files.exists(folder.resolve("src"))
                || Files.exists(folder.resolve("README.md"))) {
            throw new Refusal(folder + " already holds a project. Choose another name or " + Flags.OUT + ".");
        }
        String template = kind.name().toLowerCase(Locale.ROOT);
        String type = Arrays.stream((name + "-" + template + "-plugin").split("-", -1))
                .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                .collect(Collectors.joining());
        UnaryOperator<String> fill = file -> Bundled.text("kit/" + file + ".txt")
                .replace("@NAME@", name)
                .replace("@CLASS@", type)
                .replace("@KIND@", template)
                .replace("@API@", Plugins.API_VERSION);
        Output.into(folder, out -> {
            out.write("pom.xml", fill.apply("pom"));
            out.write("README.md", fill.apply("readme"));
            out.write("src/main/java/plugin/" + type + ".java", fill.apply(template));
            out.write("src/test/java/plugin/" + type + "Test.java", fill.apply(template + "-test"));
            out.copy(apiJar, "lib/mindose-api.jar");
        });
    }
}
