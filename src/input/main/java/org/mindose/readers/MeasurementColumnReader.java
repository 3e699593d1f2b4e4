package org.mindose.readers;

import java.util.Optional;
import org.mindose.api.Column;
import org.mindose.cells.Cell;
import org.mindose.cells.Field;
import org.mindose.cells.Lexicon;
import org.mindose.cells.NumberReader;
import org.mindose.cells.QuestionSubject;
import org.mindose.cells.Row;
import org.mindose.roles.ColumnView;
import org.mindose.roles.ResultExtractor;

/** Reads a column of measurements, converts percentages to fractions, and checks the range of each value. */
final class MeasurementColumnReader implements RowReader.ColumnReader {
    private final ResultExtractor results;
    private final TimeColumns times;
    private final ColumnView view;
    private final Field valueField;

    MeasurementColumnReader(ResultExtractor results, TimeColumns times) {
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
                            QuestionSubject.unit(view.table(), valueField),
                            view.table().name() + ": the unit of " + valueField.heading() + " must be % or fraction.");
        } else if (kind == Column.Kind.FRACTION
                && valueField.visit().isEmpty()
                && !valueField.unit().isEmpty()) {
            view.findings()
                    .note(view.table().name() + ": " + valueField.heading()
                            + (valueField.unit().equals("%")
                                    ? " holds percentages."
                                    : " holds fractions: 0.5 means 50%."));
        }
    }

    @Override
    public void read(Row row, Timeline timeline, double shift) {
        ResultExtractor.TestResult result =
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
        Optional<MeasuredValue> reading = measuredValue(row, column, result.cell());
        if (reading.isEmpty()) {
            return;
        }
        Optional<Double> time = times.ofMeasurement(row);
        if (time.isPresent()) {
            VisitValues moment = timeline.visits.computeIfAbsent(time.get() + shift, unused -> new VisitValues());
            moment.add(new VisitValues.SourcedValue(column, reading.get(), new ValueSource(view, row)));
        }
    }

    private Optional<MeasuredValue> measuredValue(Row row, Column column, Cell cell) {
        return view.numbers()
                .parse(row, valueField.role(), cell)
                .flatMap(written -> column.kind() == Column.Kind.FRACTION
                        ? fraction(row, written)
                        : plainNumber(row, column, written));
    }

    private Optional<MeasuredValue> fraction(Row row, NumberReader.WrittenNumber written) {
        boolean percent = (written.suffix().isEmpty() ? valueField.unit() : written.suffix()).equals("%");
        double value = MeasuredValue.rounded(written.value().movePointLeft(percent ? 2 : 0));
        if (value < 0 || value > 1) {
            return view.numbers()
                    .reject(
                            row,
                            valueField.role(),
                            "is out of range: it must lie between 0 and " + (percent ? "100%" : "1")
                                    + ". Correct it, or give the column's unit with --vaf-unit");
        }
        return Optional.of(new MeasuredValue(value, written.upperLimit()));
    }

    /** Returns a value that may have no suffix. A count must also be a whole number, and cannot be an upper limit. */
    private Optional<MeasuredValue> plainNumber(Row row, Column column, NumberReader.WrittenNumber written) {
        double value = MeasuredValue.rounded(written.value());
        boolean isCount = column.kind() == Column.Kind.COUNT;
        if ((isCount && written.upperLimit()) || !written.suffix().isEmpty()) {
            return view.numbers().reject(row, valueField.role(), "must be a plain number");
        }
        if (isCount && !MeasuredValue.isCount(value)) {
            return view.numbers().reject(row, valueField.role(), MeasuredValue.NOT_A_COUNT);
        }
        return Optional.of(new MeasuredValue(value, written.upperLimit()));
    }
}
