package org.mindose.cohort;

import java.util.List;
import org.mindose.api.Column;
import org.mindose.api.Measurement;
import org.mindose.api.ObservationModel;

/** The measurements of one patient on one day. A day before 0 counts as day 0. */
public record Visit(double day, Measurement measurement) {
    /** Says whether the visit has the measurement that an observation model reads. */
    public boolean has(ObservationModel observation) {
        return has(observation.columns());
    }

    public boolean has(List<Column> columns) {
        for (Column column : columns) {
            if (!measurement.values().containsKey(column.name())) {
                return false;
            }
        }
        return true;
    }
}
