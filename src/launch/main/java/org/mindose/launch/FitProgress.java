package org.mindose.launch;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mindose.store.Output;

/** Follows the files in which running fits log their rounds, one file for each fit. */
final class FitProgress {
    private final Path folder;
    private final Map<Path, Integer> bytesShown = new HashMap<>();

    /** Makes the folder, and skips what an earlier run left in it. */
    FitProgress(Path folder) {
        this.folder = folder;
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw Output.failure(folder, e);
        }
        news();
    }

    /** Returns the whole lines that were added since the last call. */
    List<String> news() {
        List<String> lines = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.sorted().toList()) {
                int shown = bytesShown.getOrDefault(file, 0);
                if (Files.size(file) > shown) {
                    byte[] bytes = Files.readAllBytes(file);
                    int end = bytes.length;
                    while (end > shown && bytes[end - 1] != '\n') {
                        end--;
                    }
                    lines.addAll(new String(bytes, shown, end - shown, StandardCharsets.UTF_8)
                            .lines()
                            .toList());
                    bytesShown.put(file, end);
                }
            }
        } catch (IOException passing) {
            // A shared file system may fail for a moment, which must not stop a run. The next call tries again.
        }
        return lines;
    }
}
