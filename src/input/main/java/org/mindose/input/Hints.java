package org.mindose.input;

import org.mindose.table.DateReader;
import org.mindose.table.NumberReader;

/**
 * What the user has settled about their table. An empty text, or {@code AUTO}, leaves it to the reader.
 *
 * @param columns pairs of a column's name and its heading
 */
public record Hints(
        String columns,
        String doseUnit,
        FractionUnit vafUnit,
        String timeUnit,
        DateReader.Order dateOrder,
        NumberReader.Decimal decimal) {
    public static final Hints NONE =
            new Hints("", "", FractionUnit.AUTO, "", DateReader.Order.AUTO, NumberReader.Decimal.AUTO);

    /** How a column of fractions is written. */
    public enum FractionUnit {
        AUTO,
        FRACTION,
        PERCENT
    }

    /** Returns the hints that hold for a file of plans, whose doses and times are written as the table's are. */
    Hints forPlans(boolean ownDoseUnit, boolean ownTimeUnit) {
        return new Hints(
                "", ownDoseUnit ? "" : doseUnit, FractionUnit.AUTO, ownTimeUnit ? "" : timeUnit, dateOrder, decimal);
    }

    /** Returns the hints that also hold for the user's other files. */
    public Hints forOtherFiles() {
        return new Hints("", "", FractionUnit.AUTO, "", dateOrder, decimal);
    }
}
