package org.mindose.roles;

import static org.mindose.roles.Roles.DOSE;
import static org.mindose.roles.Roles.DVID;
import static org.mindose.roles.Roles.EVID;
import static org.mindose.roles.Roles.MDV;

import java.util.List;
import org.mindose.api.Column;
import org.mindose.cells.Cell;
import org.mindose.cells.Field;
import org.mindose.cells.Row;
import org.mindose.cells.Table;

/** Tells which of a row's cells count. In the records of NONMEM and Monolix, a 0 may only mean that nothing applies. */
public final class Events {
    private final Table table;
    private final List<Field> values;
    private final boolean applies;
    private final boolean padsAmounts;

    public Events(Table table, List<Column> measured) {
        this.table = table;
        values = table.all(Roles.values(measured).toArray(String[]::new));
        applies = Layout.EVENTS.isOf(table);
        padsAmounts = applies
                && table.rows().stream().anyMatch(row -> table.cell(row, DOSE).isZero() && hasValue(row));
    }

    boolean isFilled(Row row) {
        return values.stream().anyMatch(field -> !field.cell(row).isMissing());
    }

    /** Says whether a row is a record of a dose alone, which adds to any other at its time. */
    public boolean adds(Row row) {
        return applies && !hasValue(row);
    }

    /** MDV 1 beside a flag of censoring only keeps the value from a method that cannot use a limit. */
    boolean measures(Row row, boolean below) {
        if (!applies) {
            return true;
        }
        boolean placeholder = !hasValue(row) && (doses(row) || (table.has(DVID) && !isSet(row, DVID)));
        Cell event = table.cell(row, EVID);
        return !placeholder && (event.isMissing() || event.text().equals("observation")) && (below || !isSet(row, MDV));
    }

    /** Says whether a row's amount counts. Without EVID, one of 0 is a stop only on a row of its own that cannot be a missed sample. */
    public boolean doses(Row row) {
        return !applies
                || table.cell(row, EVID).text().equals(DOSE)
                || (hasAmount(row) && !hasStrayAmount(row))
                || (isBareZero(row) && !couldBeSample(row) && (isSet(row, MDV) || table.has(DVID) || !isFilled(row)));
    }

    /** Says whether a row has an amount, although its EVID says that it is no dose. */
    public boolean hasStrayAmount(Row row) {
        return applies && table.cell(row, EVID).text().matches("observation|other") && hasAmount(row);
    }

    private boolean hasAmount(Row row) {
        return table.all(DOSE).stream()
                .map(field -> field.cell(row))
                .anyMatch(cell -> !cell.isMissing() && !cell.isZero());
    }

    /** Says whether a row was taken as a missed sample, although it could be a stop. */
    public boolean isMissedSample(Row row) {
        return applies && isBareZero(row) && couldBeSample(row) && (isSet(row, MDV) || !isFilled(row));
    }

    /** Returns a cell about a dose, which is empty if it is a placeholder. */
    public Cell orEmpty(Cell cell) {
        return applies && cell.isZero() ? Cell.EMPTY : cell;
    }

    private boolean isBareZero(Row row) {
        return !table.has(EVID)
                && !isSet(row, DVID)
                && !hasValue(row)
                && table.cell(row, DOSE).isZero();
    }

    private boolean couldBeSample(Row row) {
        return padsAmounts && (isSet(row, MDV) || !table.has(DVID));
    }

    private boolean hasValue(Row row) {
        return values.stream().map(field -> field.cell(row)).anyMatch(cell -> !cell.isMissing() && !cell.isZero());
    }

    private boolean isSet(Row row, String role) {
        Cell cell = table.written(row, role);
        return !cell.isMissing() && !cell.isZero();
    }
}
