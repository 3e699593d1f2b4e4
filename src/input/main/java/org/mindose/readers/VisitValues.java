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
final class VisitValues {
    /** Fractions of one day that are not marked as replicates are averaged only if they differ by at most this much. */
    private static final double REPLICATE_RANGE = 0.08;

    private final List<SourcedValue> values = new ArrayList<>(4);

    /** A measured value, with its quantity and the row that it came from. */
    record SourcedValue(Column column, MeasuredValue measured, ValueSource source) {
        /** Returns the label of this replicate: its cell in the replicate column, or else the name of its column. */
        private String replicate() {
            return source.table().has(Roles.REPLICATE)
                    ? source.table().cell(source.row(), Roles.REPLICATE).text()
                    : source.view().valueField().header().name();
        }
    }

    List<SourcedValue> values() {
        return values;
    }

    void add(SourcedValue entry) {
        values.add(entry);
    }

    /**
     * Returns the value of one quantity: the mean of replicate fractions, or the sum of replicate counts. Values that
     * differ and cannot be replicates are reported as an error.
     */
    Optional<SourcedValue> combinedValue(Column column, Findings findings) {
        List<SourcedValue> replicates = new ArrayList<>(values);
        replicates.removeIf(entry -> !entry.column.name().equals(column.name()));
        if (replicates.size() < 2) {
            return replicates.isEmpty() ? Optional.empty() : Optional.of(replicates.get(0));
        }
        Comparator<SourcedValue> byValue = Comparator.<SourcedValue>comparingDouble(entry -> entry.measured.value())
                .thenComparing(entry -> !entry.measured.upperLimit());
        SourcedValue lowest = replicates.stream().min(byValue).orElseThrow();
        SourcedValue highest = replicates.stream().max(byValue).orElseThrow();
        boolean marked = replicates.stream()
                        .map(SourcedValue::replicate)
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
            SourcedValue other = replicates.stream()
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
        findings.note(lowest.source.table().name() + ": replicates of " + column.name() + " on one day were "
                + (isCount ? "added up." : "averaged."));
        BigDecimal sum = replicates.stream()
                .map(entry -> BigDecimal.valueOf(entry.measured.value()))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        double value = MeasuredValue.rounded(
                isCount ? sum : sum.divide(BigDecimal.valueOf(replicates.size()), MathContext.DECIMAL128));
        return Optional.of(new SourcedValue(
                column, new MeasuredValue(value, lowest.measured.upperLimit()), replicates.get(0).source));
    }
}
