package org.mindose.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.file.PathUtils;
import org.mindose.notice.Refusal;

/**
 * Writes a step's files into a hidden folder, and moves them into place only when all are whole. A step that fails
 * leaves the output folder as it was.
 */
public final class Output {
    /** What tells a reader that the files beside it are whole. */
    private static final List<String> SEALS = List.of("report.html", SummaryFile.NAME);

    /** The order in which files arrive. Later steps read the JSON files first, so those follow the others. */
    static final Comparator<String> ARRIVAL = Comparator.<String>comparingInt(SEALS::indexOf)
            .thenComparing(name -> name.endsWith(".json"))
            .thenComparing(Comparator.naturalOrder());

    private final Path folder;
    private final Path staging;
    private final Set<String> written = new ConcurrentSkipListSet<>(ARRIVAL);

    private final Set<String> outdated = new ConcurrentSkipListSet<>();

    private Output(Path folder, Path staging) {
        this.folder = folder;
        this.staging = staging;
    }

    /** Runs a job that writes files, then moves them into a folder. */
    public static void into(Path folder, Consumer<Output> job) {
        requireUsable(folder);
        try (Staging staging = Staging.in(folder)) {
            Output output = new Output(folder, staging.folder());
            job.accept(output);
            output.moveAll();
        } catch (IOException e) {
            throw failure(folder, e);
        }
    }

    /** Refuses an output folder that cannot be one, before any time is spent. */
    public static void requireUsable(Path folder) {
        Path existing = folder.toAbsolutePath();
        // On Windows, even the root may be missing.
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new Refusal("Cannot write to " + folder + ": " + existing
                    + " is not a folder that you may write in. Choose another.");
        }
    }

    /** Refuses to write a result over one of the user's own input files. */
    public static void requireSpared(Path result, List<Path> inputs) {
        for (Path input : inputs) {
            if (isAmong(result, List.of(input))) {
                throw new Refusal(
                        input + " would be overwritten by a result of the same name. Choose another output folder.");
            }
        }
    }

    /** Says whether a result is one of some files, under whatever name. */
    public static boolean isAmong(Path result, List<Path> files) {
        try {
            for (Path file : files) {
                if (Files.exists(result) && Files.exists(file) && Files.isSameFile(result, file)) {
                    return true;
                }
            }
            return false;
        } catch (IOException e) {
            throw failure(result, e);
        }
    }

    public void write(String name, Object content) {
        stream(name, out -> out.write(content.toString()));
    }

    void write(ResultTable table, Csv content) {
        write(table.fileName(), content);
    }

    /** Writes a large file piece by piece. */
    public void stream(String name, Content content) {
        create(name, file -> {
            try (Writer out = Files.newBufferedWriter(file)) {
                content.writeTo(out);
            }
        });
    }

    /** Does the same through gzip, at its fastest. */
    void compressed(String name, Content content) {
        create(name, file -> {
            try (OutputStream bytes = Files.newOutputStream(file);
                    Writer out = new OutputStreamWriter(
                            new GZIPOutputStream(bytes, 1 << 16) {
                                {
                                    def.setLevel(Deflater.BEST_SPEED);
                                }
                            },
                            StandardCharsets.UTF_8)) {
                content.writeTo(out);
            }
        });
    }

    public void bytes(String name, byte[] bytes) {
        create(name, file -> Files.write(file, bytes));
    }

    public void copy(Path from, String name) {
        create(name, file -> Files.copy(from, file));
    }

    /** Removes a file of an earlier result when the new ones arrive, unless it is written again. */
    public void outdate(String name) {
        outdated.add(name);
    }

    private void create(String name, Creator creator) {
        try {
            creator.create(withParent(staging.resolve(name)));
            written.add(name);
        } catch (IOException | RuntimeException e) {
            // A library that writes, such as the templates', wraps the disk's fault in an exception of its own.
            Optional<IOException> fault = faultOfFiles(e);
            if (fault.isEmpty() && e instanceof RuntimeException other) {
                throw other;
            }
            throw failure(folder.resolve(name), fault.orElseThrow());
        }
    }

    /** An earlier report goes first, so that after a kill it cannot stand beside newer tables. */
    private void moveAll() throws IOException {
        for (String seal : SEALS) {
            if (written.contains(seal)) {
                Files.deleteIfExists(folder.resolve(seal));
            }
        }
        for (String name : outdated) {
            Files.deleteIfExists(folder.resolve(name));
        }
        for (String name : written) {
            try {
                replace(staging.resolve(name), folder.resolve(name));
            } catch (IOException e) {
                throw failure(folder.resolve(name), e);
            }
        }
    }

    /** Moves a file over another in one step. */
    static void replace(Path from, Path to) throws IOException {
        Files.move(from, withParent(to), StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    }

    private static Path withParent(Path file) throws IOException {
        Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
        return file;
    }

    /** Deletes a file or a folder that mindose made, with all that it holds, if it is there. */
    public static void delete(Path path) {
        try {
            if (Files.exists(path)) {
                PathUtils.delete(path);
            }
        } catch (IOException e) {
            throw failure(path, e);
        }
    }

    /** Returns the fault of a disk or a file that lies behind a failure, if one does. */
    public static Optional<IOException> faultOfFiles(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .filter(IOException.class::isInstance)
                .map(IOException.class::cast)
                .findFirst();
    }

    public static UncheckedIOException failure(Path file, IOException cause) {
        String reason = cause instanceof FileSystemException known && known.getReason() != null
                ? known.getReason()
                : cause instanceof FileSystemException ? cause.toString() : cause.getMessage();
        return new UncheckedIOException(
                "Cannot write " + file.toAbsolutePath().normalize() + ": " + reason
                        + ". Make room on that disk, check its permissions, or close the program that has the file open."
                        + " Then run again; a pipeline goes on with -resume.",
                cause);
    }

    private interface Creator {
        void create(Path file) throws IOException;
    }

    /** Something that writes a file's text. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }
}
