package org.mindose.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.mindose.notice.Refusal;

/** Finds the folders in which a step has written its results. */
public final class Folders {
    private Folders() {}

    /** Returns the folders under a parent that hold a file, sorted, and refuses to go on if there are none. */
    public static List<Path> holding(Path parent, String file, String writer) {
        try (Stream<Path> listing = Files.list(parent)) {
            List<Path> folders = listing.filter(folder -> Files.exists(folder.resolve(file)))
                    .sorted()
                    .toList();
            if (folders.isEmpty()) {
                throw new NoSuchFileException(file);
            }
            return folders;
        } catch (IOException e) {
            throw new Refusal(
                    parent + " has no folder with a " + file + ". Write each with '" + writer + " --out "
                            + parent.resolve("NAME") + "'.",
                    e);
        }
    }
}
