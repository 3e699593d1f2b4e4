package org.mindose.roles;

import java.util.Locale;
import org.mindose.cells.Table;

/** The rules that a table's rows follow, beyond the roles of its columns. */
public enum Layout {
    ROWS,
    /** NONMEM's and Monolix's records: a 0 stands wherever nothing applies, and an amount is an injection. */
    EVENTS,
    /** CDISC's exposure, whose periods may end on the day of their last injection. */
    CDISC,
    /** Not read. */
    SKIP;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean isOf(Table table) {
        return table.layout().equals(label());
    }
}
