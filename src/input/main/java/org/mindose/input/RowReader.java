package org.mindose.input;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mindose.api.Clone;
import org.mindose.api.Column;
import org.mindose.cohort.Patient;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.table.Cell;
import org.mindose.table.DateReader;
import org.mindose.table.Findings;
import org.mindose.table.Header;
import org.mindose.table.NumberReader;
import org.mindose.table.Row;
import org.mindose.table.Table;
import org.mindose.table.Vocabulary;

/** Reads the rows of one table into its patients' timelines, in our own units. */
final class RowReader {
    /** A century. */
    static final double LATEST_DAY = 36_525;

    private static final Pattern FREQUENCY = Pattern.compile(".*(freq|schedule|regimen|rythme|unit).*");

    private final Table table;
    private final List<Column> measured;
    private final Findings findings;
    private final NumberReader numbers;
    private final DateReader dates;
    private final Map<String, FractionColumn> fractions = new HashMap<>();
    private final BigDecimal daysPerTime;
    private final BigDecimal daysPerInterval;
    private final BigDecimal doseFactor;

    RowReader(Table table, List<Column> measured, Hints hints, DateReader dates, Findings findings) {
        this.table = table;
        this.measured =
                measured.stream().filter(column -> table.has(column.name())).toList();
        this.findings = findings;
        this.dates = dates;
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
        daysPerTime = daysPer(Headings.DAY, hints.timeUnit());
        // NONMEM's II is in the unit of its TIME.
        daysPerInterval = Header.key(table.heading(Headings.INTERVAL)).equals("ii")
                ? daysPerTime
                : daysPer(Headings.INTERVAL, "");
        doseFactor = table.has(Headings.DOSE) ? doseFactor(hints.doseUnit()) : BigDecimal.ONE;
        table.ignored().stream()
                .filter(header -> FREQUENCY.matcher(header.key()).matches())
                .forEach(
                        header -> findings.warn(
                                List.of(
                                        Warning.of(
                                                WarningCode.IGNORED_COLUMN,
                                                "The column " + Findings.quote(header.text())
                                                        + " was ignored. If it gives the doses' unit or frequency, use an 'interval' column or --dose_unit."))));
    }

    private BigDecimal daysPer(String column, String given) {
        String unit = given.isEmpty() ? table.unit(column) : given;
        if (!table.has(column)
                || (unit.isEmpty() && Header.key(table.heading(column)).equals(Headings.DAY))) {
            return BigDecimal.ONE;
        }
        BigDecimal days = Units.days(unit.isEmpty() ? "day" : unit)
                .orElseThrow(() -> new Refusal(table.name() + ": the unit of " + table.heading(column)
                        + " is unknown. Write days, weeks, months or years in its brackets, or give --time-unit."));
        findings.assume(table.name() + ": " + table.heading(column) + " is in "
                + (days.doubleValue() == 1 ? "days." : "units of " + Numbers.format(days.doubleValue(), 6) + " days."));
        return days;
    }

    private BigDecimal doseFactor(String given) {
        Optional<Units.DoseUnit> headed = Units.dose(table.unit(Headings.DOSE));
        Units.DoseUnit unit = (given.isEmpty() ? headed : Units.dose(given))
                .orElseThrow(
                        () -> new Refusal(
                                table.name() + ": the unit of " + table.heading(Headings.DOSE)
                                        + " is unknown. Give doses of pegylated interferon in µg, and say what they are per with --dose-unit week, day or injection."));
        boolean hasIntervals = table.rows().stream()
                .anyMatch(row -> !table.cell(row, Headings.INTERVAL).isMissing());
        if (unit.perInjection() && !hasIntervals) {
            throw new Refusal(
                    table.name()
                            + ": the doses are per injection, but no interval is given. Add an 'interval' column with the days between injections.");
        }
        if (unit.days().isPresent() && hasIntervals) {
            throw new Refusal(table.name() + ": the doses are said to be per period, but "
                    + table.heading(Headings.INTERVAL) + " would make them per injection."
                    + " Give --dose-unit injection, or set that column aside with --columns "
                    + Findings.quote(Vocabulary.IGNORE + "="
                            + table.heading(Headings.INTERVAL).replace("'", "")) + ".");
        }
        // An option that names only the period leaves the heading's unit of mass in force.
        BigDecimal micrograms = Header.key(given).matches("(ug|mcg|micro|mg).*")
                ? unit.micrograms()
                : headed.orElse(unit).micrograms();
        BigDecimal days = unit.days().orElse(Units.WEEK);
        findings.assume(table.name() + ": doses are in " + (micrograms.doubleValue() == 1 ? "µg" : "mg") + " per "
                + (hasIntervals
                        ? "injection"
                        : days.doubleValue() == 7 ? "week" : days.doubleValue() == 1 ? "day" : days + " days")
                + ".");
        return micrograms.multiply(Units.WEEK).divide(days, MathContext.DECIMAL128);
    }

    /** Adds a row to a timeline, with its time moved on by some days. */
    void read(Row row, Timeline timeline, double later) {
        Timeline.Source source = new Timeline.Source(table, row);
        readClones(source, timeline);
        List<Timeline.Fact> facts = new ArrayList<>();
        BiConsumer<String, Optional<Reading>> add =
                (column, reading) -> reading.ifPresent(value -> facts.add(new Timeline.Fact(column, value, source)));
        add.accept(Headings.DOSE, dose(row));
        add.accept(
                Headings.INTERVAL,
                numbers.plain(row, Headings.INTERVAL)
                        .flatMap(value -> value.signum() > 0
                                ? Optional.of(new Reading(Units.exact(value.multiply(daysPerInterval)), false))
                                : numbers.fault(
                                        row,
                                        Headings.INTERVAL,
                                        "must be above 0. To stop the treatment, give a dose of 0")));
        add.accept(LongLayout.REPEATS, count(row, LongLayout.REPEATS));
        for (Column column : measured) {
            add.accept(
                    column.name(),
                    switch (column.kind()) {
                        case FRACTION ->
                            requireNonNull(fractions.get(column.name())).read(row);
                        case COUNT -> count(row, column.name());
                        case NUMBER ->
                            numbers.plain(row, column.name()).map(value -> new Reading(Units.exact(value), false));
                    });
        }
        String timeColumn = table.has(Headings.DATE) ? Headings.DATE : Headings.DAY;
        if (!table.cell(row, timeColumn).isMissing()) {
            time(row).filter(time -> !facts.isEmpty()).ifPresent(time -> {
                Timeline.Moment moment =
                        timeline.moments.computeIfAbsent(time + later, unused -> new Timeline.Moment());
                facts.forEach(fact -> moment.add(fact, findings));
            });
        } else if (!facts.isEmpty()) {
            findings.fault(table.place(row) + ": the " + timeColumn + " is missing. Fill it in, or remove the row.");
        }
    }

    private Optional<Double> time(Row row) {
        if (table.has(Headings.DATE)) {
            return dates.read(table, row, Headings.DATE).map(date -> (double) date.toEpochDay());
        }
        String advice = ". If the column holds dates, head it 'date'; otherwise check its unit";
        if (DateReader.looksLikeDate(table.cell(row, Headings.DAY).text())) {
            return numbers.fault(row, Headings.DAY, "is a date" + advice);
        }
        return numbers.plain(row, Headings.DAY)
                .map(value -> Units.exact(value.multiply(daysPerTime)))
                .flatMap(day -> Math.abs(day) <= LATEST_DAY
                        ? Optional.of(day)
                        : numbers.fault(row, Headings.DAY, "is more than 100 years from day 0" + advice));
    }

    private Optional<Reading> dose(Row row) {
        return numbers.written(row, Headings.DOSE).flatMap(written -> {
            boolean otherMass = !written.suffix().isEmpty()
                    && Header.key(table.unit(Headings.DOSE)).startsWith("mg");
            return written.value().signum() < 0
                            || written.upperLimit()
                            || written.suffix().equals("%")
                            || otherMass
                    ? numbers.fault(
                            row, Headings.DOSE, "is not a dose. Give an amount of 0 or more, in the column's unit")
                    : Optional.of(new Reading(Units.exact(written.value().multiply(doseFactor)), false));
        });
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
