package org.mindose.readers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mindose.numerics.Seeds;

/** A mapping that is given back with another table, or with a mistake in it. */
class MappingTest {
    private static final String TABLE = "patient,day,drug,dose,vaf,Hb\nA,0,Pegasys,90,0.6,14\n";

    @TempDir
    Path folder;

    private static String written(String table) {
        return Tables.read(List.of(Tables.file("a.csv", table)), List.of()).mapping();
    }

    private Tables.Outcome read(String table, String mapping) throws IOException {
        return Tables.read(
                List.of(Tables.file("renamed.csv", table)),
                List.of(),
                Files.writeString(folder.resolve("m.yaml"), mapping));
    }

    @Test
    void itFitsATableWithFurtherRowsAndItsColumnsInAnotherOrder() throws IOException {
        assertEquals(
                "A 0:90 | 0:0.6; B 0:45 | 9:0.5",
                read("vaf,patient,day,dose,drug\n0.6,A,0,90,PEGASYS\n,B,0,45,\n0.5,B,9,,\n", written(TABLE))
                        .meaning());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Hb      | Hb,Stop | the column 'Stop' is not in the mapping
            Pegasys | Besremi | row 2, patient 'A': 'Besremi' under 'drug'
            90      | pause   | row 2, patient 'A': 'pause' under 'dose'
            0.6     | 60      | '60' under 'vaf' is out of range
            ,dose   | ,Dosis  | has no column 'dose', which the mapping reads as 'dose'
            """)
    void aTableThatNoLongerFitsIsRefusedByName(String old, String changed, String message) throws IOException {
        String meaning = read(TABLE.replace(old, changed), written(TABLE)).meaning();
        assertTrue(meaning.startsWith("refused: ") && meaning.contains(message), meaning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Hb: ignore        | Hb: ignor         | Did you mean 'ignore'?
            Pegasys: pegasys  | Pegasys: pegasus  | Did you mean 'pegasys'?
            format_version: 1 | format_version: 2 | Use a newer one
            unit: fraction    | unit: %           | in quotes
            Hb: ignore        | vaf: ignore       | Duplicate field 'vaf'
            """)
    void aMistakeIsRefusedWithItsLine(String old, String changed, String message) throws IOException {
        String mapping = written(TABLE);
        long line = mapping.substring(0, mapping.indexOf(old) + 1).lines().count();
        String meaning = read(TABLE, mapping.replace(old, changed)).meaning();
        assertTrue(meaning.startsWith("refused: m.yaml, line " + line + ": ") && meaning.contains(message), meaning);
    }

    @Test
    void anyHeadingOrWordComesBackAsItWasWritten() throws IOException {
        String signs = "ab µé漢😀:#,'\"\\{}[]&*!|>%@`?-\t\n\u0085\u2028\u0007";
        int[] points = signs.codePoints().toArray();
        for (int seed = 0; seed < 100; seed++) {
            RandomGenerator random = Seeds.stream(seed, "texts");
            Supplier<String> text = () -> "\"q"
                    + random.ints(random.nextInt(1, 200), 0, points.length)
                            .mapToObj(i -> Character.toString(points[i]))
                            .collect(Collectors.joining())
                            .replace("\"", "\"\"")
                    + "z\"";
            String table =
                    "patient,day,dose,test,value," + text.get() + "\nA,0,90,JAK2,0.6,7\nA,9,," + text.get() + ",5,\n";
            Tables.Outcome read = read(table, written(table));
            assertEquals("A 0:90 | 0:0.6", read.meaning(), "seed " + seed);
            assertFalse(read.messages().contains("Not all of the table"), read.messages());
        }
    }

    @Test
    void fractionsAreNoticedUnderAMappingOfPercentages() throws IOException {
        String meaning = read(TABLE, written(TABLE.replace("0.6", "60"))).meaning();
        assertTrue(meaning.contains("row 2, patient 'A': '0.6' under 'vaf' may be a fraction"), meaning);
    }

    @Test
    void anEditorsTabsAndCurledQuotesDoNotMatter() throws IOException {
        String mapping = written(TABLE).replace("  ", "\t").replace("unit: fraction", "unit: “fraction”");
        assertEquals("A 0:90 | 0:0.6", read(TABLE, mapping).meaning());
    }

    @Test
    void twoColumnsCannotBothGiveTheTime() throws IOException {
        String meaning =
                read(TABLE, written(TABLE).replace("Hb: ignore", "Hb: day")).meaning();
        assertTrue(meaning.contains("both 'day' and 'Hb' have the role 'day'"), meaning);
    }

    @Test
    void aDiagnosisThatIsNewCouldNameAnotherGene() throws IOException {
        String table = "patient,diagnosis,day,dose,vaf\nA,PV,0,90,0.6\n";
        String meaning = read(table + "B,ET CALR,0,90,0.4\n", written(table)).meaning();
        assertTrue(meaning.contains("row 3, patient 'B': 'ET CALR' under 'diagnosis'"), meaning);
    }
}
