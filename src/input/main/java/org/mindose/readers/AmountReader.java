package org.mindose.readers;

import static org.mindose.roles.Roles.DOSE;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mindose.cells.Cell;
import org.mindose.cells.Field;
import org.mindose.cells.Lexicon;
import org.mindose.cells.QuestionSubject;
import org.mindose.cells.Row;
import org.mindose.notice.Numbers;
import org.mindose.roles.ColumnView;
import org.mindose.roles.DoseUnit;
import org.mindose.roles.Roles;
import org.mindose.roles.TimeExpressions;

/**
 * Reads the amounts in a column of interferon doses. Their unit may be given in the mapping, in another column, or in
 * each cell.
 */
final class AmountReader {
    private static final String REMEDY =
            "Write one amount in µg, like '90' or '135 every 2 weeks'. Write 0 for a stop or a pause, and give each change a row of its own";

    /**
     * Matches an amount in millilitres or syringes: its number (group 1), "ml" if it is a volume (2), and the rest (3).
     */
    private static final Pattern DISPENSED = Lexicon.compiled("(\\d*[.,]?\\d+) ?(?:(ml)|{syringe})\\b(.*)");
    /** Matches the strength in a product's name, such as "180 mcg/0.5 mL": its µg (group 1) and its millilitres (3). */
    static final Pattern STRENGTH = Lexicon.compiled("(\\d+) ?{microgram}( ?/ ?(\\d*[.,]?\\d+)? ?ml)?");

    private static final BigDecimal FORTNIGHT = BigDecimal.valueOf(14);

    private final ColumnView view;
    private final Field valueField;
    private final DoseUnit unit;
    private final boolean hasIntervals;
    /** A cache of amounts by cell, drug and product, since doses repeat. */
    private final Map<List<String>, Optional<Amount>> cache = new HashMap<>();

    /**
     * The dose in one cell.
     *
     * @param micrograms the amount per week, or per injection in a table with intervals
     * @param days the days that one dose covers, if its unit says so
     */
    record Amount(double micrograms, DoseRecord.Basis basis, Optional<Double> days) {}

    AmountReader(ColumnView view, boolean hasIntervals) {
        this.view = view;
        this.hasIntervals = hasIntervals;
        valueField = view.valueField();
        String name = view.table().name();
        Optional<DoseUnit> stated = DoseUnit.of(columnUnit(valueField));
        unit = stated.orElse(DoseUnit.UNSTATED);
        if (stated.isEmpty()) {
            QuestionSubject subject = QuestionSubject.unit(view.table(), valueField);
            if (!Lexicon.matches("odd_unit", valueField.unit())) {
                view.findings().suggest(subject, hasIntervals ? "µg" : Roles.USUAL_INTERVAL);
            }
            view.findings()
                    .ask(
                            subject,
                            name + ": the unit of " + valueField.heading()
                                    + " is unknown. Convert the doses to µg of pegylated interferon; then say what they are per with --dose-unit week, day or injection.");
        } else if (valueField.hasRole(DOSE)
                && valueField.header().column() >= 0
                && !valueField.unit().equals(Roles.USUAL_INTERVAL)) {
            Optional<BigDecimal> days = hasIntervals || unit.perInjection()
                    ? Optional.empty()
                    : unit.days().or(() -> Optional.of(TimeExpressions.WEEK));
            String words = new DoseUnit(unit.micrograms().or(() -> Optional.of(BigDecimal.ONE)), days, true).text();
            view.findings()
                    .note(unitNote(name, words)
                            + (cellsStatePeriods() ? ", unless a cell states its own schedule." : "."));
        }
    }

    /**
     * Returns the text of a column's unit. It is empty for a column of several quantities, and for millilitres and
     * syringes, which are converted cell by cell.
     */
    private static String columnUnit(Field field) {
        if (field.unit().equals(Roles.USUAL_INTERVAL)) {
            return "µg/week";
        }
        return field.hasRole(DOSE) && !DISPENSED.matcher("1 " + field.unit()).matches() ? field.unit() : "";
    }

    /** Returns the start of the note that says in which unit a table's doses were read. */
    static String unitNote(String table, String unit) {
        return table + ": doses are in " + unit.replace("/", " per ");
    }

    /** Says whether any cell of the column gives a period, as "90 µg every two weeks" does. */
    private boolean cellsStatePeriods() {
        return view.table()
                .filledCells(valueField)
                .map(Cell::text)
                .distinct()
                .anyMatch(text -> DoseUnit.WrittenDose.of(text)
                        .flatMap(written -> written.unit().days())
                        .isPresent());
    }

    /** Returns what the column's amounts are per, unless a cell says otherwise. */
    DoseRecord.Basis basis() {
        if (hasIntervals || unit.perInjection()) {
            return hasIntervals ? DoseRecord.Basis.PER_INTERVAL : DoseRecord.Basis.SINGLE;
        }
        return unit.days().isPresent() ? DoseRecord.Basis.WEEKLY : DoseRecord.Basis.PRESUMED_WEEKLY;
    }

    /**
     * Returns a row's dose of a product. Returns empty if the row has none, or if it cannot be read, in which case a
     * question is recorded.
     */
    Optional<Amount> read(Row row, String product) {
        String drug = view.table().rawCell(row, Roles.DRUG).text();
        return view.amount(row)
                .flatMap(cell -> cache.computeIfAbsent(
                        List.of(cell.text(), drug, product), unused -> parse(row, cell, product)));
    }

    private Optional<Amount> parse(Row row, Cell cell, String product) {
        Optional<DoseUnit.WrittenDose> written = DoseUnit.WrittenDose.of(inMicrograms(row, cell));
        if (written.isEmpty() || (written.get().unit().perInjection() && !hasIntervals && !unit.perInjection())) {
            return view.numbers()
                    .reject(row, valueField.role(), "is not a dose in µg with a known frequency. " + REMEDY);
        }
        DoseUnit defaultUnit = valueField.unit().equals(Roles.USUAL_INTERVAL) && product.equals(Roles.BESREMI)
                ? new DoseUnit(unit.micrograms(), Optional.of(FORTNIGHT), false)
                : unit;
        return convert(row, written.get(), defaultUnit);
    }

    /**
     * Converts millilitres and syringes to µg by the strength in the drug's name. Without a strength the text keeps its
     * unit, and then cannot be read as a dose.
     */
    private String inMicrograms(Row row, Cell cell) {
        Matcher amount = DISPENSED.matcher(
                cell.isUnitlessNumber() && !cell.isZero() ? cell.text() + " " + valueField.unit() : cell.text());
        Matcher strength =
                STRENGTH.matcher(view.table().rawCell(row, Roles.DRUG).text());
        if (!amount.matches()) {
            return cell.text();
        }
        if (!strength.find() || (amount.group(2) != null && strength.group(2) == null)) {
            return amount.group();
        }
        double volume = amount.group(2) == null ? 1 : decimal(Objects.toString(strength.group(3), "1"));
        return Numbers.format(decimal(amount.group(1)) * decimal(strength.group(1)) / volume, 6) + " µg"
                + amount.group(3);
    }

    private static double decimal(String digits) {
        return Double.parseDouble(digits.replace(',', '.'));
    }

    /** Converts a written dose to µg per week, or to µg per injection in a table with intervals. */
    private Optional<Amount> convert(Row row, DoseUnit.WrittenDose written, DoseUnit defaultUnit) {
        DoseUnit stated = written.unit().or(defaultUnit);
        if (!stated.micrograms().equals(unit.or(stated).micrograms())
                && Lexicon.matches("mass_unit", valueField.header().unit())) {
            return view.numbers()
                    .reject(
                            row,
                            valueField.role(),
                            "is not in the column's unit. Correct the cell, or take the unit out of the heading");
        }
        BigDecimal mass = stated.micrograms().orElse(BigDecimal.ONE);
        BigDecimal factor = hasIntervals
                ? mass
                : mass.multiply(TimeExpressions.WEEK)
                        .divide(stated.days().orElse(TimeExpressions.WEEK), MathContext.DECIMAL128);
        DoseRecord.Basis basis = written.unit()
                .days()
                .filter(days -> !hasIntervals)
                .map(days -> days.compareTo(TimeExpressions.WEEK) == 0
                        ? DoseRecord.Basis.WEEKLY
                        : DoseRecord.Basis.CONVERTED)
                .orElse(basis());
        return view.numbers()
                .parseDigits(row, valueField.role(), written.digits())
                .map(value -> new Amount(
                        MeasuredValue.rounded(value.multiply(factor)),
                        basis,
                        stated.days().map(BigDecimal::doubleValue)));
    }
}
