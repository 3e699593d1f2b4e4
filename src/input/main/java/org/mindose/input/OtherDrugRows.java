package org.mindose.input;

import static org.mindose.layout.Roles.DURATION;
import static org.mindose.layout.Roles.DURATION_UNIT;
import static org.mindose.layout.Roles.FREQUENCY;
import static org.mindose.layout.Roles.INTERVAL;
import static org.mindose.layout.Roles.OTHER_DRUG;
import static org.mindose.layout.Roles.START;
import static org.mindose.layout.Roles.STOP;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mindose.cohort.DailyDose;
import org.mindose.layout.DoseUnit;
import org.mindose.layout.View;
import org.mindose.notice.Numbers;
import org.mindose.table.Row;

/** Reads the doses of other drugs than interferon, as mg a day. */
record OtherDrugRows(View view, TimeColumns times) {
    private static final BigDecimal MILLIGRAM = BigDecimal.valueOf(1000);

    /** Takes what the row's other columns say of the dose. */
    void read(Row row, String drug, List<String> said, Timeline timeline, double later) {
        Source source = new Source(view, row);
        boolean ownColumn = view.own().is(drug);
        boolean stopped = said.contains(STOP) || view.own().cell(row).isZero();
        if (drug.equals(OTHER_DRUG)
                || said.contains("missed")
                || (ownColumn && !stopped && view.own().cell(row).isMissing())) {
            return;
        }
        Optional<Double> time = (view.table().cell(row, START).isMissing()
                                || (ownColumn
                                        && view.table()
                                                .field(START)
                                                .orElseThrow()
                                                .of()
                                                .isEmpty()
                                        && times.known(row).isPresent())
                        ? times.ofDose(row)
                        : times.time(row, START))
                .map(own -> own + later);
        if (!ownColumn && !stopped) {
            time.ifPresent(own -> timeline.rivals.putIfAbsent(own, source));
        }
        if (DailyDose.DRUGS.contains(drug)) {
            time.ifPresent(from -> (stopped ? Optional.of(0.0) : milligrams(row, drug, ownColumn))
                    .ifPresent(amount -> timeline.others
                            .computeIfAbsent(drug, unused -> new OtherDrug())
                            .add(
                                    source,
                                    from,
                                    amount,
                                    times.end(row)
                                            .map(end -> end + later)
                                            .or(() -> times.length(row, DURATION, DURATION_UNIT)
                                                    .map(days -> from + days)))));
        }
    }

    /** The unit of a column that the drug shares with interferon is not its own. */
    private Optional<Double> milligrams(Row row, String drug, boolean ownColumn) {
        String role = view.own().role();
        if (view.own().cell(row).isMissing()) {
            view.findings().fault(view.table().place(row) + ": " + drug + " has no dose. Give it in mg a day.");
        }
        return view.amount(row).flatMap(cell -> {
            Optional<DoseUnit> usual = DoseUnit.of(ownColumn ? view.own().unit() : "");
            Optional<DoseUnit.Written> written = DoseUnit.Written.of(cell.text());
            if (written.isEmpty() || usual.isEmpty()) {
                return view.numbers()
                        .fault(
                                row,
                                role,
                                "is not a dose of " + drug
                                        + " in a known unit. Write it in mg a day, like '500' or '10 mg twice daily'");
            }
            DoseUnit unit = written.get().unit();
            double mass = unit.micrograms()
                            .or(usual.get()::micrograms)
                            .orElse(MILLIGRAM)
                            .doubleValue()
                    / MILLIGRAM.doubleValue();
            boolean scheduled = unit.days().isEmpty()
                    && Stream.of(INTERVAL, FREQUENCY)
                            .anyMatch(other -> !view.events()
                                    .orEmpty(view.table().cell(row, other))
                                    .isMissing());
            Optional<Double> days = scheduled
                    ? times.interval(row)
                    : Optional.of(unit.days()
                            .or(usual.get()::days)
                            .orElse(BigDecimal.ONE)
                            .doubleValue());
            return days.flatMap(span -> view.numbers()
                    .within(row, role, written.get().digits())
                    .map(value -> Numbers.round(value.doubleValue() * mass / span)));
        });
    }
}
