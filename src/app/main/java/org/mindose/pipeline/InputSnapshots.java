package org.mindose.pipeline;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.mindose.cells.UserFile;
import org.mindose.notice.Names;
import org.mindose.plugin.InstalledPlugin;
import org.mindose.store.Checksums;
import org.mindose.store.Output;

/**
 * Copies a run's inputs into the work folder, each under its checksum. Every method returns the copy's path.
 *
 * <p>Tasks therefore see the same bytes however long they queue, need no folder but the work folder, and never meet a
 * file name that a shell could misread.
 */
public final class InputSnapshots {

    private static final int CHECKSUM_DIGITS = 24;

    private final Path folder;
    private final Map<Path, String> copied = new HashMap<>();

    public InputSnapshots(Path workDir) {
        folder = workDir.resolve("inputs");
    }

    public String ofUser(UserFile file) {
        return of(Names.safeFileName(file.name()), file.bytes());
    }

    public String ofPlugin(InstalledPlugin plugin) {
        boolean isYaml = plugin.file().toString().toLowerCase(Locale.ROOT).matches(".*\\.ya?ml");
        return of(Names.safeFileName(plugin.id()) + (isYaml ? ".yaml" : ".jar"), plugin.file());
    }

    public String of(String name, Path file) {
        return copied.computeIfAbsent(file, unused -> {
            try {
                return of(name, Files.readAllBytes(file));
            } catch (IOException e) {
                throw new UncheckedIOException("Cannot read " + file + ": " + e, e);
            }
        });
    }

    public String of(String name, byte[] bytes) {
        Path subfolder = folder.resolve(Checksums.of(bytes).substring(0, CHECKSUM_DIGITS));
        if (!Files.exists(subfolder.resolve(name))) {
            Output.into(subfolder, out -> out.bytes(name, bytes));
        }
        return subfolder.resolve(name).toString();
    }
}
