package org.mindose.plugin;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.mindose.notice.BadInputException;

/**
 * Checks that a plugin's jar contains all the libraries that it needs. A plugin is one file, which is copied into each
 * task and whose checksum must cover all that it computes. So every other way to reach a library is refused.
 */
final class LibraryCheck {
    private static final String REMEDY =
            " Pack the library into the plugin's jar: a project from 'mindose plugins new' does so for each dependency in its pom.xml.";

    private LibraryCheck() {}

    static void requireSelfContained(Path file, JarFile jar) throws IOException {
        Manifest manifest = jar.getManifest();
        Attributes attributes = manifest == null ? new Attributes() : manifest.getMainAttributes();
        if (attributes.getValue("Plugin-Id") == null) {
            throw new BadInputException(
                    file + " is not a plugin, since its manifest has no Plugin-Id. If it is a library that"
                            + " a plugin needs, take it out of the plugins' folder." + REMEDY);
        }
        // A dependency that ends in ? is optional.
        List<String> needed = entries(attributes, "Plugin-Dependencies", ",")
                .filter(id -> !id.contains("?"))
                .toList();
        if (!needed.isEmpty()) {
            throw new BadInputException(file + " has 'Plugin-Dependencies: " + String.join(", ", needed)
                    + "', but a plugin cannot depend on another. Remove that line." + REMEDY);
        }
        // Maven can write a Class-Path of files that do not exist, which does no harm.
        List<String> outside = entries(attributes, "Class-Path", "\\s+")
                .filter(entry -> entry.contains(":") || entry.contains("%") || Files.exists(file.resolveSibling(entry)))
                .toList();
        if (!outside.isEmpty()) {
            throw new BadInputException(file + " has 'Class-Path: " + String.join(" ", outside)
                    + "', but a task gets only the plugin's own file. Remove that line." + REMEDY);
        }
    }

    /** Refuses a plugin whose failure was caused by a missing class, and does nothing for any other failure. */
    static void refuseMissing(Path file, Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof NoClassDefFoundError && cause.getCause() instanceof ClassNotFoundException missing) {
                throw new BadInputException(
                        file + " needs the class " + missing.getMessage() + ", which is not in it." + REMEDY, failure);
            }
        }
    }

    private static Stream<String> entries(Attributes attributes, String name, String separator) {
        return Arrays.stream(Objects.requireNonNullElse(attributes.getValue(name), "")
                        .split(separator, -1))
                .map(String::strip)
                .filter(entry -> !entry.isEmpty());
    }
}
