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
import org.mindose.notice.BadInputException;

/**
 * Writes a step's files into a hidden staging folder, and moves them into the output folder only when all are complete.
 * A step that fails leaves the output folder as it was.
 */
public final class Output {
    /** The files whose presence tells a reader that the other results are complete. */
    private static final List<String> COMPLETION_MARKERS = List.of("report.html", SummaryFile.NAME);

    /**
     * The order in which files are moved into place: tables, then JSON files, then the completion markers. Later steps
     * look for the JSON files, so those must not appear before the tables.
     */
    static final Comparator<String> MOVE_ORDER = Comparator.<String>comparingInt(COMPLETION_MARKERS::indexOf)
            .thenComparing(name -> name.endsWith(".json"))
            .thenComparing(Comparator.naturalOrder());

    private final Path folder;
    private final Path staging;
    private final Set<String> written = new ConcurrentSkipListSet<>(MOVE_ORDER);

    private final Set<String> obsolete = new ConcurrentSkipListSet<>();

    private Output(Path folder, Path staging) {
        this.folder = folder;
        this.staging = staging;
    }

    /** Runs a job that writes files, then moves them into a folder. */
    public static void into(Path folder, Consumer<Output> job) {
        requireUsable(folder);
        try (StagingFolder staging = StagingFolder.in(folder)) {
            Output output = new Output(folder, staging.folder());
            job.accept(output);
            output.moveAll();
        } catch (IOException e) {
            throw writeFailure(folder, e);
        }
    }

    /** Refuses an output folder that cannot be created or written to, before any time is spent. */
    public static void requireUsable(Path folder) {
        Path existing = folder.toAbsolutePath();
        // On Windows, even the root may be missing.
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new BadInputException("Cannot write to " + folder + ": " + existing
                    + " is not a folder that you may write in. Choose another.");
        }
    }

    /** Refuses to write a result over one of the user's own input files. */
    public static void requireNotAnInput(Path result, List<Path> inputs) {
        for (Path input : inputs) {
            if (isAmong(result, List.of(input))) {
                throw new BadInputException(
                        input + " would be overwritten by a result of the same name. Choose another output folder.");
            }
        }
    }

    /** Says whether a path leads to the same file as one of some others, even under another name. */
    public static boolean isAmong(Path result, List<Path> files) {
        try {
            for (Path file : files) {
                if (Files.exists(result) && Files.exists(file) && Files.isSameFile(result, file)) {
                    return true;
                }
            }
            return false;
        } catch (IOException e) {
            throw writeFailure(result, e);
        }
    }

    /** Writes a file whose text is {@code content.toString()}. */
    public void write(String name, Object content) {
        stream(name, out -> out.write(content.toString()));
    }

    void write(ResultTable table, Csv content) {
        write(table.fileName(), content);
    }

    /** Writes a large file piece by piece. */
    public void stream(String name, StreamedContent content) {
        create(name, file -> {
            try (Writer out = Files.newBufferedWriter(file)) {
                content.writeTo(out);
            }
        });
    }

    /** Writes a large file piece by piece, compressed by gzip at its fastest level. */
    void compressed(String name, StreamedContent content) {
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

    /** Marks a file of an earlier result for deletion when the new files are moved into place. */
    public void markObsolete(String name) {
        obsolete.add(name);
    }

    private void create(String name, FileCreator creator) {
        try {
            creator.create(withParent(staging.resolve(name)));
            written.add(name);
        } catch (IOException | RuntimeException e) {
            // A library, such as the template engine, may wrap an IOException in an exception of its own.
            Optional<IOException> ioCause = ioCause(e);
            if (ioCause.isEmpty() && e instanceof RuntimeException other) {
                throw other;
            }
            throw writeFailure(folder.resolve(name), ioCause.orElseThrow());
        }
    }

    /**
     * Moves the files into place. An earlier report and summary are deleted first, so that a killed process cannot
     * leave them beside newer tables.
     */
    private void moveAll() throws IOException {
        for (String marker : COMPLETION_MARKERS) {
            if (written.contains(marker)) {
                Files.deleteIfExists(folder.resolve(marker));
            }
        }
        for (String name : obsolete) {
            Files.deleteIfExists(folder.resolve(name));
        }
        for (String name : written) {
            try {
                replace(staging.resolve(name), folder.resolve(name));
            } catch (IOException e) {
                throw writeFailure(folder.resolve(name), e);
            }
        }
    }

    /** Moves a file atomically, and replaces any file at the target. */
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
            throw writeFailure(path, e);
        }
    }

    /** Returns the first {@link IOException} in a chain of causes, if there is one. */
    public static Optional<IOException> ioCause(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .filter(IOException.class::isInstance)
                .map(IOException.class::cast)
                .findFirst();
    }

    /** Returns the exception for a file that could not be written, with the cause and the remedy in its message. */
    public static UncheckedIOException writeFailure(Path file, IOException cause) {
        String reason = cause.getMessage();
        if (cause instanceof FileSystemException fileSystem) {
            reason = fileSystem.getReason() != null ? fileSystem.getReason() : cause.toString();
        }
        return new UncheckedIOException(
                "Cannot write " + file.toAbsolutePath().normalize() + ": " + reason
                        + ". Make room on that disk, check its permissions, or close the program that has the file open."
                        + " Then run again; a pipeline continues with -resume.",
                cause);
    }

    private interface FileCreator {
        void create(Path file) throws IOException;
    }

    /** Writes a file's text. */
    @FunctionalInterface
    public interface StreamedContent {
        void writeTo(Writer out) throws IOException;
    }
}
