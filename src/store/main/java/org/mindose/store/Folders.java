package org.mindose.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.mindose.notice.BadInputException;

/** Lists result folders and files, with the same names and in the same order on every operating system. */
public final class Folders {
    private Folders() {}

    /**
     * Returns, sorted, the subfolders that contain a file of the given name, and refuses to go on if there are none.
     *
     * @param writer the subcommand that writes that file, for the error message
     */
    public static List<Path> containing(Path parent, String file, String writer) {
        try (Stream<Path> listing = Files.list(parent)) {
            List<Path> folders = listing.filter(folder -> Files.exists(folder.resolve(file)))
                    .sorted(Comparator.comparing(Path::toString))
                    .toList();
            if (folders.isEmpty()) {
                throw new NoSuchFileException(file);
            }
            return folders;
        } catch (IOException e) {
            throw new BadInputException(
                    parent + " has no folder with a " + file + ". Write each with '" + writer + " --out "
                            + parent.resolve("NAME") + "'.",
                    e);
        }
    }

    /** Returns all files under a folder, by their relative paths with forward slashes. A missing folder has none. */
    public static Map<String, Path> files(Path folder) {
        Map<String, Path> byName = new TreeMap<>();
        if (Files.exists(folder)) {
            String separator = folder.getFileSystem().getSeparator();
            try (Stream<Path> paths = Files.walk(folder)) {
                paths.filter(Files::isRegularFile)
                        .forEach(file ->
                                byName.put(folder.relativize(file).toString().replace(separator, "/"), file));
            } catch (IOException e) {
                throw new UncheckedIOException("Cannot read " + folder + ": " + e, e);
            }
        }
        return byName;
    }
}
