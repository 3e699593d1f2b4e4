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

/** Reads a column of measurements, converts percentages to fractions, and checks the range of each value. */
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
        // A patient with another gene will be left out, so their "negative" needs no limit of detection.
        boolean ofOther = !timeline.genes.isEmpty() && !timeline.genes.contains(results.gene());
        if (result.column().isEmpty()
                || (ofOther && Lexicon.is("undetected", own.written(row).text()))) {
            return;
        }
        Column column = result.column().get();
        Optional<Reading> reading = reading(row, column, result.cell());
        if (reading.isEmpty()) {
            return;
        }
        Optional<Double> time = times.ofMeasurement(row);
        if (time.isPresent()) {
            Moment moment = timeline.moments.computeIfAbsent(time.get() + later, unused -> new Moment());
            moment.add(new Moment.Fact(column, reading.get(), new Source(view, row)));
        }
    }

    private Optional<Reading> reading(Row row, Column column, Cell cell) {
        return view.numbers()
                .written(row, own.role(), cell)
                .flatMap(written -> column.kind() == Column.Kind.FRACTION
                        ? fraction(row, written)
                        : plainNumber(row, column, written));
    }

    private Optional<Reading> fraction(Row row, NumberReader.Written written) {
        boolean percent = (written.suffix().isEmpty() ? own.unit() : written.suffix()).equals("%");
        double value = Reading.exact(written.value().movePointLeft(percent ? 2 : 0));
        if (value < 0 || value > 1) {
            return view.numbers()
                    .fault(
                            row,
                            own.role(),
                            "is out of range: it must lie between 0 and " + (percent ? "100%" : "1")
                                    + ". Correct it, or give the column's unit with --vaf-unit");
        }
        return Optional.of(new Reading(value, written.upperLimit()));
    }

    /** Returns a value that may have no suffix. A count must also be a whole number, and cannot be an upper limit. */
    private Optional<Reading> plainNumber(Row row, Column column, NumberReader.Written written) {
        double value = Reading.exact(written.value());
        boolean isCount = column.kind() == Column.Kind.COUNT;
        if ((isCount && written.upperLimit()) || !written.suffix().isEmpty()) {
            return view.numbers().fault(row, own.role(), "must be a plain number");
        }
        if (isCount && !Reading.isCount(value)) {
            return view.numbers().fault(row, own.role(), Reading.NO_COUNT);
        }
        return Optional.of(new Reading(value, written.upperLimit()));
    }
}
