package org.mindose.readers;

import static org.mindose.roles.Roles.DOSE;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mindose.cells.Cell;
import org.mindose.cells.Field;
import org.mindose.cells.Lexicon;
import org.mindose.cells.Row;
import org.mindose.cells.Subject;
import org.mindose.notice.Numbers;
import org.mindose.roles.DoseUnit;
import org.mindose.roles.Roles;
import org.mindose.roles.Spelling;
import org.mindose.roles.View;

/** Reads the amounts in a column of interferon, whose unit may stand in the mapping, in another column, or in each cell. */
final class Amounts {
    private static final String REMEDY =
            "Write one amount in µg, like '90' or '135 every 2 weeks'. Write 0 for a stop or a pause, and give each change a row of its own";

    /** An amount in millilitres or in syringes, and what follows it. */
    private static final Pattern DISPENSED = Lexicon.compiled("(\\d*[.,]?\\d+) ?(?:(ml)|{syringe})\\b(.*)");
    /** The strength in a product's name, such as "180 mcg/0.5 mL". */
    static final Pattern STRENGTH = Lexicon.compiled("(\\d+) ?{microgram}( ?/ ?(\\d*[.,]?\\d+)? ?ml)?");

    private final View view;
    private final Field own;
    private final DoseUnit unit;
    private final boolean hasIntervals;
    /** Doses repeat, and each is read once. */
    private final Map<List<String>, Optional<Amount>> known = new HashMap<>();

    /**
     * A dose as its cell gives it.
     *
     * @param micrograms per week, or per injection in a table with intervals
     * @param days that its unit says one dose covers
     */
    record Amount(double micrograms, Dosing.Basis basis, Optional<Double> days) {}

    Amounts(View view, boolean hasIntervals) {
        this.view = view;
        this.hasIntervals = hasIntervals;
        own = view.own();
        String name = view.table().name();
        Optional<DoseUnit> stated = DoseUnit.of(
                own.unit().equals(Roles.USUAL_INTERVAL)
                        ? "µg/week"
                        : own.is(DOSE) && !DISPENSED.matcher("1 " + own.unit()).matches() ? own.unit() : "");
        unit = stated.orElse(DoseUnit.UNSTATED);
        if (stated.isEmpty()) {
            Subject subject = Subject.unit(view.table(), own);
            if (!Lexicon.is("odd_unit", own.unit())) {
                view.findings().suggest(subject, hasIntervals ? "µg" : Roles.USUAL_INTERVAL);
            }
            view.findings()
                    .ask(
                            subject,
                            name + ": the unit of " + own.heading()
                                    + " is unknown. Convert the doses to µg of pegylated interferon; then say what they are per with --dose-unit week, day or injection.");
        } else if (own.is(DOSE) && own.header().column() >= 0 && !own.unit().equals(Roles.USUAL_INTERVAL)) {
            Optional<BigDecimal> days = hasIntervals || unit.perInjection()
                    ? Optional.empty()
                    : unit.days().or(() -> Optional.of(Spelling.WEEK));
            String words = new DoseUnit(unit.micrograms().or(() -> Optional.of(BigDecimal.ONE)), days, true).text();
            view.findings().assume(name + ": doses are in " + words.replace("/", " per ") + ".");
        }
    }

    /** Says what the column's amounts are, unless a cell says otherwise. */
    Dosing.Basis basis() {
        if (hasIntervals || unit.perInjection()) {
            return hasIntervals ? Dosing.Basis.PER_INTERVAL : Dosing.Basis.SINGLE;
        }
        return unit.days().isPresent() ? Dosing.Basis.WEEKLY : Dosing.Basis.PRESUMED_WEEKLY;
    }

    /** Returns a row's dose of a product; nothing if it is unchanged, or faulty and recorded as such. */
    Optional<Amount> read(Row row, String product) {
        DoseUnit usual = own.unit().equals(Roles.USUAL_INTERVAL) && product.equals(Roles.FORTNIGHTLY)
                ? new DoseUnit(unit.micrograms(), Optional.of(BigDecimal.valueOf(14)), false)
                : unit;
        Function<Cell, Optional<Amount>> reader = cell -> DoseUnit.Written.of(inMicrograms(row, cell))
                .filter(written -> !written.unit().perInjection() || hasIntervals || unit.perInjection())
                .or(() ->
                        view.numbers().fault(row, own.role(), "is not a dose in µg with a known frequency. " + REMEDY))
                .flatMap(written -> read(row, written, usual));
        String drug = view.table().written(row, Roles.DRUG).text();
        return view.amount(row)
                .flatMap(cell ->
                        known.computeIfAbsent(List.of(cell.text(), drug, product), unused -> reader.apply(cell)));
    }

    /** Converts millilitres and syringes by the strength in the drug's name. Without one, they stay unreadable. */
    private String inMicrograms(Row row, Cell cell) {
        Matcher amount =
                DISPENSED.matcher(cell.isBare() && !cell.isZero() ? cell.text() + " " + own.unit() : cell.text());
        Matcher strength =
                STRENGTH.matcher(view.table().written(row, Roles.DRUG).text());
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

    private Optional<Amount> read(Row row, DoseUnit.Written written, DoseUnit usual) {
        DoseUnit stated = written.unit().or(usual);
        if (!stated.micrograms().equals(unit.or(stated).micrograms())
                && Lexicon.is("mass_unit", own.header().unit())) {
            return view.numbers()
                    .fault(
                            row,
                            own.role(),
                            "is not in the column's unit. Correct the cell, or take the unit out of the heading");
        }
        BigDecimal mass = stated.micrograms().orElse(BigDecimal.ONE);
        BigDecimal factor = hasIntervals
                ? mass
                : mass.multiply(Spelling.WEEK).divide(stated.days().orElse(Spelling.WEEK), MathContext.DECIMAL128);
        Dosing.Basis basis = written.unit()
                .days()
                .filter(days -> !hasIntervals)
                .map(days -> days.compareTo(Spelling.WEEK) == 0 ? Dosing.Basis.WEEKLY : Dosing.Basis.CONVERTED)
                .orElse(basis());
        return view.numbers()
                .within(row, own.role(), written.digits())
                .map(value -> new Amount(
                        Reading.exact(value.multiply(factor)),
                        basis,
                        stated.days().map(BigDecimal::doubleValue)));
    }
}
