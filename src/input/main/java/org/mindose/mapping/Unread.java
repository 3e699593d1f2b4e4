package org.mindose.mapping;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mindose.cells.Cell;
import org.mindose.cells.Field;
import org.mindose.cells.Findings;
import org.mindose.cells.Lexicon;
import org.mindose.cells.Table;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.roles.Layout;
import org.mindose.roles.Roles;

/** Tells the user of all that a guess leaves out, since any of it could change what the rest means. */
final class Unread {
    private static final int SAMPLES = 3;
    /** So many of a column's different cells are searched for the most telling. */
    private static final int SEARCHED = 2000;

    private Unread() {}

    /** Returns some of a column's cells for a question to the user, first those that speak of treatment. No result may hold them. */
    static String samples(Table table, Field field) {
        return Findings.quote(table.filled(field)
                .map(Cell::text)
                .distinct()
                .limit(SEARCHED)
                .sorted(Comparator.comparing(
                        Lexicon.part("telling").asPredicate().negate()::test))
                .limit(SAMPLES)
                .toList());
    }

    /** Returns the one warning that names every ignored column that holds anything, and every column with words that were passed over. */
    static List<Warning> warning(List<Table> tables, boolean takesMapping) {
        String unread = tables.stream()
                .flatMap(table -> Stream.of(parts(table).collect(Collectors.joining(", ")))
                        .filter(parts -> !parts.isEmpty())
                        .map(parts -> "In " + table.name() + ": " + parts + "."))
                .collect(Collectors.joining(" "));
        if (!takesMapping && !unread.isEmpty()) {
            return List.of(Warning.of(WarningCode.CHECK_PLANS, "Not all of the plans were read. " + unread));
        }
        return unread.isEmpty()
                ? List.of()
                : List.of(Warning.of(WarningCode.UNCONFIRMED_READING, "Not all of the table was read. " + unread));
    }

    private static Stream<String> parts(Table table) {
        return table.fields().stream().flatMap(field -> {
            boolean whole = field.is("") || Layout.SKIP.isOf(table);
            boolean unread = table.filled(field)
                    .anyMatch(cell -> whole || (!field.words().isEmpty() && isPassedOver(field, cell)));
            return unread ? Stream.of((whole ? "" : "some words under ") + field.heading()) : Stream.empty();
        });
    }

    private static boolean isPassedOver(Field field, Cell cell) {
        String meaning =
                field.words().getOrDefault(cell.text(), field.words().containsKey(Field.OTHERS) ? Roles.OTHER : "");
        return !field.is(Roles.UNIT, Roles.EVID)
                && List.of(Roles.OTHER, Roles.OTHER_DRUG, Roles.CYTOREDUCTIVE, Roles.SKIP)
                        .contains(meaning);
    }
}
