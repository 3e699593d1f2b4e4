package org.mindose.store;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mindose.numerics.SampleStatistics;

class CheckpointFileTest {
    private final List<String> log = new ArrayList<>();

    @TempDir
    Path folder;

    private CheckpointFile file(String key) {
        return new CheckpointFile(folder, "217", "0".repeat(24) + key, Duration.ZERO, log::add);
    }

    @Test
    void restoresEveryBit() {
        double[] saved = {Math.PI, -0.0, Double.NaN, Double.MIN_VALUE};
        file("a").offer(List.of(saved));
        double[] restored = new double[4];
        file("a").restore(List.of(restored));
        assertArrayEquals(saved, restored);
    }

    @Test
    void anyDamagedOrForeignFileIsReportedAndChangesNothing() throws IOException {
        file("a").offer(List.of(new double[] {1, 2}, new double[] {3}));
        Path path = folder.toFile().listFiles()[0].toPath();
        byte[] whole = Files.readAllBytes(path);
        List<double[]> state = List.of(new double[2], new double[1]);
        file("b").restore(state);
        for (int i = 0; i < whole.length; i++) {
            byte[] flipped = whole.clone();
            flipped[i] ^= 4;
            for (byte[] bytes : List.of(flipped, Arrays.copyOf(whole, i))) {
                Files.write(path, bytes);
                file("a").restore(state);
            }
        }
        assertArrayEquals(new double[3], SampleStatistics.concatenate(state.toArray(double[][]::new)));
        assertEquals(
                1 + 2 * whole.length,
                log.stream()
                        .filter(line -> line.startsWith("Ignored the checkpoint"))
                        .count());
    }

    @Test
    void discardingAlsoDeletesAnOldPartialFile() throws IOException {
        Path partial = Files.createFile(folder.resolve("217-" + "0".repeat(24) + ".checkpoint.1.partial"));
        Files.setLastModifiedTime(partial, FileTime.fromMillis(0));
        file("a").offer(List.of(new double[1]));
        file("a").discard();
        assertEquals(Map.of(), Folders.files(folder));
    }
}
