package org.mindose.readers;

import org.mindose.mapping.Mapping;
import org.mindose.notice.Flags;
import org.mindose.notice.Refusal;

/** The refusal of a table, with its mapping as far as that got, and the open questions marked. */
public final class Unsettled extends Refusal {
    private static final long serialVersionUID = 1;

    private final String mapping;

    Unsettled(Refusal cause, boolean asks, String mapping) {
        super(
                cause.getMessage()
                        + (asks
                                ? "\nA mapping can settle this without a change to the table: edit the " + Mapping.NAME
                                        + " that 'check " + Flags.OUT + " DIR' writes, and give it with "
                                        + Flags.MAPPING + "."
                                : ""),
                cause);
        this.mapping = mapping;
    }

    public String mapping() {
        return mapping;
    }
}
