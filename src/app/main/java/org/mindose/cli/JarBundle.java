package org.mindose.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.mindose.plugin.PrecheckedPlugins;
import org.mindose.store.Checksums;

/** Unpacks the bundled plugins, the API and the JVM's options from the jar, for a jar that runs on its own. */
final class JarBundle {

    private static final String PREFIX = "bundle/";

    private JarBundle() {}

    /**
     * Unpacks the files into {@code home}, laid out as in a source checkout. A bundled plugin is skipped if the user's
     * plugin folder has a file of the same name. The files' checksums are listed as already validated.
     */
    static void unpack(Path jar, Path usersPlugins, Path home) throws IOException {
        List<String> validatedChecksums = new ArrayList<>();
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (entry.isDirectory() || !entry.getName().startsWith(PREFIX)) {
                    continue;
                }
                // Maven stores each jar under MODULE/target/, which is dropped here.
                String name = entry.getName().substring(PREFIX.length()).replaceFirst("[^/]+/target/", "");
                byte[] bytes = zip.getInputStream(entry).readAllBytes();
                validatedChecksums.add(Checksums.of(bytes));
                Path file = home.resolve(name);
                Path folder = Files.createDirectories(requireNonNull(file.getParent()));
                if (!folder.endsWith("plugins") || !Files.exists(usersPlugins.resolve(folder.relativize(file)))) {
                    Files.write(file, bytes);
                }
            }
        }
        Files.write(home.resolve(PrecheckedPlugins.LIST), validatedChecksums);
    }
}
