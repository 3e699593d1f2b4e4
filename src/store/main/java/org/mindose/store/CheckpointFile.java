package org.mindose.store;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.mindose.fit.Checkpoints;
import org.mindose.fit.FitSettings;
import org.mindose.fit.FitVariables;
import org.mindose.migration.LegacyCheckpoints;
import org.mindose.population.ParameterPoint;

/**
 * Saves and restores the state of a fit. The file holds a magic string, the format version, the fit's key, the checksum
 * of the build that wrote it, the sampler's arrays, and a CRC-32 of all that. The key is a checksum of the data,
 * settings and plugins, so only the same fit ever uses a checkpoint.
 *
 * <p>A change to the sampler's arrays needs a new format version, and a way to read the old one.
 */
public final class CheckpointFile implements Checkpoints {
    private static final String MAGIC = "mindose checkpoint";
    private static final int FORMAT_VERSION = 4;
    private static final int KEY_CHARACTERS_IN_NAME = 24;

    /** Up to this version, the arrays are those of earlier samplers, which {@link LegacyCheckpoints} reads. */
    private static final int LAST_LEGACY_VERSION = 3;

    private final Path folder;
    private final Path file;
    private final Instant started = Instant.now();
    private final String key;
    private final String buildChecksum = CacheKey.BUILD_CHECKSUM;
    private final Duration minInterval;
    private final Consumer<String> log;
    private long lastSaved = System.nanoTime();

    /**
     * Creates the checkpoint of one fit.
     *
     * @param minInterval the least time between two saves
     */
    public CheckpointFile(Path folder, String model, String key, Duration minInterval, Consumer<String> log) {
        this.folder = folder;
        file = folder.resolve(model + "-" + key.substring(0, KEY_CHARACTERS_IN_NAME) + ".checkpoint");
        this.key = key;
        this.minInterval = minInterval;
        this.log = log;
    }

    public boolean exists() {
        return Files.exists(file);
    }

    /**
     * Returns the chains' positions if the file is an undamaged checkpoint of an earlier sampler, and otherwise
     * nothing.
     */
    public Optional<List<ParameterPoint>> legacyPositions(FitVariables variables, FitSettings settings) {
        if (!exists()) {
            return Optional.empty();
        }
        try {
            SavedState saved = read(LAST_LEGACY_VERSION);
            // Version 3 had room for twice as many draws as were asked for.
            int rowsPerChain = (saved.version < 3 ? 1 : 2) * settings.draws();
            Optional<List<ParameterPoint>> positions =
                    LegacyCheckpoints.positions(saved.arrays, variables, settings.chains(), rowsPerChain);
            if (positions.isPresent()) {
                log.accept("The checkpoint " + file
                        + " is of an earlier sampler. The chains start from its positions, and warm up again.");
            }
            return positions;
        } catch (IOException reportedOnRestoring) {
            return Optional.empty();
        }
    }

    @Override
    public void restore(List<double[]> state) {
        if (!exists()) {
            return;
        }
        try {
            SavedState saved = read(FORMAT_VERSION);
            if (saved.version <= LAST_LEGACY_VERSION) {
                return;
            }
            require(lengths(saved.arrays).equals(lengths(state)), "it is damaged");
            for (int i = 0; i < state.size(); i++) {
                System.arraycopy(saved.arrays.get(i), 0, state.get(i), 0, state.get(i).length);
            }
            if (!saved.buildChecksum.equals(buildChecksum)) {
                log.accept(
                        "Another version of mindose wrote this checkpoint, so the draws may differ from those of a fit that never stopped.");
            }
            log.accept("Going on from the checkpoint " + file + ".");
        } catch (IOException e) {
            log.accept("Ignored the checkpoint " + file + ": "
                    + (e instanceof EOFException ? "it is cut short" : e.getMessage()) + ". Starting afresh.");
        }
    }

    private static List<Integer> lengths(List<double[]> arrays) {
        return arrays.stream().map(array -> array.length).toList();
    }

    /** A file's format version, the checksum of the build that wrote it, and the sampler's arrays. */
    private record SavedState(int version, String buildChecksum, List<double[]> arrays) {}

    private SavedState read(int newest) throws IOException {
        CRC32 crc = new CRC32();
        try (DataInputStream in =
                new DataInputStream(new CheckedInputStream(new BufferedInputStream(Files.newInputStream(file)), crc))) {
            require(
                    Arrays.equals(in.readNBytes(MAGIC.length()), MAGIC.getBytes(StandardCharsets.US_ASCII)),
                    "it is not a checkpoint");
            int version = in.readInt();
            require(version >= 1 && version <= newest, "it has another format version");
            require(in.readUTF().equals(key), "it belongs to another fit");
            SavedState saved = new SavedState(version, in.readUTF(), new ArrayList<>());
            while (in.available() > Long.BYTES) {
                int length = in.readInt();
                require(length >= 0 && length <= in.available() / Double.BYTES, "it is damaged");
                double[] array = new double[length];
                ByteBuffer.wrap(in.readNBytes(Double.BYTES * length))
                        .asDoubleBuffer()
                        .get(array);
                saved.arrays.add(array);
            }
            long sum = crc.getValue();
            require(in.readLong() == sum, "it is damaged");
            return saved;
        }
    }

    private static void require(boolean condition, String problem) throws IOException {
        if (!condition) {
            throw new IOException(problem);
        }
    }

    @Override
    public void offer(List<double[]> state) {
        if (System.nanoTime() - lastSaved < minInterval.toNanos()) {
            return;
        }
        try {
            Files.createDirectories(folder);
            // A job left over from a killed run may be saving the same fit, so each writer has a file of its own.
            Path partial = Files.createTempFile(folder, file.getFileName() + ".", ".partial");
            try {
                write(partial, state);
                Output.replace(partial, file);
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException e) {
            throw Output.writeFailure(file, e);
        }
        lastSaved = System.nanoTime();
    }

    private void write(Path to, List<double[]> state) throws IOException {
        CRC32 crc = new CRC32();
        try (DataOutputStream out = new DataOutputStream(
                new CheckedOutputStream(new BufferedOutputStream(Files.newOutputStream(to), 1 << 16), crc))) {
            out.writeBytes(MAGIC);
            out.writeInt(FORMAT_VERSION);
            out.writeUTF(key);
            out.writeUTF(buildChecksum);
            for (double[] array : state) {
                ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * array.length);
                bytes.asDoubleBuffer().put(array);
                out.writeInt(array.length);
                out.write(bytes.array());
            }
            out.writeLong(crc.getValue());
        }
    }

    /**
     * Deletes the checkpoint, once the fit's results are written. It also deletes partial files that a killed process
     * left before this one started.
     */
    public void discard() {
        if (!Files.isDirectory(folder)) {
            return;
        }
        try (Stream<Path> entries = Files.list(folder)) {
            Files.deleteIfExists(file);
            for (Path entry : entries.toList()) {
                if (String.valueOf(entry.getFileName()).startsWith(file.getFileName() + ".")
                        && Files.getLastModifiedTime(entry).toInstant().isBefore(started)) {
                    Files.delete(entry);
                }
            }
        } catch (IOException e) {
            log.accept("Could not remove the checkpoint " + file + ": " + e);
        }
    }
}
