package org.mindose.readers;

import static org.mindose.roles.Roles.DOSE;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import org.mindose.cells.Field;
import org.mindose.cells.Lexicon;
import org.mindose.cells.Row;
import org.mindose.notice.Flags;
import org.mindose.roles.DoseUnit;
import org.mindose.roles.Spelling;
import org.mindose.roles.View;

/** Reads the amounts in a column of interferon, whose unit may stand in the mapping, in another column, or in each cell. */
final class Amounts {
    private static final String REMEDY =
            "Write one amount in µg, like '90' or '135 every 2 weeks'. Write 0 for a stop or a pause, and give each change a row of its own";

    private final View view;
    private final Field own;
    private final DoseUnit unit;
    private final boolean hasIntervals;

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
        Optional<DoseUnit> stated = DoseUnit.of(own.is(DOSE) ? own.unit() : "");
        unit = stated.orElse(DoseUnit.UNSTATED);
        if (stated.isEmpty()) {
            view.askUnit(
                    own,
                    name + ": the unit of " + own.heading()
                            + " is unknown. Convert the doses to µg of pegylated interferon; then say what they are per with "
                            + Flags.DOSE_UNIT + " week, day or injection.");
        } else if (own.is(DOSE) && own.header().column() >= 0) {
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

    /** Returns a row's dose; nothing if it is unchanged, or faulty and recorded as such. */
    Optional<Amount> read(Row row) {
        return view.amount(row)
                .flatMap(cell -> DoseUnit.Written.of(cell.text())
                        .filter(written -> !written.unit().perInjection() || hasIntervals || unit.perInjection())
                        .or(() -> view.numbers()
                                .fault(row, own.role(), "is not a dose in µg with a known frequency. " + REMEDY))
                        .flatMap(written -> read(row, written)));
    }

    private Optional<Amount> read(Row row, DoseUnit.Written written) {
        DoseUnit stated = written.unit().or(unit);
        boolean headed = Lexicon.is("mass_unit", own.header().unit());
        if (headed && !stated.micrograms().equals(unit.or(stated).micrograms())) {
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
