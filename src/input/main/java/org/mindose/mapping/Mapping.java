package org.mindose.mapping;

import java.util.List;
import org.mindose.cells.DateReader;
import org.mindose.cells.Field;
import org.mindose.cells.NumberReader;
import org.mindose.cells.Table;
import org.mindose.roles.Layout;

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

    /** Says whether the meaning of any word is open. */
    public boolean isOpen() {
        return tables.stream()
                .flatMap(table -> table.fields().stream())
                .anyMatch(field -> field.words().containsValue(Field.OPEN));
    }
}
