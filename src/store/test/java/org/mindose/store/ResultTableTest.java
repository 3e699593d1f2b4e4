package org.mindose.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The expected headers and names are those that the manual gives. */
class ResultTableTest {
    @Test
    void fillsEachPatternOfAHeaderInTurn() {
        assertEquals(
                List.of("patient", "day", "dose", "vaf", "wt", "clones", "age"),
                ResultTable.COHORT.header(List.of("vaf", "wt"), List.of("age")));
        assertEquals(List.of("log_lik.1", "log_lik.2"), ResultTable.LOG_LIKELIHOOD.header(List.of("1", "2")));
    }

    @Test
    void numbersTheChainsFromOne() {
        assertEquals("chain-1.csv", ResultTable.CHAIN.fileName(0));
    }

    @Test
    void keepsMeaningsOutOfEveryHeader() {
        for (ResultTable table : ResultTable.values()) {
            for (String name : table.header(List.of("a"), List.of("b"))) {
                assertTrue(name.matches("[a-z0-9_.]+"), table + ": " + name);
            }
        }
    }
}
