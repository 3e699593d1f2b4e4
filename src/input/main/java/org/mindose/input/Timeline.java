package org.mindose.input;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.mindose.api.Clone;
import org.mindose.table.Findings;
import org.mindose.table.Row;
import org.mindose.table.Table;

/** One patient's rows, merged by time. Time is in days, or in days since 1970 where the table has dates. */
final class Timeline {
    final NavigableMap<Double, Moment> moments = new TreeMap<>();
    Optional<List<Clone>> declared = Optional.empty();
    /** The row that declared the clones, or else the patient's first. */
    Source source;

    Timeline(Source source) {
        this.source = source;
    }

    /** A row of a table. */
    record Source(Table table, Row row) {
        String place() {
            return table.place(row);
        }
    }

    /** A cell's value and where it came from. */
    record Fact(String column, Reading reading, Source source) {}

    /** All that the rows say of one time. The dose is in µg per week, or per injection where there is an interval. */
    static final class Moment {
        final List<Fact> facts = new ArrayList<>(4);

        Optional<Fact> fact(String column) {
            return facts.stream().filter(fact -> fact.column.equals(column)).findFirst();
        }

        Optional<Double> value(String column) {
            return fact(column).map(fact -> fact.reading.value());
        }

        /** Adds a value, unless an earlier row has given it; a different one is a fault. */
        void add(Fact fact, Findings findings) {
            Optional<Fact> earlier = fact(fact.column);
            if (earlier.isEmpty()) {
                facts.add(fact);
            } else if (!earlier.get().reading.equals(fact.reading)) {
                Source other = earlier.get().source;
                findings.fault(fact.source.place() + ": " + fact.column + " is " + fact.reading + ", but "
                        + other.table.name() + ", row " + other.row.number() + " gives " + earlier.get().reading
                        + " for the same day. Keep one of the two.");
            }
        }
    }
}
