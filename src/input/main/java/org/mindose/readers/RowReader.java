package org.mindose.readers;

import static org.mindose.roles.Roles.ANY;
import static org.mindose.roles.Roles.CLONES;
import static org.mindose.roles.Roles.DAY;
import static org.mindose.roles.Roles.DOSE;
import static org.mindose.roles.Roles.DRIVER;
import static org.mindose.roles.Roles.DRUG;
import static org.mindose.roles.Roles.DRUGS;
import static org.mindose.roles.Roles.DVID;
import static org.mindose.roles.Roles.END;
import static org.mindose.roles.Roles.EVID;
import static org.mindose.roles.Roles.IGNORE;
import static org.mindose.roles.Roles.INTERVAL;
import static org.mindose.roles.Roles.OTHER_GENE;
import static org.mindose.roles.Roles.PATIENT;
import static org.mindose.roles.Roles.SKIP;
import static org.mindose.roles.Roles.STATUS;
import static org.mindose.roles.Roles.TEST;
import static org.mindose.roles.Roles.VALUE;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mindose.api.Clone;
import org.mindose.api.Column;
import org.mindose.cells.Cell;
import org.mindose.cells.DateReader;
import org.mindose.cells.Field;
import org.mindose.cells.Findings;
import org.mindose.cells.Header;
import org.mindose.cells.NumberReader;
import org.mindose.cells.Row;
import org.mindose.cells.Table;
import org.mindose.cohort.DailyDose;
import org.mindose.cohort.Patient;
import org.mindose.mapping.Mapping;
import org.mindose.notice.WarningCode;
import org.mindose.roles.ColumnView;
import org.mindose.roles.EventRecords;
import org.mindose.roles.ResultExtractor;
import org.mindose.roles.Roles;

/** Reads the rows of one table into its patients' timelines, as its mapping says. */
final class RowReader {
    private final Table table;
    private final Findings findings;
    private final EventRecords events;
    private final NumberReader numbers;
    private final DateReader.DateOrder order;
    private final List<TimeColumns> timeReaders = new ArrayList<>();
    private final List<ColumnReader> columnReaders = new ArrayList<>();
    /** A view without a column of values, for the columns that apply to the whole row. */
    private final ColumnView rowView;
    /** The numbers of the rows that were taken as missed samples, although they could be stops. */
    private final List<Integer> missedSampleRows = new ArrayList<>();

    /** Reads one column of doses or measurements. */
    interface ColumnReader {
        /** Adds a row to a timeline, with its times shifted by a number of days. */
        void read(Row row, Timeline timeline, double shift);
    }

    RowReader(Table table, List<Column> measured, String gene, Mapping mapping, Findings findings) {
        this.table = table;
        this.findings = findings;
        order = mapping.dateOrder();
        events = new EventRecords(table, measured);
        List<String> values = Roles.values(measured);
        numbers = new NumberReader(
                table,
                Stream.of(List.of(DAY, INTERVAL), Roles.doses(), values)
                        .flatMap(List::stream)
                        .toList(),
                mapping.decimal(),
                findings);
        rowView = view(Field.of(Header.of(-1, DOSE), DOSE));
        for (Field field : table.fields()) {
            if (values.contains(field.role())) {
                ColumnView view = view(field);
                columnReaders.add(new MeasurementColumnReader(
                        new ResultExtractor(view, measured, gene), times(view).required(true)));
            }
            if (field.hasRole(DOSE) || (field.hasRole(VALUE) && holdsDoses(table))) {
                ColumnView view = view(field);
                columnReaders.add(new DoseColumnReader(view, times(view).required(false), otherDrugReader(field)));
            } else if (DailyDose.DRUGS.contains(field.role())) {
                times(view(field)).required(false);
                columnReaders.add(otherDrugReader(field));
            }
        }
        // A table without doses may still say when they stopped.
        if (!table.has(DOSE) && !table.fieldsWithRole(END, DRUG, STATUS).isEmpty()) {
            columnReaders.add(new DoseColumnReader(rowView, times(rowView), otherDrugReader(rowView.valueField())));
        }
    }

    private ColumnView view(Field field) {
        return ColumnView.of(table, field, events, numbers, findings);
    }

    private TimeColumns times(ColumnView view) {
        TimeColumns times = new TimeColumns(view, order);
        timeReaders.add(times);
        return times;
    }

    /** Says whether a table has doses among its results, in rows whose test names a drug. */
    static boolean holdsDoses(Table table) {
        return table.has(VALUE)
                && table.fieldsWithRole(TEST, DVID).stream()
                        .anyMatch(test -> test.words().values().stream().anyMatch(DRUGS::contains));
    }

    private OtherDrugColumnReader otherDrugReader(Field field) {
        ColumnView view = view(field);
        return new OtherDrugColumnReader(view, new TimeColumns(view, order));
    }

    /** Returns the columns that give times. */
    Stream<Field> times() {
        return timeReaders.stream().flatMap(TimeColumns::filled);
    }

    ValueSource source(Row row) {
        return new ValueSource(rowView, row);
    }

    /** Adds a row's gene, clones, doses and measurements to a timeline, with its times shifted by a number of days. */
    void read(Row row, Timeline timeline, double shift) {
        for (Field field : table.format().delimiter() == 0 ? table.fields() : List.<Field>of()) {
            if (field.rawCell(row).equals(Cell.UNCOMPUTED) && !field.hasRole("", IGNORE)) {
                findings.error(
                        table.line(row) + ": the formula under " + field.heading()
                                + " has no stored value. Open the workbook in a spreadsheet, recalculate it, and save it again.");
                return;
            }
        }
        if (rowView.meanings(row, EVID).contains(Field.OPEN)) {
            return;
        }
        if (events.isMissedSample(row)) {
            missedSampleRows.add(row.number());
        }
        for (String gene : rowView.meanings(row, DRIVER)) {
            if (!gene.equals(ANY)) {
                timeline.genes.add(gene);
                timeline.lacksDriver |= gene.equals(OTHER_GENE);
            }
        }
        for (String word : rowView.meanings(row, CLONES)) {
            if (!word.equals(Field.OPEN)) {
                declareClones(row, word, timeline);
            }
        }
        columnReaders.forEach(reader -> reader.read(row, timeline, shift));
    }

    /** Says whether a row is left out altogether, so that it does not even name a patient. */
    boolean skips(Row row) {
        Field ids = table.column(PATIENT);
        String meaning = ids.meaning(ids.rawCell(row)).orElse("");
        if (meaning.equals(Field.OPEN)) {
            findings.ask(table, row, ids, "may be a summary, or a patient. Answer 'skip', or give the patient's id");
        }
        return meaning.equals(SKIP) || meaning.equals(Field.OPEN) || rowView.excludes(row, false);
    }

    /** Records the warning on missed samples, once all rows are read. */
    void finish() {
        if (!missedSampleRows.isEmpty()) {
            findings.warn(
                    WarningCode.CHECK_DOSES,
                    table.name() + ", " + Findings.rows(missedSampleRows)
                            + ": an amount of 0 without a measurement was taken as a missed sample, and the dose goes on. If it is a stop, add an EVID column with 1 there.");
        }
    }

    /** Stores the clones that a row declares, and reports a conflict with an earlier row. */
    private void declareClones(Row row, String word, Timeline timeline) {
        List<Clone> clones = Patient.CLONE_SETS.stream()
                .filter(set -> Patient.label(set).equals(word))
                .findFirst()
                .orElseThrow();
        if (timeline.declaredClones.isEmpty()) {
            timeline.declaredClones = Optional.of(clones);
            timeline.source = source(row);
        } else if (!timeline.declaredClones.get().equals(clones)) {
            findings.error(table.cellMessage(
                    row,
                    CLONES,
                    "differs from row " + timeline.source.row().number() + ". Give each patient one value"));
        }
    }
}
