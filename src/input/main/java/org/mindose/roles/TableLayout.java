package org.mindose.roles;

import java.util.Locale;
import org.mindose.cells.Table;

/** The conventions that a table's rows follow, beyond the roles of its columns. The mapping stores the label. */
public enum TableLayout {
    /** Every cell counts as it is written. */
    ROWS,
    /**
     * The event records of NONMEM and Monolix: a 0 fills the cells that do not apply, and an amount is an injection.
     */
    EVENTS,
    /** CDISC's exposure records, whose periods may end on the day of their last injection. */
    CDISC,
    /** The table is not read. */
    SKIP;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean isOf(Table table) {
        return table.layout().equals(label());
    }
}
