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
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.mindose.notice.Refusal;

/**
 * Writes a step's files into a hidden folder, and moves them into place only when all are whole. A step that fails
 * leaves the output folder as it was.
 */
public final class Output {
    private final Path staging;

    private Output(Path staging) {
        this.staging = staging;
    }

    /** Runs a job that writes files, then moves them into a folder. */
    public static void into(Path folder, Consumer<Output> job) {
        requireUsable(folder);
        try {
            Files.createDirectories(folder);
            Path staging = Files.createTempDirectory(folder, ".writing-");
            try {
                job.accept(new Output(staging));
                moveAll(staging, folder);
            } finally {
                delete(staging);
            }
        } catch (IOException e) {
            throw failure(folder, e);
        }
    }

    /** Refuses an output folder that cannot be one, before any time is spent. */
    public static void requireUsable(Path folder) {
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing)) {
            existing = requireNonNull(existing.getParent());
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new Refusal("Cannot write to " + folder + ": " + existing
                    + " is not a folder that you may write in. Choose another.");
        }
    }

    /** Refuses to write a result over one of the user's own input files. */
    public static void requireSpared(Path result, List<Path> inputs) {
        for (Path input : inputs) {
            try {
                if (Files.exists(result) && Files.isSameFile(result, input)) {
                    throw new Refusal(input
                            + " would be overwritten by a result of the same name. Choose another output folder.");
                }
            } catch (IOException e) {
                throw failure(result, e);
            }
        }
    }

    public void write(String name, Object content) {
        stream(name, out -> out.write(content.toString()));
    }

    /** Writes a large file piece by piece. */
    public void stream(String name, Content content) {
        try (Writer out = Files.newBufferedWriter(place(name))) {
            content.writeTo(out);
        } catch (IOException e) {
            throw failure(requireNonNull(staging.getParent()).resolve(name), e);
        }
    }

    /** Does the same through gzip, at its fastest. */
    void compressed(String name, Content content) {
        try (OutputStream file = Files.newOutputStream(place(name));
                Writer out = new OutputStreamWriter(
                        new GZIPOutputStream(file, 1 << 16) {
                            {
                                def.setLevel(Deflater.BEST_SPEED);
                            }
                        },
                        StandardCharsets.UTF_8)) {
            content.writeTo(out);
        } catch (IOException e) {
            throw failure(requireNonNull(staging.getParent()).resolve(name), e);
        }
    }

    public void bytes(String name, byte[] bytes) {
        try {
            Files.write(place(name), bytes);
        } catch (IOException e) {
            throw failure(requireNonNull(staging.getParent()).resolve(name), e);
        }
    }

    public void copy(Path from, String name) {
        try {
            Files.copy(from, place(name));
        } catch (IOException e) {
            throw failure(requireNonNull(staging.getParent()).resolve(name), e);
        }
    }

    private Path place(String name) throws IOException {
        Path file = staging.resolve(name);
        Files.createDirectories(requireNonNull(file.getParent()));
        return file;
    }

    /** Moves the files, the JSON ones last: later steps read those first, so they mark a step as done. */
    private static void moveAll(Path staging, Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(staging)) {
            for (Path file : files.filter(Files::isRegularFile)
                    .sorted(Comparator.<Path, Boolean>comparing(
                                    path -> path.toString().endsWith(".json"))
                            .thenComparing(path -> path.endsWith("summary.json")))
                    .toList()) {
                Path target = folder.resolve(staging.relativize(file));
                Files.createDirectories(requireNonNull(target.getParent()));
                Files.move(file, target, StandardCopyOption.ATOMIC_MOVE);
            }
        }
    }

    /** Deletes a folder that mindose made, with all that it holds. */
    public static void delete(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    public static UncheckedIOException failure(Path file, IOException cause) {
        String reason = cause instanceof FileSystemException known && known.getReason() != null
                ? known.getReason()
                : cause instanceof FileSystemException ? cause.toString() : cause.getMessage();
        return new UncheckedIOException(
                "Cannot write " + file.toAbsolutePath().normalize() + ": " + reason
                        + ". Make room on that disk or check its permissions, then run again; a pipeline goes on with -resume.",
                cause);
    }

    /** Something that writes a file's text. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }
}
