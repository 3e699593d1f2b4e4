package org.mindose.store;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheTest {
    private static final double[] AWKWARD = {
        Math.PI, 0.1 + 0.2, -0.0, Double.MIN_VALUE, Double.NaN, Double.POSITIVE_INFINITY
    };

    private final Cache<double[]> cache = Cache.of("work", double[].class, "seed", 1);

    @TempDir
    Path folder;

    @Test
    void restoresEveryBitButOnlyUnderTheSameKey() {
        assertEquals(Optional.empty(), cache.read(folder));
        Output.into(folder, out -> cache.write(out, AWKWARD));
        assertArrayEquals(AWKWARD, cache.read(folder).orElseThrow());
        assertEquals(
                Optional.empty(), Cache.of("work", double[].class, "seed", 2).read(folder));
    }

    @Test
    void ignoresADamagedFile() throws IOException {
        Output.into(folder, out -> cache.write(out, AWKWARD));
        Path file = folder.resolve(Cache.file("work"));
        String text = Files.readString(file);
        for (String damaged :
                List.of("", "null", "{}", text.substring(0, text.length() / 2), text.replace("3.14", "3.15"))) {
            Files.writeString(file, damaged);
            assertEquals(Optional.empty(), cache.read(folder), damaged);
        }
    }
}
