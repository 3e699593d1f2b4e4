package org.mindose.readers;

import static org.mindose.roles.Roles.START;
import static org.mindose.roles.Roles.STATUS;
import static org.mindose.roles.Roles.STOP;

import java.math.BigDecimal;
import java.util.Optional;
import org.mindose.cells.Row;
import org.mindose.cohort.DailyDose;
import org.mindose.notice.Numbers;
import org.mindose.notice.WarningCode;
import org.mindose.roles.ColumnView;
import org.mindose.roles.DoseUnit;

/**
 * Reads the doses of drugs other than interferon, in mg a day, from a drug's own column or from a column of several
 * drugs.
 */
record OtherDrugColumnReader(ColumnView view, TimeColumns times) implements RowReader.ColumnReader {
    /** The micrograms in a milligram. */
    private static final BigDecimal MILLIGRAM = BigDecimal.valueOf(1000);

    // The plausible doses, in mg a day.
    private static final double MIN_HYDROXYUREA = 50;
    private static final double MAX_HYDROXYUREA = 10_000;
    private static final double MIN_RUXOLITINIB = 1;
    private static final double MAX_RUXOLITINIB = 150;

    @Override
    public void read(Row row, Timeline timeline, double shift) {
        if (!view.valueField().cell(row).isMissing() && !view.excludes(row, false)) {
            read(row, view.valueField().role(), view.meanings(row, STATUS).contains(STOP), timeline, shift);
        }
    }

    void read(Row row, String drug, boolean stopped, Timeline timeline, double shift) {
        boolean shared = !view.valueField().hasRole(drug);
        boolean isStop = stopped || view.valueField().cell(row).isZero();
        // A start that names no drug is interferon's, unless the row itself is this drug's.
        boolean hasDrugStart = view.table()
                .field(START)
                .filter(start -> (shared || !start.productOrGene().isEmpty())
                        && !start.cell(row).isMissing())
                .isPresent();
        Optional<Double> time = hasDrugStart ? times.time(row, START) : times.ofDose(row);
        if (time.isEmpty()) {
            return;
        }
        ValueSource source = new ValueSource(view, row);
        double from = time.get() + shift;
        if (shared && !isStop) {
            timeline.otherDrugStarts.putIfAbsent(from, source);
        }
        if (DailyDose.DRUGS.contains(drug)) {
            double end = times.until(row, time.get()).orElse(Double.POSITIVE_INFINITY) + shift;
            (isStop ? Optional.of(0.0) : milligrams(row, drug))
                    .ifPresent(amount -> timeline.otherDrugHistories
                            .computeIfAbsent(drug, unused -> new OtherDrugHistory())
                            .add(source, from, amount, end));
        }
    }

    /** Returns a row's dose in mg a day. The unit of a column that is shared with interferon does not apply to it. */
    private Optional<Double> milligrams(Row row, String drug) {
        String role = view.valueField().role();
        Optional<DoseUnit> usual =
                DoseUnit.of(view.valueField().hasRole(drug) ? view.valueField().unit() : "");
        Optional<DoseUnit.WrittenDose> written = view.amount(row).flatMap(cell -> DoseUnit.WrittenDose.of(cell.text()));
        if (view.valueField().cell(row).isMissing()) {
            view.findings()
                    .warn(
                            WarningCode.CHECK_DOSES,
                            view.table().place(row) + ": " + drug + " has no dose there, and was left out.");
            return Optional.empty();
        }
        if (written.isEmpty() || usual.isEmpty()) {
            return view.numbers()
                    .reject(
                            row,
                            role,
                            "is not a dose of " + drug
                                    + " in a known unit. Write it in mg a day, like '500' or '10 mg twice daily', or leave it empty");
        }
        DoseUnit unit = written.get().unit().or(usual.get());
        double mass = unit.micrograms().orElse(MILLIGRAM).doubleValue() / MILLIGRAM.doubleValue();
        boolean scheduled = written.get().unit().days().isEmpty() && times.hasInterval(row);
        Optional<Double> days = scheduled
                ? times.interval(row)
                : Optional.of(unit.days().orElse(BigDecimal.ONE).doubleValue());
        if (days.isEmpty()) {
            return Optional.empty();
        }
        Optional<Double> daily = view.numbers()
                .parseDigits(row, role, written.get().digits())
                .map(value -> Numbers.round(value.doubleValue() * mass / days.get()));
        if (daily.isPresent() && !isPlausible(drug, daily.get())) {
            return view.numbers()
                    .reject(
                            row,
                            role,
                            "would be " + Numbers.brief(daily.get()) + " mg of " + drug
                                    + " a day, which nobody takes. Check its unit");
        }
        return daily;
    }

    /**
     * Says whether a daily dose is plausible. The bounds are several times wider than the doses in use, and catch
     * grams, numbers of capsules and the doses of another drug.
     */
    private static boolean isPlausible(String drug, double daily) {
        if (daily == 0) {
            return true;
        }
        return drug.equals(DailyDose.HYDROXYUREA)
                ? daily >= MIN_HYDROXYUREA && daily <= MAX_HYDROXYUREA
                : daily >= MIN_RUXOLITINIB && daily <= MAX_RUXOLITINIB;
    }
}
