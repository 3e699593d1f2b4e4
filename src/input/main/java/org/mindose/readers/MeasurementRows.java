package org.mindose.readers;

import java.util.Optional;
import org.mindose.api.Column;
import org.mindose.cells.Cell;
import org.mindose.cells.Field;
import org.mindose.cells.Lexicon;
import org.mindose.cells.NumberReader;
import org.mindose.cells.Row;
import org.mindose.cells.Subject;
import org.mindose.roles.Results;
import org.mindose.roles.View;

/** Reads a column of measurements, in our own units. */
final class MeasurementRows implements RowReader.Part {
    private final Results results;
    private final TimeColumns times;
    private final View view;
    private final Field own;

    MeasurementRows(Results results, TimeColumns times) {
        this.results = results;
        this.times = times;
        view = results.view();
        own = view.own();
        Column.Kind kind = results.measured().stream()
                .filter(column -> own.is(column.name()))
                .map(Column::kind)
                .findFirst()
                .orElse(Column.Kind.FRACTION);
        if (kind == Column.Kind.COUNT && own.header().unit().contains("%")) {
            view.findings()
                    .fault(view.table().name() + ": " + own.heading()
                            + " holds percentages. Give the counts themselves, which say how precise they are.");
        } else if (kind == Column.Kind.FRACTION && !own.unit().matches("%|fraction|")) {
            view.findings()
                    .ask(
                            Subject.unit(view.table(), own),
                            view.table().name() + ": the unit of " + own.heading() + " must be % or fraction.");
        } else if (kind == Column.Kind.FRACTION
                && own.visit().isEmpty()
                && !own.unit().isEmpty()) {
            view.findings()
                    .assume(view.table().name() + ": " + own.heading()
                            + (own.unit().equals("%") ? " holds percentages." : " holds fractions: 0.5 means 50%."));
        }
    }

    @Override
    public void read(Row row, Timeline timeline, double later) {
        Results.Result result =
                own.written(row).copied() ? null : results.of(row).orElse(null);
        if (result == null) {
            return;
        }
        if (!result.gene().isEmpty() && !timeline.genes.contains(result.gene()) && result.isPositive()) {
            timeline.genes.add(result.gene());
        }
        // Whoever has another gene is left out, and their "negative" needs no limit.
        boolean ofOther = !timeline.genes.isEmpty() && !timeline.genes.contains(results.gene());
        if (result.column().isEmpty()
                || (ofOther && Lexicon.is("undetected", own.written(row).text()))) {
            return;
        }
        Column column = result.column().get();
        Optional<Reading> reading = reading(row, column, result.cell());
        reading.flatMap(unused -> times.ofMeasurement(row))
                .map(time -> timeline.moments.computeIfAbsent(time + later, unused -> new Moment()))
                .ifPresent(moment -> moment.add(new Moment.Fact(column, reading.orElseThrow(), new Source(view, row))));
    }

    private Optional<Reading> reading(Row row, Column column, Cell cell) {
        NumberReader numbers = view.numbers();
        return numbers.written(row, own.role(), cell).flatMap(written -> {
            if (column.kind() == Column.Kind.FRACTION) {
                boolean percent = (written.suffix().isEmpty() ? own.unit() : written.suffix()).equals("%");
                double value = Reading.exact(written.value().movePointLeft(percent ? 2 : 0));
                return value < 0 || value > 1
                        ? numbers.fault(
                                row,
                                own.role(),
                                "is out of range: it must lie between 0 and " + (percent ? "100%" : "1")
                                        + ". Correct it, or give the column's unit with --vaf-unit")
                        : Optional.of(new Reading(value, written.upperLimit()));
            }
            double value = Reading.exact(written.value());
            if ((written.upperLimit() && column.kind() == Column.Kind.COUNT)
                    || !written.suffix().isEmpty()) {
                return numbers.fault(row, own.role(), "must be a plain number");
            }
            return column.kind() == Column.Kind.COUNT && !Reading.isCount(value)
                    ? numbers.fault(row, own.role(), Reading.NO_COUNT)
                    : Optional.of(new Reading(value, written.upperLimit()));
        });
    }
}
