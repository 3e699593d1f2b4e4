package org.mindose.mapping;

import static org.mindose.roles.Roles.UNIT;

import java.util.List;
import java.util.Map;
import org.mindose.api.Column;
import org.mindose.cells.DateReader;
import org.mindose.cells.NumberReader;
import org.mindose.cells.Subject;
import org.mindose.cells.Table;
import org.mindose.roles.Layout;
import org.mindose.roles.Roles;

/**
 * All that is needed to read some tables without a guess: their layouts, and each column's role, unit and words.
 *
 * @param tables without rows, if they come from a file of a mapping
 * @param otherDrugs how a drug's row bears on the patient's other drugs
 */
public record Mapping(
        List<Table> tables, DateReader.Order dateOrder, NumberReader.Decimal decimal, OtherDrugs otherDrugs) {
    public static final String NAME = "mapping.yaml";

    static final int VERSION = 1;
    static final Map<String, List<String>> SETTINGS = Map.of(
            "date_order", List.of("dmy", "mdy"),
            "decimal", List.of("dot", "comma"),
            "other_drugs", List.of("beside", "instead"));

    /** In a column of drugs, whether one that starts joins the one before it, or takes its place. */
    public enum OtherDrugs {
        /** As {@code BESIDE}, but that interferon is not taken to go on unless a row says so. */
        AUTO,
        BESIDE,
        INSTEAD
    }

    /** Returns the tables that are to be read. */
    public List<Table> read() {
        return tables.stream().filter(table -> !Layout.SKIP.isOf(table)).toList();
    }

    /** Returns the answers that a question can have; nothing if it takes any text. */
    public List<String> choices(Subject subject, List<Column> measured) {
        return switch (subject.kind()) {
            case SETTING -> SETTINGS.getOrDefault(subject.column(), List.of());
            case ROLE -> Roles.all(measured);
            case UNIT -> List.of();
            case WORD ->
                tables.stream()
                        .flatMap(table -> table.fields().stream().filter(field -> subject.isWordOf(table, field)))
                        .flatMap(field -> Roles.meanings(field.role(), measured).stream())
                        .toList();
        };
    }
}
