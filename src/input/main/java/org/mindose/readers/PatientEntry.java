package org.mindose.readers;

import java.util.List;
import java.util.function.Supplier;
import org.mindose.cohort.Patient;
import org.mindose.cohort.SourceRow;

/**
 * One patient as the tables give them, with the rows that they came from.
 *
 * @param source the row that declared the clones, or else the patient's first row
 * @param patient the patient, who has both clones unless the table declares others
 * @param origin the time of day 0, on the scale of the {@link Timeline}
 * @param visitRows the row of each visit
 * @param rows each row that was used, beside what was read from it
 */
record PatientEntry(
        ValueSource source,
        Patient patient,
        double origin,
        List<ValueSource> visitRows,
        List<Supplier<SourceRow>> rows) {
    String id() {
        return patient.id();
    }
}
