package org.mindose.cells;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mindose.Cli;
import org.mindose.Program;

/** Each call has its own JVM, with a 512 MB heap. */
@Tag("slow")
class LimitsTest {
    @TempDir
    Path folder;

    private Cli check(Path file) {
        return Program.start(
                        folder,
                        Map.of("MINDOSE_JAVA_OPTS", "-Xmx512m"),
                        Cli.HOME.resolve("bin/mindose"),
                        "check",
                        file,
                        "--out",
                        "out")
                .finish();
    }

    private Path rows(int count, IntFunction<String> row) throws IOException {
        return Files.write(
                folder.resolve("big.csv"),
                Stream.concat(
                                Stream.of("patient,day,dose,vaf,wt,het,hom"),
                                IntStream.range(0, count).mapToObj(row))
                        .toList());
    }

    private static String full(int i) {
        return "P" + i / 100 + "," + i % 100 * 30 + "," + (45 + i % 135) + ",0." + (1000 + i % 8999) + ","
                + (1 + i % 211) + "," + i % 97 + "," + i % 89;
    }

    @Test
    void theLargestTableIsReadInProportionalTime() throws IOException {
        long[] nanos = new long[2];
        for (int i = 0; i < 2; i++) {
            Path file = rows(i == 0 ? InputLimits.ROWS / 8 : InputLimits.ROWS - 1, LimitsTest::full);
            long start = System.nanoTime();
            check(file).succeeded();
            nanos[i] = System.nanoTime() - start;
        }
        assertEquals(
                InputLimits.ROWS,
                Files.readAllLines(folder.resolve("out/cohort.csv")).size());
        assertTrue(
                nanos[1] < 16 * nanos[0],
                "eight times the rows took " + (double) nanos[1] / nanos[0] + " times as long");
    }

    @Test
    void textPastEachLimitIsRefused() throws IOException {
        check(rows(InputLimits.ROWS + 1, LimitsTest::full)).refused("number of rows");
        check(rows(InputLimits.PATIENTS + 1, i -> "P" + i + ",0,90,0.5")).refused("number of patients");
        check(rows(1, i -> "A,0,90," + "1".repeat(15_000_000))).refused("cell's length");
        check(rows(1, i -> "1,".repeat(9_000_000))).refused("number of columns");
        check(rows(10_000, i -> "A" + ",".repeat(400) + "1")).refused("number of cells");
        check(rows(1, i -> "\n".repeat(InputLimits.FILE_BYTES))).refused("file's size");
    }

    @Test
    void aWorkbookThatUnpacksTooFarIsRefused() throws IOException {
        Path bomb = folder.resolve("bomb.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(bomb))) {
            zip.putNextEntry(new ZipEntry("xl/worksheets/sheet1.xml"));
            byte[] block = "<row/>".repeat(200_000).getBytes(StandardCharsets.UTF_8);
            for (int i = 0; i < 100; i++) {
                zip.write(block);
            }
        }
        check(bomb).refused("unpacked size");
    }
}
