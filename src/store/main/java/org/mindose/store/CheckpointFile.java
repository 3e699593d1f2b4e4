package org.mindose.store;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.mindose.fit.Checkpoints;

/**
 * A fit's checkpoint: a mark, the format's version, the key of the fit, the writer's checksum, the arrays, and a CRC of all that. The key is a
 * checksum of the data, settings and plugins, so a checkpoint is only ever used by the fit that would have made it.
 */
public final class CheckpointFile implements Checkpoints {
    private static final String MARK = "mindose checkpoint";
    private static final int FORMAT_VERSION = 2;

    private final Path file;
    private final String key;
    private final String product = Bundled.productChecksum();
    private final Duration pause;
    private final Consumer<String> log;
    private long lastSaved = System.nanoTime();

    /** Saves no more often than once a pause. */
    public CheckpointFile(Path folder, String model, String key, Duration pause, Consumer<String> log) {
        file = folder.resolve(model + "-" + key.substring(0, 24) + ".checkpoint");
        this.key = key;
        this.pause = pause;
        this.log = log;
    }

    public boolean exists() {
        return Files.exists(file);
    }

    @Override
    public void restore(List<double[]> state) {
        if (!exists()) {
            return;
        }
        try {
            byte[] saved = Files.readAllBytes(file);
            // The first pass only checks, so that a damaged file cannot leave the state half restored.
            read(saved, state, false);
            read(saved, state, true);
        } catch (IOException e) {
            log.accept("Ignored the checkpoint " + file + ": "
                    + (e instanceof EOFException ? "it is cut short" : e.getMessage()) + ". Starting afresh.");
            return;
        }
        log.accept("Going on from the checkpoint " + file + ".");
    }

    private void read(byte[] saved, List<double[]> state, boolean into) throws IOException {
        CRC32 crc = new CRC32();
        try (DataInputStream in = new DataInputStream(new CheckedInputStream(new ByteArrayInputStream(saved), crc))) {
            require(
                    Arrays.equals(in.readNBytes(MARK.length()), MARK.getBytes(StandardCharsets.US_ASCII)),
                    "it is no checkpoint");
            int version = in.readInt();
            require(version >= 1 && version <= FORMAT_VERSION, "it has another format version");
            require(in.readUTF().equals(key), "it belongs to another fit");
            if (!in.readUTF().equals(product) && into) {
                log.accept(
                        "Another version of mindose wrote this checkpoint, so the draws may differ from those of a fit that never stopped.");
            }
            for (double[] array : state) {
                // Version 1 ends before the counts of divergences, which then start from here.
                if (version == 1 && in.available() == Long.BYTES) {
                    break;
                }
                require(in.readInt() == array.length, "it is damaged");
                byte[] bytes = new byte[Double.BYTES * array.length];
                in.readFully(bytes);
                if (into) {
                    ByteBuffer.wrap(bytes).asDoubleBuffer().get(array);
                }
            }
            long sum = crc.getValue();
            require(in.readLong() == sum, "it is damaged");
        }
    }

    private static void require(boolean condition, String otherwise) throws IOException {
        if (!condition) {
            throw new IOException(otherwise);
        }
    }

    @Override
    public void offer(List<double[]> state) {
        if (System.nanoTime() - lastSaved < pause.toNanos()) {
            return;
        }
        try {
            Path folder = Files.createDirectories(requireNonNull(file.getParent()));
            // A job left over from a killed run may be saving the same fit, so each writer has a file of its own.
            Path partial = Files.createTempFile(folder, file.getFileName() + ".", ".partial");
            try {
                write(partial, state);
                Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException e) {
            throw Output.failure(file, e);
        }
        lastSaved = System.nanoTime();
    }

    private void write(Path to, List<double[]> state) throws IOException {
        CRC32 crc = new CRC32();
        try (DataOutputStream out = new DataOutputStream(
                new CheckedOutputStream(new BufferedOutputStream(Files.newOutputStream(to), 1 << 16), crc))) {
            out.writeBytes(MARK);
            out.writeInt(FORMAT_VERSION);
            out.writeUTF(key);
            out.writeUTF(product);
            for (double[] array : state) {
                ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * array.length);
                bytes.asDoubleBuffer().put(array);
                out.writeInt(array.length);
                out.write(bytes.array());
            }
            out.writeLong(crc.getValue());
        }
    }

    /** Removes the checkpoint once the fit's results are written. */
    public void discard() {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            log.accept("Could not remove the checkpoint " + file + ": " + e);
        }
    }
}
