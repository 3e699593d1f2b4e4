package org.mindose.mapping;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.mindose.cells.Cell;
import org.mindose.cells.Field;
import org.mindose.cells.Findings;
import org.mindose.cells.Lexicon;
import org.mindose.cells.Table;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.roles.Roles;
import org.mindose.roles.TableLayout;

/**
 * Reports the columns and words that a guessed mapping does not read, since they could change the meaning of the rest.
 */
final class UnreadColumns {
    private static final int MAX_EXAMPLES = 3;
    /** The examples are chosen among this many of a column's distinct cells. */
    private static final int MAX_EXAMINED_CELLS = 2000;

    private UnreadColumns() {}

    /**
     * Quotes a few of a column's cells for a question, preferring those that mention a treatment. The cells may be
     * private, so they must not appear in any result.
     */
    static String examples(Table table, Field field) {
        return Findings.quote(table.filledCells(field)
                .map(Cell::text)
                .distinct()
                .limit(MAX_EXAMINED_CELLS)
                .sorted(Comparator.comparing(
                        Lexicon.namedPattern("treatment_keyword").asPredicate().negate()::test))
                .limit(MAX_EXAMPLES)
                .toList());
    }

    /**
     * Records one warning that names every filled column that is not read, and every column with words that are not
     * analysed. Laboratory values and demographics, which cannot change a dose or a VAF, are named in a note instead.
     *
     * @param takesMapping whether the user can confirm the reading with a mapping, which is not so for plans
     */
    static void report(List<Table> tables, boolean takesMapping, Findings findings) {
        List<String> sentences = new ArrayList<>();
        for (Table table : tables) {
            List<String> unread = new ArrayList<>();
            List<String> unrelated = new ArrayList<>();
            for (Field field : table.fields()) {
                if (table.filledCells(field).findAny().isEmpty()) {
                    continue;
                }
                if (field.hasRole("") || TableLayout.SKIP.isOf(table)) {
                    List<String> headings = isUnrelated(table, field) ? unrelated : unread;
                    headings.add(field.heading());
                } else if (!field.words().isEmpty()
                        && table.filledCells(field).anyMatch(cell -> isNotAnalysed(field, cell))) {
                    unread.add("some words under " + field.heading());
                }
            }
            if (!unrelated.isEmpty()) {
                findings.note(table.name() + ": ignored " + String.join(", ", unrelated)
                        + ", since laboratory values and demographics change no dose and no VAF.");
            }
            if (!unread.isEmpty()) {
                sentences.add("In " + table.name() + ": " + String.join(", ", unread) + ".");
            }
        }
        if (!sentences.isEmpty()) {
            findings.warn(List.of(warning(String.join(" ", sentences), takesMapping)));
        }
    }

    private static Warning warning(String unread, boolean takesMapping) {
        if (!takesMapping) {
            return Warning.of(WarningCode.CHECK_PLANS, "Not all of the plans were read. " + unread);
        }
        return Warning.of(WarningCode.UNCONFIRMED_READING, "Not all of the table was read. " + unread);
    }

    /** Says whether a column is one that the section [unrelated heading] of words.txt describes. */
    private static boolean isUnrelated(Table table, Field field) {
        RuleConditions conditions = new RuleConditions(table, field, List.of());
        return Lexicon.section("unrelated heading").stream().anyMatch(conditions::satisfies);
    }

    /** Says whether a cell has a meaning that is not analysed, such as another test or another drug. */
    private static boolean isNotAnalysed(Field field, Cell cell) {
        String meaning =
                field.words().getOrDefault(cell.text(), field.words().containsKey(Field.OTHERS) ? Roles.OTHER : "");
        return !field.hasRole(Roles.UNIT, Roles.EVID)
                && List.of(Roles.OTHER, Roles.OTHER_DRUG, Roles.CYTOREDUCTIVE, Roles.SKIP)
                        .contains(meaning);
    }
}
