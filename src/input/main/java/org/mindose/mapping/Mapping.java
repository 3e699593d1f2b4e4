package org.mindose.mapping;

import static org.mindose.roles.Roles.UNIT;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.mindose.api.Column;
import org.mindose.cells.DateReader;
import org.mindose.cells.Field;
import org.mindose.cells.NumberReader;
import org.mindose.cells.QuestionSubject;
import org.mindose.cells.Table;
import org.mindose.roles.Roles;
import org.mindose.roles.TableLayout;

/**
 * Everything that is needed to read the input without guessing: each table's layout, and each column's role, unit and
 * words.
 *
 * @param tables the tables; they have no rows if the mapping was read from a file
 * @param otherDrugs how the start of one drug affects the patient's other drugs
 */
public record Mapping(
        List<Table> tables, DateReader.DateOrder dateOrder, NumberReader.DecimalMark decimal, OtherDrugs otherDrugs) {
    public static final String NAME = "mapping.yaml";

    static final int VERSION = 1;
    static final Map<String, List<String>> SETTINGS = Map.of(
            "date_order", List.of("dmy", "mdy"),
            "decimal", List.of("dot", "comma"),
            "other_drugs", List.of("beside", "instead"));

    /** Whether a drug that starts, in a column of several drugs, is taken beside the previous one or instead of it. */
    public enum OtherDrugs {
        /** Like {@code BESIDE}, except that the user is asked if no row says whether interferon went on. */
        AUTO,
        BESIDE,
        INSTEAD
    }

    /** Returns the tables that are to be read. */
    public List<Table> tablesToRead() {
        return tables.stream().filter(table -> !TableLayout.SKIP.isOf(table)).toList();
    }

    /** Returns the possible answers to a question. The list is empty if any text is allowed. */
    public List<String> choices(QuestionSubject subject, List<Column> measured) {
        return switch (subject.kind()) {
            case SETTING -> SETTINGS.getOrDefault(subject.column(), List.of());
            case ROLE -> Roles.all(measured);
            case UNIT -> List.of();
            case WORD -> meaningsOfWord(subject, measured);
        };
    }

    private List<String> meaningsOfWord(QuestionSubject subject, List<Column> measured) {
        List<String> meanings = new ArrayList<>();
        for (Table table : tables) {
            for (Field field : table.fields()) {
                if (subject.isWordOf(table, field)) {
                    meanings.addAll(Roles.meanings(field.role(), measured));
                }
            }
        }
        return meanings;
    }
}
