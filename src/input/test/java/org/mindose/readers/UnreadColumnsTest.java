package org.mindose.readers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * An unread column gets a note if it cannot change a dose or a VAF, and a warning otherwise. The tables are synthetic.
 */
class UnreadColumnsTest {
    private static final String WARNING = "Warning: Not all of the table was read. In a.csv: ";

    /** Returns the notes and warnings on a table with further columns, after checking its doses and VAFs. */
    private static String messages(String headings, String first, String second) {
        String table = "patient;day;dose (µg/week);vaf;" + headings + "\nA;0;90;0.6;" + first + "\nA;200;;0.5;" + second
                + "\n";
        Tables.Outcome read = Tables.read(List.of(Tables.file("a.csv", table)), List.of());
        assertEquals("A 0:90 | 0:0.6 200:0.5", read.meaning());
        return read.messages();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Hct                 | 47     | 44.5
            Hct (%)             | 47%    | 44%
            Hkt                 | 0,47   | NA
            Hb (g/dL)           | 14     | 13.2
            hb_g_dl             | 14     | 13.2
            WBC (x10^9/L)       | 11.2   | 7
            Leukozyten (/nl)    | 11.2   | 7
            Platelet count      | 1,204  | 455
            Platelets (10³/µL)  | 612    | 455
            LDH [U/L]           | >900   | 240
            Age (years)         | 61     | 62
            Age at diagnosis    | 58     | 58
            WT (kg)             | 70.5   | 71
            Sex                 | F      | F
            Gender (M/F)        | male   | male
            Geschlecht          | männlich | männlich
            """)
    void aLaboratoryOrDemographicColumnIsOnlyNoted(String heading, String first, String second) {
        String messages = messages(heading, first, second);
        assertTrue(messages.contains("a.csv: ignored '" + heading + "'"), messages);
        assertFalse(messages.contains("Warning"), messages);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Comments              | tired | well
            Comments              | 1     | 2
            Xyz                   | 47    | 44
            Hb                    | 14    | 9 (took half)
            Hb (half dose if low) | 14    | 9
            Hb dose factor        | 1     | 0.5
            Sex                   | F     | F (took half)
            """)
    void freeTextAndUnknownHeadingsAreWarnedOf(String heading, String first, String second) {
        String messages = messages(heading, first, second);
        assertTrue(messages.contains(WARNING + "'" + heading + "'."), messages);
    }

    @Test
    void theWarningNamesOnlyTheOtherColumns() {
        String messages = messages("Hct;Comments;Age", "47;tired;61", "44;;61");
        assertTrue(messages.contains("ignored 'Hct', 'Age'"), messages);
        assertTrue(messages.contains(WARNING + "'Comments'."), messages);
    }

    @Test
    void aRemarkIsFoundBelowThousandsOfNumbers() {
        String table = IntStream.range(0, 2100)
                .mapToObj(day -> "A," + day + ",0.5,," + (100 + day) + "\n")
                .collect(
                        Collectors.joining("", "patient,day,vaf,dose,Plt\nA,0,,90,\n", "A,2100,0.5,,99 (took half)\n"));
        String messages =
                Tables.read(List.of(Tables.file("a.csv", table)), List.of()).messages();
        assertTrue(messages.contains(WARNING + "'Plt'."), messages);
    }

    @Test
    void aLongHeadingIsNotCutWithinACharacter() {
        String messages = messages("x" + "😀".repeat(40), "47", "44");
        assertTrue(messages.contains("😀…"), messages);
        assertTrue(StandardCharsets.UTF_8.newEncoder().canEncode(messages));
    }
}
