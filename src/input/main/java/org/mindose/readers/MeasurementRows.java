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
    private final Field valueField;

    MeasurementRows(Results results, TimeColumns times) {
        this.results = results;
        this.times = times;
        view = results.view();
        valueField = view.valueField();
        Column.Kind kind = results.measured().stream()
                .filter(column -> valueField.hasRole(column.name()))
                .map(Column::kind)
                .findFirst()
                .orElse(Column.Kind.FRACTION);
        if (kind == Column.Kind.COUNT && valueField.header().unit().contains("%")) {
            view.findings()
                    .error(view.table().name() + ": " + valueField.heading()
                            + " holds percentages. Give the counts themselves, which say how precise they are.");
        } else if (kind == Column.Kind.FRACTION && !valueField.unit().matches("%|fraction|")) {
            view.findings()
                    .ask(
                            Subject.unit(view.table(), valueField),
                            view.table().name() + ": the unit of " + valueField.heading() + " must be % or fraction.");
        } else if (kind == Column.Kind.FRACTION
                && valueField.visit().isEmpty()
                && !valueField.unit().isEmpty()) {
            view.findings()
                    .assume(view.table().name() + ": " + valueField.heading()
                            + (valueField.unit().equals("%")
                                    ? " holds percentages."
                                    : " holds fractions: 0.5 means 50%."));
        }
    }

    @Override
    public void read(Row row, Timeline timeline, double shift) {
        Results.Result result =
                valueField.rawCell(row).copied() ? null : results.of(row).orElse(null);
        if (result == null) {
            return;
        }
        if (!result.gene().isEmpty() && !timeline.genes.contains(result.gene()) && result.isPositive()) {
            timeline.genes.add(result.gene());
        }
        // A patient with another gene will be left out, so their "negative" needs no limit of detection.
        boolean hasOtherGene = !timeline.genes.isEmpty() && !timeline.genes.contains(results.gene());
        if (result.column().isEmpty()
                || (hasOtherGene
                        && Lexicon.matches("undetected", valueField.rawCell(row).text()))) {
            return;
        }
        Column column = result.column().get();
        Optional<Reading> reading = measuredValue(row, column, result.cell());
        if (reading.isEmpty()) {
            return;
        }
        Optional<Double> time = times.ofMeasurement(row);
        if (time.isPresent()) {
            Moment moment = timeline.visits.computeIfAbsent(time.get() + shift, unused -> new Moment());
            moment.add(new Moment.Fact(column, reading.get(), new Source(view, row)));
        }
    }

    private Optional<Reading> measuredValue(Row row, Column column, Cell cell) {
        return view.numbers()
                .parse(row, valueField.role(), cell)
                .flatMap(written -> column.kind() == Column.Kind.FRACTION
                        ? fraction(row, written)
                        : plainNumber(row, column, written));
    }

    private Optional<Reading> fraction(Row row, NumberReader.Written written) {
        boolean percent = (written.suffix().isEmpty() ? valueField.unit() : written.suffix()).equals("%");
        double value = Reading.rounded(written.value().movePointLeft(percent ? 2 : 0));
        if (value < 0 || value > 1) {
            return view.numbers()
                    .reject(
                            row,
                            valueField.role(),
                            "is out of range: it must lie between 0 and " + (percent ? "100%" : "1")
                                    + ". Correct it, or give the column's unit with --vaf-unit");
        }
        return Optional.of(new Reading(value, written.upperLimit()));
    }

    /** Returns a value that may have no suffix. A count must also be a whole number, and cannot be an upper limit. */
    private Optional<Reading> plainNumber(Row row, Column column, NumberReader.Written written) {
        double value = Reading.rounded(written.value());
        boolean isCount = column.kind() == Column.Kind.COUNT;
        if ((isCount && written.upperLimit()) || !written.suffix().isEmpty()) {
            return view.numbers().reject(row, valueField.role(), "must be a plain number");
        }
        if (isCount && !Reading.isCount(value)) {
            return view.numbers().reject(row, valueField.role(), Reading.NOT_A_COUNT);
        }
        return Optional.of(new Reading(value, written.upperLimit()));
    }
}
