package org.mindose.readers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mindose.Cli;

/** Each file under {@code tables/} has beside it the right table, written out by hand, or the parts of its refusal. */
class TablesTest {
    private static final Path FOLDER = Cli.RESOURCES.resolve("tables");

    static Stream<String> files() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files
                    .map(file -> file.getFileName().toString())
                    .filter(name -> name.matches(".*\\.(csv|xlsx)"))
                    .sorted()
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    void givesTheRightTableOrNamesTheCause(String file, @TempDir Path folder) throws IOException {
        Function<String, Path> beside = ending -> FOLDER.resolve(file.replaceFirst("\\w+$", ending));
        Cli check = Cli.run(
                "check",
                FOLDER.resolve(file),
                Stream.of(beside.apply("doses")).filter(Files::exists).toList(),
                Files.exists(beside.apply("options")) ? Files.readAllLines(beside.apply("options")) : List.of());
        if (Files.exists(beside.apply("refused"))) {
            check.refused(file);
            check.refused(Files.readAllLines(beside.apply("refused")).toArray(String[]::new));
            return;
        }
        assertEquals(Cli.read(beside.apply("right")), check.succeeded().out());
        assertEquals(
                check.out(),
                Cli.ok("check", Files.writeString(folder.resolve("again.csv"), check.out()))
                        .out());
    }

    @ParameterizedTest
    @CsvSource({
        "title-and-footnotes,row 11: skipped",
        "unknown-columns,Not all of the table was read",
        "percent-bare,holds percentages",
        "patient-without-measurement,left out of the analysis",
        "dates-day-first,day first"
    })
    void saysWhatItAssumed(String name, String note) {
        String err = Cli.ok("check", FOLDER.resolve(name + ".csv")).err();
        assertTrue(err.contains(note), err);
    }

    @Test
    void warnsOfDosesThatLookLikeAnotherUnitAndOfPatientsWithoutOne(@TempDir Path folder) throws IOException {
        String err = Cli.ok(
                        "check",
                        Files.writeString(folder.resolve("a.csv"), "patient,day,dose,vaf\nA,0,12.9,0.5\nB,90,,0.5\n"))
                .err();
        assertTrue(err.contains("not per day, in mg") && err.contains("taken as 0 throughout. Patients: B."), err);
    }
}
