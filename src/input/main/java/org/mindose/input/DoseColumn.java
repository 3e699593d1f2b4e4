package org.mindose.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mindose.layout.Answers;
import org.mindose.layout.DoseUnit;
import org.mindose.layout.Drugs;
import org.mindose.layout.Headings;
import org.mindose.layout.Spelling;
import org.mindose.notice.Refusal;
import org.mindose.notice.WarningCode;
import org.mindose.table.Cell;
import org.mindose.table.Findings;
import org.mindose.table.NumberReader;
import org.mindose.table.Row;
import org.mindose.table.Table;

/** Reads a column of doses, whose unit may stand in an option, in its heading, or in each cell. */
final class DoseColumn {
    private static final Pattern AMOUNT =
            Pattern.compile("(?s)[\\s:,]*(\\+?[.,]?\\d(?:[\\d.,'’]|\\s\\d{3}(?!\\d))*(?<![,])(?:[eE][+-]?\\d+)?)(.*)");
    private static final Pattern UNCHANGED = Pattern.compile(
            "same|unchanged|nochange|continued?|cont|ongoing|idem|ditto|inchangee?|unverandert|igual|invariat[ao]");
    private static final String REMEDY =
            "Write one amount in µg, like '90' or '135 every 2 weeks'. Write 0 for a stop or a pause, and give each change a row of its own";

    private final Table table;
    private final NumberReader numbers;
    private final Findings findings;
    private final DoseUnit unit;
    private final boolean hasIntervals;
    private final boolean noneIsMissing;

    /**
     * A dose as its cell gives it.
     *
     * @param micrograms per week, or per injection in a table with intervals
     * @param days that the cell itself says one dose covers
     */
    record Amount(double micrograms, Optional<Double> days) {}

    DoseColumn(Table table, NumberReader numbers, Hints hints, Findings findings) {
        this.table = table;
        this.numbers = numbers;
        this.findings = findings;
        Optional<DoseUnit> headed = DoseUnit.of(table.unit(Headings.DOSE));
        DoseUnit stated = (hints.doseUnit().isEmpty() ? headed : DoseUnit.of(hints.doseUnit()))
                .orElseThrow(
                        () -> new Refusal(
                                table.name() + ": the unit of " + table.heading(Headings.DOSE)
                                        + " is unknown. Convert the doses to µg of pegylated interferon; then say what they are per with --dose-unit week, day or injection."));
        // An option that names only the period leaves the heading's unit of mass in force.
        unit = new DoseUnit(
                stated.micrograms().or(() -> headed.flatMap(DoseUnit::micrograms)),
                stated.days(),
                stated.perInjection());
        hasIntervals = table.filled(Headings.INTERVAL).anyMatch(cell -> !Answers.isOnce(cell));
        noneIsMissing = table.columns().keySet().stream()
                .filter(column -> !column.equals(Headings.DOSE))
                .anyMatch(column -> table.rows().stream().anyMatch(row -> isNone(table.cell(row, column))));
        if (table.has(Headings.DOSE)) {
            double days = unit.days().orElse(Spelling.WEEK).doubleValue();
            findings.assume(table.name() + ": doses are in "
                    + (unit.micrograms().orElse(BigDecimal.ONE).doubleValue() == 1 ? "µg" : "mg") + " per "
                    + (hasIntervals || unit.perInjection()
                            ? "injection"
                            : days == 7 ? "week" : days == 1 ? "day" : Units.text(days) + " days")
                    + ".");
        }
    }

    private static boolean isNone(Cell cell) {
        return cell.text().equalsIgnoreCase("none");
    }

    /** Says what the table's amounts are, unless a cell says otherwise. */
    Dosing.Basis basis() {
        return hasIntervals
                ? Dosing.Basis.PER_INTERVAL
                : unit.perInjection()
                        ? Dosing.Basis.SINGLE
                        : unit.days().isPresent() || table.isOwn() ? Dosing.Basis.WEEKLY : Dosing.Basis.PRESUMED_WEEKLY;
    }

    /** Returns a row's dose; nothing if it is unchanged, or faulty and recorded as such. */
    Optional<Amount> read(Row row) {
        Cell cell = table.cell(row, Headings.DOSE);
        if (isNone(cell) && !noneIsMissing) {
            return numbers.fault(
                    row,
                    Headings.DOSE,
                    "can mean no treatment or no change. Write 0 for no treatment, and leave the cell empty only if the dose went on");
        }
        if (cell.isMissing()) {
            return Optional.empty();
        }
        Matcher parts = AMOUNT.matcher(
                Character.isDigit(cell.text().charAt(0))
                        ? cell.text()
                        : Drugs.withoutInterferon(cell.text().replaceFirst("(?i)^(inject|give|take) ", "")));
        if (!parts.matches()) {
            return inWords(row, cell);
        }
        Optional<DoseUnit> own = parts.group(2).isEmpty()
                ? Optional.of(new DoseUnit(Optional.empty(), Optional.empty(), false))
                : DoseUnit.of(parts.group(2));
        if (parts.group(1).matches("0+") && own.isEmpty() && !parts.group(2).matches(".*\\d.*")) {
            return Optional.of(new Amount(0, Optional.empty()));
        }
        if (own.isEmpty()
                || (own.get().perInjection()
                        && basis() != Dosing.Basis.PER_INTERVAL
                        && basis() != Dosing.Basis.SINGLE)) {
            return numbers.fault(row, Headings.DOSE, "is not a dose in µg with a known frequency. " + REMEDY);
        }
        if (own.get().micrograms().isPresent()
                && unit.micrograms().isPresent()
                && !own.get().micrograms().equals(unit.micrograms())) {
            return numbers.fault(
                    row,
                    Headings.DOSE,
                    "is not in the column's unit. Correct the cell, or take the unit out of the heading");
        }
        if (basis() == Dosing.Basis.PRESUMED_WEEKLY && own.get().days().isEmpty() && !cell.isZero()) {
            doubtWeekly(row, cell);
        }
        BigDecimal mass = own.get().micrograms().or(unit::micrograms).orElse(BigDecimal.ONE);
        Optional<BigDecimal> days = own.get().days().or(unit::days);
        BigDecimal factor = hasIntervals
                ? mass
                : mass.multiply(Spelling.WEEK).divide(days.orElse(Spelling.WEEK), MathContext.DECIMAL128);
        return numbers.within(row, Headings.DOSE, parts.group(1))
                .map(value -> new Amount(
                        Units.exact(value.multiply(factor)),
                        (hasIntervals ? days : own.get().days()).map(BigDecimal::doubleValue)));
    }

    /** A table with a column of drugs may well have been converted to weekly doses, and gets only a warning. */
    private void doubtWeekly(Row row, Cell cell) {
        String doubt =
                ": ropeginterferon is usually injected every two weeks, and nothing says what its doses are per. ";
        String remedy =
                "Give --dose-unit ug/2weeks, --dose-unit injection for a log, --dose-unit week, or a 'frequency' column.";
        if (Drugs.isFortnightly(table.heading(Headings.DOSE) + cell.text())) {
            throw new Refusal(table.place(row) + doubt + remedy);
        }
        if (Drugs.isFortnightly(table.cell(row, Headings.DRUG).text())) {
            findings.warn(WarningCode.IGNORED_COLUMN, table.name() + doubt + "They were read as weekly. " + remedy);
        }
    }

    private Optional<Amount> inWords(Row row, Cell cell) {
        if (Answers.isStop(cell)) {
            findings.assume(
                    table.name() + ": " + Findings.quote(cell.text()) + " is a dose of 0, until the next dose.");
            return Optional.of(new Amount(0, Optional.empty()));
        }
        return UNCHANGED.matcher(cell.key()).matches()
                ? Optional.empty()
                : numbers.fault(row, Headings.DOSE, "is not a dose. " + REMEDY);
    }

    /** Refuses a dose that is said to be for one period, and to be injected at another. */
    void requireAgreement(Row row, double covered, double interval) {
        if (covered != interval) {
            throw new Refusal(table.place(row) + ": the dose is said to be per " + Units.text(covered) + " days, but "
                    + table.heading(Headings.INTERVAL)
                    + " would make it per injection, every " + Units.text(interval)
                    + " days. If it is per injection, give --dose-unit injection and no period in its cell; if not, set that column aside with "
                    + table.setAside(Headings.INTERVAL) + ".");
        }
    }
}
