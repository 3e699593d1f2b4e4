package org.mindose.input;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import org.mindose.cohort.Dose;
import org.mindose.layout.Headings;
import org.mindose.model.Biology;
import org.mindose.notice.Numbers;
import org.mindose.table.Findings;

/** Checks one patient's dose rows against each other, whatever their layout, and turns them into weekly doses. */
final class DoseHistory {
    private DoseHistory() {}

    /** Returns the weekly doses, with days counted from an origin. */
    static List<Dose> of(Timeline timeline, double origin, double maxDose, Findings findings) {
        List<Period> periods = new InjectionLog(
                        periods(timeline.dosings(findings), findings), timeline.moments.navigableKeySet(), findings)
                .read();
        requireConsistent(periods, findings);
        requireNoSwitch(timeline, periods, findings);
        NavigableMap<Double, Period> starts = new TreeMap<>();
        periods.forEach(period -> starts.put(period.from(), period));
        List<Dose> doses = new ArrayList<>();
        BigDecimal sum = BigDecimal.ZERO;
        String product = "";
        double interval = Dose.WEEK;
        for (Map.Entry<Double, BigDecimal> change : changes(periods).entrySet()) {
            sum = sum.add(change.getValue());
            double day = change.getKey() - origin;
            double weekly = Units.exact(sum);
            Period period = starts.floorEntry(change.getKey()).getValue();
            String place = period.place();
            product = period.row().product().isEmpty() ? product : period.row().product();
            double stated = Double.isNaN(period.interval()) ? period.row().every() : period.interval();
            interval = weekly == 0 ? interval : Double.isNaN(stated) ? Dose.WEEK : Numbers.round(stated);
            double limit = Math.max(
                    maxDose,
                    period.row().basis() == Dosing.Basis.PRESUMED_WEEKLY && !product.equals("besremi")
                            ? Biology.PAPER.maxDose()
                            : 250);
            if (weekly > limit) {
                findings.fault(
                        place + ": the dose is " + Numbers.brief(weekly) + " µg/week, above the maximal dose of "
                                + Numbers.brief(limit)
                                + ". If it is per injection, add an 'interval' column; if its unit is another, give --dose-unit; if it is right, raise --max-dose.");
            } else if (day < 0 && weekly > 0) {
                findings.fault(
                        place + ": a dose is given before day 0. Count days from the first dose, or give dates.");
            } else if (day >= 0 && day <= TimeColumns.LATEST_DAY) {
                doses.add(new Dose(Numbers.round(day), weekly, product, interval));
            }
        }
        return doses;
    }

    /** Gives each row its weekly dose. An empty dose or interval means "unchanged". */
    private static List<Period> periods(List<Dosing> rows, Findings findings) {
        List<Period> periods = new ArrayList<>();
        double amount = Double.NaN;
        double interval = Double.NaN;
        boolean bareBefore = false;
        for (Dosing row : rows) {
            Period last = periods.isEmpty() ? null : periods.get(periods.size() - 1);
            boolean given = !Double.isNaN(row.amount());
            boolean changed = !Double.isNaN(row.interval()) && row.interval() != interval;
            interval = Double.isNaN(row.interval()) ? interval : row.interval();
            amount = given ? row.amount() : amount;
            if (!given && (last == null || !changed || last.until() <= row.time())) {
                continue;
            }
            boolean bare = row.basis() == Dosing.Basis.PRESUMED_WEEKLY && amount > 0;
            if (bare
                    && !bareBefore
                    && periods.stream().anyMatch(period -> period.row().basis() == Dosing.Basis.CONVERTED)) {
                findings.fault(
                        row.source()
                                .fault(
                                        Headings.DOSE,
                                        "has no frequency, but this patient's earlier dose had one. Write it here too, as in '90 weekly'"));
            }
            bareBefore |= bare;
            boolean repeated = row.basis() == Dosing.Basis.PER_INTERVAL || !Double.isNaN(row.interval());
            double weekly = repeated && amount > 0 ? Numbers.round(amount * 7 / interval) : amount;
            if (Double.isNaN(weekly)) {
                findings.fault(row.source().place()
                        + ": the dose is per injection, but no interval has been given for this patient. Fill it in.");
                continue;
            }
            double until = weekly > 0 && row.injections() > 0 ? row.time() + row.injections() * interval : row.end();
            if (Double.isNaN(until)
                    && last != null
                    && last.until() > row.time()
                    && Double.isNaN(row.injections())
                    && (!given || weekly == last.weekly())) {
                until = last.until();
            }
            periods.add(new Period(row, weekly, until, repeated ? interval : Double.NaN));
        }
        return periods;
    }

    private static void requireConsistent(List<Period> periods, Findings findings) {
        for (int i = 0; i < periods.size(); i++) {
            Period period = periods.get(i);
            Period before = periods.get(Math.max(0, i - 1));
            double next = i + 1 < periods.size() ? periods.get(i + 1).from() : Double.POSITIVE_INFINITY;
            if (period.weekly() > 0 && period.until() <= period.from()) {
                findings.fault(
                        period.place()
                                + ": the dose ends before it starts. Correct the times; after the end of treatment, the dose is 0.");
            } else if (i > 0
                    && before.weekly() > 0
                    && before.row().end() > period.from() + 1
                    && before.until() != period.until()
                    && before.row().basis() != Dosing.Basis.SINGLE) {
                findings.fault(
                        period.place() + ": this dose starts before that of row "
                                + before.row().source().row().number()
                                + " has ended. Give each dose its own start and end, without overlap; doses that were taken together go in one row, as their sum.");
            } else if (period.weekly() == 0
                    && period.until() > period.from() + 1
                    && next > period.until() + 1
                    && before.weekly() > 0
                    && before.isOpen()) {
                findings.fault(
                        period.place()
                                + ": the pause ends, but no row gives the dose after it. Add one, with 0 if the treatment did not resume.");
            }
        }
    }

    /** Another drug may have replaced interferon, or joined it. */
    private static void requireNoSwitch(Timeline timeline, List<Period> periods, Findings findings) {
        Period last = periods.isEmpty() ? null : periods.get(periods.size() - 1);
        Map.Entry<Double, Timeline.Source> other = last == null ? null : timeline.otherDrugs.higherEntry(last.from());
        if (last != null
                && other != null
                && last.weekly() > 0
                && last.isOpen()
                && timeline.otherDrugs.floorKey(last.from()) == null) {
            findings.fault(
                    other.getValue()
                            .fault(
                                    Headings.SWITCH,
                                    "is another drug, and no row says whether interferon went on. Add a row for interferon on that day, with its dose or with 0"));
        }
    }

    /** Returns how the weekly dose changes. A period replaces those before it, but series whose injections overlap add up. */
    private static NavigableMap<Double, BigDecimal> changes(List<Period> periods) {
        NavigableMap<Double, BigDecimal> changes = new TreeMap<>();
        Queue<Period> running = new PriorityQueue<>(Comparator.comparingDouble(DoseHistory::lastInjection));
        for (Period period : periods) {
            boolean adds = period.weekly() > 0 && period.row().injections() > 0;
            while (!running.isEmpty() && (!adds || lastInjection(running.element()) < period.from())) {
                Period ended = running.remove();
                close(ended, ended.until() < period.from() ? ended.until() : period.from(), changes);
            }
            changes.merge(period.from(), BigDecimal.valueOf(period.weekly()), BigDecimal::add);
            running.add(period);
        }
        running.stream().filter(period -> !period.isOpen()).forEach(period -> close(period, period.until(), changes));
        return changes;
    }

    private static double lastInjection(Period period) {
        return period.row().injections() > 0 && period.weekly() > 0
                ? period.until() - period.interval()
                : Double.NEGATIVE_INFINITY;
    }

    private static void close(Period period, double time, NavigableMap<Double, BigDecimal> changes) {
        if (period.weekly() > 0) {
            changes.merge(Math.max(time, period.from()), BigDecimal.valueOf(-period.weekly()), BigDecimal::add);
        }
    }
}
