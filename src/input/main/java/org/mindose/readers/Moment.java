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

    private final List<Fact> values = new ArrayList<>(4);

    /** A measured value, with its quantity and the row that it came from. */
    record Fact(Column column, Reading measured, Source source) {
        /** Returns the label of this replicate: its cell in the replicate column, or else the name of its column. */
        private String replicate() {
            return source.table().has(Roles.REPLICATE)
                    ? source.table().cell(source.row(), Roles.REPLICATE).text()
                    : source.view().valueField().header().name();
        }
    }

    List<Fact> values() {
        return values;
    }

    void add(Fact entry) {
        values.add(entry);
    }

    /**
     * Returns the value of one quantity: the mean of replicate fractions, or the sum of replicate counts. Values that
     * differ and cannot be replicates are reported as an error.
     */
    Optional<Fact> combinedValue(Column column, Findings findings) {
        List<Fact> replicates = new ArrayList<>(values);
        replicates.removeIf(entry -> !entry.column.name().equals(column.name()));
        if (replicates.size() < 2) {
            return replicates.isEmpty() ? Optional.empty() : Optional.of(replicates.get(0));
        }
        Comparator<Fact> byValue = Comparator.<Fact>comparingDouble(entry -> entry.measured.value())
                .thenComparing(entry -> !entry.measured.upperLimit());
        Fact lowest = replicates.stream().min(byValue).orElseThrow();
        Fact highest = replicates.stream().max(byValue).orElseThrow();
        boolean marked = replicates.stream()
                        .map(Fact::replicate)
                        .filter(mark -> !mark.isEmpty())
                        .distinct()
                        .count()
                == replicates.size();
        boolean isCount = column.kind() == Column.Kind.COUNT;
        if (lowest.measured.equals(highest.measured) && !(marked && isCount)) {
            return Optional.of(replicates.get(0));
        }
        boolean sameCensoring =
                replicates.stream().allMatch(entry -> entry.measured.upperLimit() == lowest.measured.upperLimit());
        boolean close = column.kind() == Column.Kind.FRACTION
                && highest.measured.value() - lowest.measured.value() <= REPLICATE_RANGE;
        if (!sameCensoring || !(marked || close)) {
            Fact other = replicates.stream()
                    .filter(entry -> !entry.measured.equals(replicates.get(0).measured))
                    .findFirst()
                    .orElseThrow();
            findings.error(replicates
                            .get(0)
                            .source
                            .conflictMessage(other.source, column.name(), replicates.get(0).measured, other.measured)
                    + (sameCensoring ? "; if they are replicates, number them in a 'replicate' column." : "."));
            return Optional.of(replicates.get(0));
        }
        findings.assume(lowest.source.table().name() + ": replicates of " + column.name() + " on one day were "
                + (isCount ? "added up." : "averaged."));
        BigDecimal sum = replicates.stream()
                .map(entry -> BigDecimal.valueOf(entry.measured.value()))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        double value = Reading.rounded(
                isCount ? sum : sum.divide(BigDecimal.valueOf(replicates.size()), MathContext.DECIMAL128));
        return Optional.of(
                new Fact(column, new Reading(value, lowest.measured.upperLimit()), replicates.get(0).source));
    }
}
