package org.mindose.readers;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.mindose.api.Column;
import org.mindose.cells.Findings;
import org.mindose.roles.Roles;

/** All the values that were measured in one patient at one time, including replicates. */
final class Moment {
    /** Fractions of one day that are not marked as replicates are averaged only if they differ by at most this much. */
    private static final double REPLICATE_RANGE = 0.08;

    private final List<Fact> facts = new ArrayList<>(4);

    /** A measured value, with its quantity and the row that it came from. */
    record Fact(Column column, Reading reading, Source source) {
        /** Returns the label of this replicate: its cell in the replicate column, or else the name of its column. */
        private String replicate() {
            return source.table().has(Roles.REPLICATE)
                    ? source.table().cell(source.row(), Roles.REPLICATE).text()
                    : source.view().own().header().name();
        }
    }

    List<Fact> facts() {
        return facts;
    }

    void add(Fact fact) {
        facts.add(fact);
    }

    /**
     * Returns the value of one quantity: the mean of replicate fractions, or the sum of replicate counts. Values that
     * differ and cannot be replicates are reported as an error.
     */
    Optional<Fact> fact(Column column, Findings findings) {
        List<Fact> own = new ArrayList<>(facts);
        own.removeIf(fact -> !fact.column.name().equals(column.name()));
        if (own.size() < 2) {
            return own.isEmpty() ? Optional.empty() : Optional.of(own.get(0));
        }
        Comparator<Fact> byValue = Comparator.<Fact>comparingDouble(fact -> fact.reading.value())
                .thenComparing(fact -> !fact.reading.upperLimit());
        Fact least = own.stream().min(byValue).orElseThrow();
        Fact most = own.stream().max(byValue).orElseThrow();
        boolean marked = own.stream()
                        .map(Fact::replicate)
                        .filter(mark -> !mark.isEmpty())
                        .distinct()
                        .count()
                == own.size();
        boolean isCount = column.kind() == Column.Kind.COUNT;
        if (least.reading.equals(most.reading) && !(marked && isCount)) {
            return Optional.of(own.get(0));
        }
        boolean alike = own.stream().allMatch(fact -> fact.reading.upperLimit() == least.reading.upperLimit());
        boolean close = column.kind() == Column.Kind.FRACTION
                && most.reading.value() - least.reading.value() <= REPLICATE_RANGE;
        if (!alike || !(marked || close)) {
            Fact other = own.stream()
                    .filter(fact -> !fact.reading.equals(own.get(0).reading))
                    .findFirst()
                    .orElseThrow();
            findings.fault(own.get(0).source.conflict(other.source, column.name(), own.get(0).reading, other.reading)
                    + (alike ? "; if they are replicates, number them in a 'replicate' column." : "."));
            return Optional.of(own.get(0));
        }
        findings.assume(least.source.table().name() + ": replicates of " + column.name() + " on one day were "
                + (isCount ? "added up." : "averaged."));
        BigDecimal sum = own.stream()
                .map(fact -> BigDecimal.valueOf(fact.reading.value()))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        double value =
                Reading.exact(isCount ? sum : sum.divide(BigDecimal.valueOf(own.size()), MathContext.DECIMAL128));
        return Optional.of(new Fact(column, new Reading(value, least.reading.upperLimit()), own.get(0).source));
    }
}
