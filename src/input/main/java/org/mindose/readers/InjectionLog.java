package org.mindose.readers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mindose.cells.Findings;
import org.mindose.cells.Lexicon;
import org.mindose.cells.Table;
import org.mindose.notice.Numbers;
import org.mindose.notice.WarningCode;
import org.mindose.roles.Layout;
import org.mindose.roles.Roles;

/**
 * Dose rows that are single injections. Read as periods, the last would hold for ever, and every gap would be filled.
 * Each covers one interval instead.
 */
final class InjectionLog {
    /** Injections are at most this many days apart. */
    private static final double LONGEST_GAP = 35;
    /** An injection that comes within this many intervals is late, not missed. */
    private static final double LATE = 1.5;

    private final List<Period> periods;
    private final NavigableSet<Double> visits;
    private final Findings findings;
    private final double[] gaps;

    /** Takes one patient's periods, in order, and the times of their measurements. */
    InjectionLog(List<Period> periods, NavigableSet<Double> visits, Findings findings) {
        this.periods = periods;
        this.visits = visits;
        this.findings = findings;
        gaps = IntStream.range(0, periods.size())
                .mapToDouble(i -> i + 1 < periods.size()
                        ? periods.get(i + 1).from() - periods.get(i).from()
                        : Double.POSITIVE_INFINITY)
                .toArray();
    }

    /** Returns the periods, each with its end if the rows are injections. Rows that may be either are refused. */
    List<Period> read() {
        if (periods.stream().anyMatch(period -> period.row().basis() == Dosing.Basis.SINGLE)) {
            return covered(period -> period.row().basis() == Dosing.Basis.SINGLE && period.weekly() > 0);
        }
        List<Period> given =
                periods.stream().filter(period -> period.weekly() > 0).toList();
        if (given.size() < 3 || !given.stream().allMatch(Period::isOpen)) {
            return periods;
        }
        if (given.stream().allMatch(period -> period.row().basis() == Dosing.Basis.PER_INTERVAL)
                && isLog(i -> Math.abs(gaps[i] - periods.get(i).interval())
                        <= periods.get(i).interval() * (LATE - 1))) {
            return asInjections();
        }
        if (given.stream().allMatch(period -> period.row().basis() == Dosing.Basis.PRESUMED_WEEKLY) && isInDoubt()) {
            if (Layout.EVENTS.isOf(given.get(0).row().source().table()) && usualGap() > 0) {
                return asInjections();
            }
            given.get(0)
                    .row()
                    .source()
                    .askUnit(
                            "the dose rows look like single injections, not weekly doses that hold until the next row. If they are, give --dose-unit injection, which takes the interval from their times; if not, give --dose-unit week.",
                            "µg/injection");
            return List.of();
        }
        return periods;
    }

    private List<Period> asInjections() {
        findings.warn(
                WarningCode.CHECK_DOSES,
                periods.get(0).row().source().table().name()
                        + ": where a patient's dose rows come once an interval, each was taken as one injection, so that treatment stops when they do. If it went on, keep only the rows that change the dose.");
        return covered(period -> period.weekly() > 0);
    }

    /** Says whether the rows look like injections, and would then mean something else. */
    private boolean isInDoubt() {
        double last = periods.get(periods.size() - 1).from();
        boolean weekly = IntStream.range(0, periods.size() - 1)
                        .allMatch(i ->
                                Math.abs(gaps[i] - 7) <= 3 || periods.get(i).weekly() == 0)
                && (periods.get(periods.size() - 1).weekly() == 0
                        || visits.isEmpty()
                        || visits.last() <= last + 7 * LATE);
        Table table = periods.get(0).row().source().table();
        boolean ofInjections = !table.all(Roles.DATE, Roles.START).isEmpty()
                && Lexicon.is("names_injection", table.heading(Roles.DATE) + table.heading(Roles.START));
        if (ofInjections && usualGap() > 0) {
            return !weekly;
        }
        boolean spoken = Layout.EVENTS.isOf(table) || ofInjections;
        // A clinic that sees its patients every month, and notes the dose each time, keeps no log.
        boolean restated = usualGap() > 21
                && !visits.isEmpty()
                && periods.stream()
                        .map(Period::from)
                        .collect(Collectors.toSet())
                        .containsAll(visits.tailSet(periods.get(0).from()));
        IntPredicate repeats = i -> gaps[i] <= LONGEST_GAP
                && periods.get(i).weekly() > 0
                && periods.get(i).weekly() == periods.get(i + 1).weekly();
        return !weekly
                && (spoken
                        ? IntStream.range(1, periods.size()).anyMatch(i -> repeats.test(i) && repeats.test(i - 1))
                        : !restated && isLog(i -> gaps[i] <= LONGEST_GAP));
    }

    /** A log has rows that say nothing new, mostly short gaps, and hardly a row that stands alone. */
    private boolean isLog(IntPredicate isShort) {
        int size = periods.size();
        long idle = IntStream.range(1, size)
                .filter(i -> isShort.test(i - 1)
                        && periods.get(i).weekly() > 0
                        && periods.get(i).weekly() == periods.get(i - 1).weekly()
                        && !visits.contains(periods.get(i).from()))
                .count();
        long alone = IntStream.range(0, size)
                .filter(i -> periods.get(i).weekly() > 0 && !isShort.test(i) && (i == 0 || !isShort.test(i - 1)))
                .count();
        return idle >= 2
                && 3 * IntStream.range(0, size).filter(isShort).count() >= 2L * (size - 1)
                && 10 * alone <= size;
    }

    private List<Period> covered(Predicate<Period> isInjection) {
        List<Period> covered = new ArrayList<>();
        double rhythm = usualGap();
        for (int i = 0; i < periods.size(); i++) {
            Period period = periods.get(i);
            if (!isInjection.test(period)) {
                covered.add(period);
                continue;
            }
            // Two like gaps in a row set a new rhythm; one long gap is a missed injection.
            if (rhythm >= 7 && gaps[i] <= LONGEST_GAP && weeks(gaps[i]) > 0 && weeks(gaps[i]) == weeks(gaps[i + 1])) {
                rhythm = weeks(gaps[i]);
            }
            boolean stated = !Double.isNaN(period.interval()) && !period.row().isWeekly();
            double interval = stated ? period.interval() : rhythm;
            if (Double.isNaN(interval)) {
                findings.fault(
                        period.place()
                                + ": the dose is per injection, but no interval is given, and the rows are too few to show one. Add an 'interval' column with the days between injections.");
                return List.of();
            }
            if (!stated) {
                findings.assume(period.row().source().table().name()
                        + ": each dose row is one injection, which covers the patient's usual interval at that time.");
            }
            double weekly = stated ? period.weekly() : Numbers.round(period.weekly() * 7 / interval);
            covered.add(new Period(
                    period.row(),
                    weekly,
                    gaps[i] <= LATE * interval ? period.from() + gaps[i] : period.from() + interval,
                    interval));
        }
        return covered;
    }

    /** Returns the median of the short gaps in whole weeks, or their mean where there are several injections a week. */
    private double usualGap() {
        double[] sorted =
                Arrays.stream(gaps).filter(gap -> gap <= LONGEST_GAP).sorted().toArray();
        if (2 * sorted.length < gaps.length - 1 || sorted.length == 0) {
            return Double.NaN;
        }
        double median = sorted[(sorted.length - 1) / 2];
        return median >= 5
                ? weeks(median)
                : 7
                        / Math.rint(7
                                / Arrays.stream(sorted)
                                        .filter(gap -> gap < 5)
                                        .average()
                                        .orElseThrow());
    }

    private static double weeks(double days) {
        return 7 * Math.rint(days / 7);
    }
}
