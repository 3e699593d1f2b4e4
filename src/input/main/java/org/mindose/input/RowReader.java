package org.mindose.input;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.mindose.api.Clone;
import org.mindose.api.Column;
import org.mindose.cohort.DailyDose;
import org.mindose.cohort.Patient;
import org.mindose.layout.Answers;
import org.mindose.layout.Drugs;
import org.mindose.layout.Headings;
import org.mindose.table.Cell;
import org.mindose.table.DateReader;
import org.mindose.table.Findings;
import org.mindose.table.Header;
import org.mindose.table.NumberReader;
import org.mindose.table.Row;
import org.mindose.table.Table;

/** Reads the rows of one table into its patients' timelines, in our own units. */
final class RowReader {
    private final Table table;
    private final List<Column> measured;
    private final Findings findings;
    private final NumberReader numbers;
    private final TimeColumns times;
    private final DoseColumn doses;
    private final Map<String, FractionColumn> fractions = new HashMap<>();

    RowReader(Table table, List<Column> measured, Hints hints, DateReader dates, Findings findings) {
        this.table = table;
        this.measured =
                measured.stream().filter(column -> table.has(column.name())).toList();
        this.findings = findings;
        numbers = new NumberReader(
                table,
                Stream.concat(
                                Stream.of(Headings.DAY, Headings.DOSE, Headings.INTERVAL),
                                measured.stream().map(Column::name))
                        .toList(),
                hints.decimal(),
                findings);
        for (Column column : this.measured) {
            if (column.kind() == Column.Kind.FRACTION) {
                fractions.put(
                        column.name(), new FractionColumn(table, column.name(), numbers, hints.vafUnit(), findings));
            } else if (column.kind() == Column.Kind.COUNT
                    && table.unit(column.name()).contains("%")) {
                findings.fault(table.name() + ": " + table.heading(column.name())
                        + " holds percentages. Give the counts themselves, which say how precise they are.");
            }
        }
        times = new TimeColumns(table, numbers, dates, hints, findings);
        doses = new DoseColumn(table, numbers, hints, findings);
    }

    /** Adds a row to a timeline, with its time moved on by some days. */
    void read(Row row, Timeline timeline, double later) {
        Timeline.Source source = new Timeline.Source(table, row);
        readClones(source, timeline);
        List<Moment.Fact> facts = new ArrayList<>();
        for (Column column : measured) {
            reading(row, column).ifPresent(reading -> facts.add(new Moment.Fact(column, reading, source)));
        }
        if (!facts.isEmpty()) {
            time(row, Headings.SAMPLED, times.clock())
                    .ifPresent(time ->
                            facts.forEach(timeline.moments.computeIfAbsent(time + later, unused -> new Moment())::add));
        }
        if (!table.cell(row, Headings.SWITCH).isMissing()) {
            time(row, times.clock(), Headings.START)
                    .ifPresent(time -> timeline.otherDrugs.putIfAbsent(time + later, source));
        }
        for (String drug : DailyDose.DRUGS) {
            numbers.plain(row, drug)
                    .ifPresent(dose -> time(row, times.clock(), Headings.START)
                            .ifPresent(time -> timeline.daily
                                    .computeIfAbsent(drug, unused -> new TreeMap<>())
                                    .put(time + later, dose.doubleValue())));
        }
        readDose(source, timeline, later);
    }

    private Optional<Reading> reading(Row row, Column column) {
        return switch (column.kind()) {
            case FRACTION -> requireNonNull(fractions.get(column.name())).read(row);
            case COUNT -> count(row, column.name());
            case NUMBER -> numbers.plain(row, column.name()).map(value -> new Reading(Units.exact(value), false));
        };
    }

    /** Returns the time in one column, or in another where that is empty. */
    private Optional<Double> time(Row row, String first, String second) {
        String column = table.cell(row, first).isMissing() ? second : first;
        if (table.cell(row, column).isMissing()) {
            findings.fault(table.place(row) + ": the " + times.clock() + " is missing. Fill it in.");
        }
        return times.time(row, column);
    }

    private void readDose(Timeline.Source source, Timeline timeline, double later) {
        Row row = source.row();
        Optional<DoseColumn.Amount> amount = doses.read(row);
        boolean once = Answers.isOnce(table.cell(row, Headings.INTERVAL));
        Optional<Double> interval = once ? Optional.empty() : times.length(row, Headings.INTERVAL);
        Optional<Double> end = times.end(row).map(time -> time + later);
        if (amount.isEmpty()) {
            end.ifPresent(time -> timeline.stops.putIfAbsent(time, source));
        }
        Optional<Double> time = amount.isEmpty() && interval.isEmpty()
                ? Optional.empty()
                : time(row, times.clock(), Headings.START).map(own -> own + later);
        if (time.isEmpty()) {
            return;
        }
        Optional<Double> start =
                amount.flatMap(unused -> times.time(row, Headings.START)).map(own -> own + later);
        double from = start.orElse(time.get());
        double until = amount.flatMap(unused ->
                        end.or(() -> times.length(row, Headings.DURATION).map(days -> from + days)))
                .orElse(Double.NaN);
        Optional<Double> covered = amount.flatMap(DoseColumn.Amount::days);
        Dosing.Basis basis = doses.basis();
        if (basis == Dosing.Basis.PER_INTERVAL) {
            covered.ifPresent(days -> interval.ifPresent(other -> doses.requireAgreement(row, days, other)));
        } else if (covered.isPresent()) {
            basis = covered.get() == 7 ? Dosing.Basis.WEEKLY : Dosing.Basis.CONVERTED;
        }
        double days = (basis == Dosing.Basis.PER_INTERVAL ? interval.or(() -> covered) : interval).orElse(Double.NaN);
        // A period that starts and ends on one day is a single injection.
        boolean single = once || (until == from + 1 && days != 1 && covered.isEmpty() && basis != Dosing.Basis.WEEKLY);
        double injections = table.has(Headings.REPEATS) && basis == Dosing.Basis.PER_INTERVAL
                ? 1 + count(row, Headings.REPEATS).map(Reading::value).orElse(0.0)
                : Double.NaN;
        if (basis != Dosing.Basis.PER_INTERVAL
                && count(row, Headings.REPEATS).filter(more -> more.value() > 0).isPresent()) {
            numbers.fault(row, Headings.REPEATS, "needs the days between injections. Add an II column");
        }
        timeline.doses.add(new Dosing(
                source,
                time.get(),
                start.orElse(Double.NaN),
                amount.map(DoseColumn.Amount::micrograms).orElse(Double.NaN),
                single ? Dosing.Basis.SINGLE : basis,
                days,
                single ? Double.NaN : until,
                injections,
                Drugs.product(table.cell(row, Headings.DRUG).text()
                        + table.heading(Headings.DOSE)
                        + table.cell(row, Headings.DOSE).text()),
                numbers.plain(row, Headings.EVERY)
                        .map(BigDecimal::doubleValue)
                        .or(() -> covered)
                        .orElse(Double.NaN)));
    }

    private Optional<Reading> count(Row row, String column) {
        return numbers.plain(row, column)
                .map(BigDecimal::doubleValue)
                .flatMap(value -> value >= 0 && value <= 1e7 && value == Math.rint(value)
                        ? Optional.of(new Reading(value + 0.0, false))
                        : numbers.fault(row, column, "is not a count. Give a whole number from 0 to 10 million"));
    }

    private void readClones(Timeline.Source source, Timeline timeline) {
        Cell cell = table.cell(source.row(), Headings.CLONES);
        if (cell.isMissing()) {
            return;
        }
        List<Clone> clones = switch (Header.key(cell.text())) {
            case "het", "heterozygous" -> List.of(Clone.HET);
            case "hom", "homozygous" -> List.of(Clone.HOM);
            case "both", "hethom", "homhet" -> Patient.BOTH;
            default -> List.of();
        };
        if (clones.isEmpty()) {
            numbers.fault(source.row(), Headings.CLONES, "must be het, hom or both");
        } else if (timeline.declared.isEmpty()) {
            timeline.declared = Optional.of(clones);
            timeline.source = source;
        } else if (!timeline.declared.get().equals(clones)) {
            numbers.fault(
                    source.row(),
                    Headings.CLONES,
                    "differs from row " + timeline.source.row().number() + ". Give each patient one value");
        }
    }
}
