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

/**
 * Decides whether a row is a dose or an observation, by the conventions of NONMEM and Monolix. In their event records,
 * a 0 may be only a placeholder. In any other layout, every cell counts as it is written.
 *
 * <p>The column EVID gives the kind of event (0 for an observation, 1 for a dose), MDV marks a missing measurement, and
 * DVID says which quantity was measured.
 */
public final class EventRecords {
    private final Table table;
    private final List<Field> values;
    /** Whether the table holds event records. */
    private final boolean hasEventRecords;
    /** Whether some rows of observations have an amount of 0, which is then a placeholder. */
    private final boolean hasPlaceholderAmounts;

    public EventRecords(Table table, List<Column> measured) {
        this.table = table;
        values = table.fieldsWithRole(Roles.values(measured).toArray(String[]::new));
        hasEventRecords = TableLayout.EVENTS.isOf(table);
        hasPlaceholderAmounts = hasEventRecords
                && table.rows().stream().anyMatch(row -> table.cell(row, DOSE).isZero() && hasNonZeroMeasurement(row));
    }

    /** Says whether any column of measurements is filled in a row, if only with 0. */
    boolean hasMeasurementCell(Row row) {
        return values.stream().anyMatch(field -> !field.cell(row).isMissing());
    }

    /** Says whether a row is an event record without a measurement. Its dose adds to any other at the same time. */
    public boolean isAdditiveDose(Row row) {
        return hasEventRecords && !hasNonZeroMeasurement(row);
    }

    /**
     * Says whether a row's value is an observation. MDV 1 marks a missing value, except beside a censoring flag, where
     * it only hides the value from estimation methods that cannot use a limit.
     *
     * @param below whether the row is flagged as below the limit of quantification
     */
    boolean isObservation(Row row, boolean below) {
        if (!hasEventRecords) {
            return true;
        }
        boolean placeholder =
                !hasNonZeroMeasurement(row) && (isDose(row) || (table.has(DVID) && !isNonZero(row, DVID)));
        Cell event = table.cell(row, EVID);
        return !placeholder
                && (event.isMissing() || event.text().equals("observation"))
                && (below || !isNonZero(row, MDV));
    }

    /**
     * Says whether a row's amount is a dose. Without an EVID column, an amount of 0 is a stop only on a row that has no
     * measurement and cannot be a missed sample.
     */
    public boolean isDose(Row row) {
        return !hasEventRecords
                || table.cell(row, EVID).text().equals(DOSE)
                || (hasAmount(row) && !hasAmountWithoutDoseEvent(row))
                || (isUnexplainedZero(row)
                        && !couldBeSample(row)
                        && (isNonZero(row, MDV) || table.has(DVID) || !hasMeasurementCell(row)));
    }

    /** Says whether a row has an amount, although its EVID says that it is not a dose. */
    public boolean hasAmountWithoutDoseEvent(Row row) {
        return hasEventRecords && table.cell(row, EVID).text().matches("observation|other") && hasAmount(row);
    }

    private boolean hasAmount(Row row) {
        return table.fieldsWithRole(DOSE).stream()
                .map(field -> field.cell(row))
                .anyMatch(cell -> !cell.isMissing() && !cell.isZero());
    }

    /** Says whether a row was taken as a missed sample, although it could be a stop. */
    public boolean isMissedSample(Row row) {
        return hasEventRecords
                && isUnexplainedZero(row)
                && couldBeSample(row)
                && (isNonZero(row, MDV) || !hasMeasurementCell(row));
    }

    /** Returns a cell, or an empty cell if it is an event record's placeholder 0. */
    public Cell withoutPlaceholder(Cell cell) {
        return hasEventRecords && cell.isZero() ? Cell.EMPTY : cell;
    }

    /** Says whether a row has an amount of 0, and no EVID, DVID or measurement that explains it. */
    private boolean isUnexplainedZero(Row row) {
        return !table.has(EVID)
                && !isNonZero(row, DVID)
                && !hasNonZeroMeasurement(row)
                && table.cell(row, DOSE).isZero();
    }

    private boolean couldBeSample(Row row) {
        return hasPlaceholderAmounts && (isNonZero(row, MDV) || !table.has(DVID));
    }

    /** Says whether a row has a measurement other than 0. */
    private boolean hasNonZeroMeasurement(Row row) {
        return values.stream().map(field -> field.cell(row)).anyMatch(cell -> !cell.isMissing() && !cell.isZero());
    }

    private boolean isNonZero(Row row, String role) {
        Cell cell = table.rawCell(row, role);
        return !cell.isMissing() && !cell.isZero();
    }
}
