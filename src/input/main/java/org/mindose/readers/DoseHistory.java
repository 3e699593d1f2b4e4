package org.mindose.readers;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mindose.cells.Findings;
import org.mindose.cohort.Dose;
import org.mindose.cohort.SourceRow;
import org.mindose.model.BiologySettings;
import org.mindose.notice.Numbers;
import org.mindose.roles.Roles;
import org.mindose.roles.TableLayout;

/**
 * Turns one patient's dose records, from any layout, into a schedule of weekly doses, and checks that the records agree
 * with each other.
 */
final class DoseHistory {
    /** The highest licensed dose in µg per week, which is 500 µg of ropeginterferon every two weeks. */
    private static final double MAX_LICENSED_DOSE = 250;

    private DoseHistory() {}

    /**
     * Returns the weekly doses, with days counted from an origin.
     *
     * @param continued for a plan, the patient's last dose, whose product and interval apply until the plan states
     *     others
     * @param maxDose the value of {@code --max-dose}, which can raise the limit on a weekly dose
     * @param rows receives the row from which each dose was read
     */
    static List<Dose> of(
            Timeline timeline,
            double origin,
            Optional<Dose> continued,
            double maxDose,
            List<Supplier<SourceRow>> rows,
            Findings findings) {
        List<DosePeriod> periods = new InjectionLog(
                        periods(timeline.mergedDoses(findings), continued, findings),
                        timeline.visits.navigableKeySet(),
                        findings)
                .read();
        requireConsistent(periods, findings);
        NavigableMap<Double, DosePeriod> starts = new TreeMap<>();
        periods.forEach(period -> starts.put(period.from(), period));
        List<Dose> doses = new ArrayList<>();
        BigDecimal sum = BigDecimal.ZERO;
        Dose last = continued.orElse(new Dose(0, 0));
        for (Map.Entry<Double, BigDecimal> change : changes(periods).entrySet()) {
            sum = sum.add(change.getValue());
            double day = change.getKey() - origin;
            DosePeriod period = starts.floorEntry(change.getKey()).getValue();
            Dose dose = period.dose(Numbers.round(day), MeasuredValue.rounded(sum), last, continued.isPresent());
            // A dose that is only presumed to be weekly has a lower limit, since a high one is more likely
            // a single injection that covers a longer interval.
            boolean presumed = period.row().basis() == DoseRecord.Basis.PRESUMED_WEEKLY
                    && !dose.product().equals(Roles.BESREMI);
            double limit = Math.max(maxDose, presumed ? BiologySettings.PAPER.maxDose() : MAX_LICENSED_DOSE);
            if (dose.weekly() > limit) {
                askAboutHighDose(period, dose.weekly(), limit);
            } else if (day < 0 && dose.weekly() > 0) {
                findings.error(period.place()
                        + ": a dose is given before day 0. Count days from the first dose, or give dates.");
            } else if (day >= 0 && day <= TimeColumns.LATEST_DAY) {
                doses.add(dose);
                rows.add(() -> period.row()
                        .source()
                        .sourceRow(dose.day(), dose.weekly() == 0 ? "no interferon" : dose.text(), Roles.OF_DOSE));
            }
            last = dose;
        }
        return doses;
    }

    /**
     * Asks about a dose above the limit. If it could be one fortnightly injection, the question is about the column's
     * unit, and otherwise about the cell.
     */
    private static void askAboutHighDose(DosePeriod period, double weekly, double limit) {
        ValueSource source = period.row().source();
        String cause = "makes " + Numbers.brief(weekly) + " µg/week, above the limit of " + Numbers.brief(limit)
                + ". If it is per injection, add an 'interval' column; if its unit is another, give --dose-unit; if it is right, raise --max-dose";
        if (period.row().basis() == DoseRecord.Basis.PRESUMED_WEEKLY && weekly <= 2 * MAX_LICENSED_DOSE) {
            source.askUnit("the dose " + cause + ".", "µg/2 weeks");
        } else {
            source.view()
                    .findings()
                    .ask(source.table(), source.row(), source.view().valueField(), cause);
        }
    }

    /**
     * Turns each record into a period with a weekly dose. An empty dose, product or interval means "unchanged", but a
     * new product does not inherit the interval.
     */
    private static List<DosePeriod> periods(List<DoseRecord> rows, Optional<Dose> continued, Findings findings) {
        List<DosePeriod> periods = new ArrayList<>();
        double amount = Double.NaN;
        double interval = continued.map(Dose::interval).orElse(Double.NaN);
        String product = continued.map(Dose::product).orElse("");
        boolean lackedFrequency = false;
        for (int i = 0; i < rows.size(); i++) {
            DoseRecord row = rows.get(i);
            DosePeriod last = periods.isEmpty() ? null : periods.get(periods.size() - 1);
            boolean switched = !product.isEmpty()
                    && !row.product().isEmpty()
                    && !row.product().equals(product);
            if (switched && !(row.amount() > 0)) {
                continue;
            }
            if (row.basis() == DoseRecord.Basis.MISSED) {
                double nextTime = i + 1 < rows.size() ? rows.get(i + 1).time() : Double.POSITIVE_INFINITY;
                periods.addAll(missed(row, last, interval, nextTime));
                continue;
            }
            boolean given = !Double.isNaN(row.amount());
            boolean changed = !Double.isNaN(row.interval()) && row.interval() != interval;
            interval = Double.isNaN(row.interval()) && !switched && !row.isWeekly() ? interval : row.interval();
            product = row.amount() > 0 && !row.product().isEmpty() ? row.product() : product;
            amount = given ? row.amount() : amount;
            if (!given && (last == null || !changed || last.until() <= row.time())) {
                continue;
            }
            boolean lacksFrequency = row.basis() == DoseRecord.Basis.PRESUMED_WEEKLY && amount > 0;
            if (lacksFrequency
                    && !lackedFrequency
                    && periods.stream().anyMatch(period -> period.row().basis() == DoseRecord.Basis.CONVERTED)) {
                row.source()
                        .askUnit(
                                "the dose has no frequency, but this patient's earlier dose had one. Write it here too, as in '90 weekly'.",
                                "µg/week");
            }
            lackedFrequency |= lacksFrequency;
            boolean repeated =
                    row.basis() == DoseRecord.Basis.PER_INTERVAL || (!row.isWeekly() && !Double.isNaN(row.interval()));
            double weekly = repeated && amount > 0 ? Numbers.round(amount * Dose.WEEK / interval) : amount;
            if (Double.isNaN(weekly)) {
                // An interval that could not be read has its own question.
                if (findings.questions().isEmpty()) {
                    findings.error(row.source().place()
                            + ": the dose is per injection, but no interval has been given for this patient"
                            + (switched ? " on " + product : "") + ". Fill it in.");
                }
                continue;
            }
            double until =
                    weekly > 0 && row.injections() > 0 ? row.time() + row.injections() * interval : end(row, interval);
            // A record that only changes the interval, or restates the dose, keeps the end of the running period.
            if (Double.isNaN(until)
                    && last != null
                    && last.until() > row.time()
                    && Double.isNaN(row.injections())
                    && (!given || weekly == last.weekly())) {
                until = last.until();
            }
            periods.add(new DosePeriod(row, weekly, until, repeated || row.isWeekly() ? interval : Double.NaN));
        }
        return periods;
    }

    /**
     * Returns the first time without a record's dose. In CDISC, a period that ends a whole number of intervals after
     * its start ends with its last injection, which covers one more interval.
     */
    private static double end(DoseRecord row, double interval) {
        double last = row.end() - 1;
        return TableLayout.CDISC.isOf(row.source().table()) && (last - row.time()) % interval == 0
                ? last + interval
                : row.end();
    }

    /**
     * Returns the gap that a missed dose leaves. It is followed by the rest of the interrupted period, unless that
     * period has ended or the next record comes first.
     */
    private static List<DosePeriod> missed(
            DoseRecord row, @Nullable DosePeriod before, double usualInterval, double nextTime) {
        double interval = Double.isNaN(row.interval()) ? usualInterval : row.interval();
        DosePeriod gap = new DosePeriod(row, 0, end(row, interval), Double.NaN);
        // The last comparison is negated because an open period's end is NaN.
        if (before != null
                && before.weekly() > 0
                && before.row().basis() != DoseRecord.Basis.SINGLE
                && gap.until() < nextTime
                && !(before.until() <= gap.until())) {
            return List.of(
                    gap,
                    new DosePeriod(before.row().at(gap.until()), before.weekly(), before.until(), before.interval()));
        }
        return List.of(gap);
    }

    /**
     * Reports a period that ends before it starts, periods that overlap by more than a day, and a pause that ends
     * without a dose after it.
     */
    private static void requireConsistent(List<DosePeriod> periods, Findings findings) {
        for (int i = 0; i < periods.size(); i++) {
            DosePeriod period = periods.get(i);
            DosePeriod before = periods.get(Math.max(0, i - 1));
            double next = i + 1 < periods.size() ? periods.get(i + 1).from() : Double.POSITIVE_INFINITY;
            if (period.weekly() > 0 && period.until() <= period.from()) {
                findings.error(
                        period.place()
                                + ": the dose ends before it starts. Correct the times; after the end of treatment, the dose is 0.");
            } else if (i > 0
                    && before.weekly() > 0
                    && before.row().end() > period.from() + 1
                    && before.until() != period.until()
                    && period.row().basis() != DoseRecord.Basis.MISSED
                    && before.row().basis() != DoseRecord.Basis.SINGLE) {
                findings.error(
                        period.place() + ": this dose starts before that of row "
                                + before.row().source().row().number()
                                + " has ended. Give each dose its own start and end, without overlap; doses that were taken together go in one row, as their sum.");
            } else if (period.weekly() == 0
                    && period.until() > period.from() + 1
                    && next > period.until() + 1
                    && before.weekly() > 0
                    && before.isOpen()) {
                findings.error(
                        period.place()
                                + ": the pause ends, but no row gives the dose after it. Add one, with 0 if the treatment did not resume.");
            }
        }
    }

    /**
     * Returns the change of the weekly dose at each time. A period replaces those before it, but series of injections
     * (NONMEM's ADDL) that overlap add up.
     */
    private static NavigableMap<Double, BigDecimal> changes(List<DosePeriod> periods) {
        NavigableMap<Double, BigDecimal> changes = new TreeMap<>();
        Queue<DosePeriod> running = new PriorityQueue<>(Comparator.comparingDouble(DoseHistory::lastInjection));
        for (DosePeriod period : periods) {
            boolean adds = period.weekly() > 0 && period.row().injections() > 0;
            while (!running.isEmpty() && (!adds || lastInjection(running.element()) < period.from())) {
                DosePeriod ended = running.remove();
                close(ended, ended.until() < period.from() ? ended.until() : period.from(), changes);
            }
            changes.merge(period.from(), BigDecimal.valueOf(period.weekly()), BigDecimal::add);
            running.add(period);
        }
        running.stream().filter(period -> !period.isOpen()).forEach(period -> close(period, period.until(), changes));
        return changes;
    }

    /** Returns the time of the last injection of a series, or minus infinity for any other period. */
    private static double lastInjection(DosePeriod period) {
        return period.row().injections() > 0 && period.weekly() > 0
                ? period.until() - period.interval()
                : Double.NEGATIVE_INFINITY;
    }

    private static void close(DosePeriod period, double time, NavigableMap<Double, BigDecimal> changes) {
        if (period.weekly() > 0) {
            changes.merge(Math.max(time, period.from()), BigDecimal.valueOf(-period.weekly()), BigDecimal::add);
        }
    }
}
