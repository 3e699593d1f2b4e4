package org.mindose.readers;

import java.util.List;
import java.util.function.Supplier;
import org.mindose.cohort.Patient;
import org.mindose.cohort.SourceRow;

/**
 * One patient, as the tables give them.
 *
 * @param source the row that declared the clones, or else the first
 * @param patient with both clones, unless they are declared
 * @param origin the time of day 0
 * @param visitRows the row of each visit
 * @param rows each row that counted, beside what was read from it
 */
record Entry(Source source, Patient patient, double origin, List<Source> visitRows, List<Supplier<SourceRow>> rows) {
    String id() {
        return patient.id();
    }
}
