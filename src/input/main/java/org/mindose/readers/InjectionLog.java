package org.mindose.readers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mindose.cells.Findings;
import org.mindose.cells.Lexicon;
import org.mindose.cells.Table;
import org.mindose.cohort.Dose;
import org.mindose.notice.Numbers;
import org.mindose.notice.WarningCode;
import org.mindose.roles.Roles;
import org.mindose.roles.TableLayout;

/**
 * Recognises dose rows that record single injections, and limits each to one interval. If such a log were read as dose
 * periods, its last dose would never end, and its gaps would count as treatment.
 *
 * <p>Rows are a log if they are marked as single injections, or if they repeat a dose once every stated interval. If
 * they only look like one, the user is asked.
 */
final class InjectionLog {
    /** Consecutive injections are at most this many days apart. */
    private static final double LONGEST_GAP = 35;
    /** An injection that comes within this many intervals of the previous one is late, and leaves no gap. */
    private static final double MAX_LATE_INTERVALS = 1.5;

    /** Fewer dose rows than this are a log only if they are marked as single injections. */
    private static final int MIN_ROWS = 3;

    /** A gap counts as weekly if it is within this many days of a week. */
    private static final double WEEKLY_TOLERANCE = 3;

    /** Rows that are usually more than this many days apart may be clinic visits that restate the dose. */
    private static final double CLINIC_GAP = 21;

    /** A median gap of fewer days than this means several injections a week. */
    private static final double SHORTEST_WEEKLY_GAP = 5;

    private final List<DosePeriod> periods;
    private final NavigableSet<Double> visits;
    private final Findings findings;
    /** The days from the start of each period to the next; infinite for the last. */
    private final double[] gaps;

    /**
     * Creates the log of one patient.
     *
     * @param periods the patient's dose periods, in order
     * @param visits the times of the patient's measurements
     */
    InjectionLog(List<DosePeriod> periods, NavigableSet<Double> visits, Findings findings) {
        this.periods = periods;
        this.visits = visits;
        this.findings = findings;
        gaps = new double[periods.size()];
        for (int i = 0; i < gaps.length; i++) {
            gaps[i] = i + 1 < gaps.length
                    ? periods.get(i + 1).from() - periods.get(i).from()
                    : Double.POSITIVE_INFINITY;
        }
    }

    /**
     * Returns the periods, each with an end if the rows are injections. If the rows could be either injections or
     * periods, records a question and returns no period.
     */
    List<DosePeriod> read() {
        if (periods.stream().anyMatch(period -> period.row().basis() == DoseRecord.Basis.SINGLE)) {
            return withInjectionEnds(period -> period.row().basis() == DoseRecord.Basis.SINGLE && period.weekly() > 0);
        }
        List<DosePeriod> given =
                periods.stream().filter(period -> period.weekly() > 0).toList();
        if (given.size() < MIN_ROWS || !given.stream().allMatch(DosePeriod::isOpen)) {
            return periods;
        }
        if (given.stream().allMatch(period -> period.row().basis() == DoseRecord.Basis.PER_INTERVAL)
                && isLog(i -> Math.abs(gaps[i] - periods.get(i).interval())
                        <= periods.get(i).interval() * (MAX_LATE_INTERVALS - 1))) {
            return asInjections();
        }
        if (given.stream().allMatch(period -> period.row().basis() == DoseRecord.Basis.PRESUMED_WEEKLY)
                && isAmbiguous()) {
            if (TableLayout.EVENTS.isOf(given.get(0).row().source().table()) && usualGap() > 0) {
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

    private List<DosePeriod> asInjections() {
        findings.warn(
                WarningCode.CHECK_DOSES,
                periods.get(0).row().source().table().name()
                        + ": where a patient's dose rows come once an interval, each was taken as one injection, so that treatment stops when they do. If it went on, keep only the rows that change the dose.");
        return withInjectionEnds(period -> period.weekly() > 0);
    }

    /** Says whether the rows look like injections, and reading them as weekly doses would give another schedule. */
    private boolean isAmbiguous() {
        if (isWeeklyThroughout()) {
            return false;
        }
        Table table = periods.get(0).row().source().table();
        boolean headingNamesInjections =
                !table.fieldsWithRole(Roles.DATE, Roles.START).isEmpty()
                        && Lexicon.matches("names_injection", table.heading(Roles.DATE) + table.heading(Roles.START));
        if (headingNamesInjections && usualGap() > 0) {
            return true;
        }
        if (headingNamesInjections || TableLayout.EVENTS.isOf(table)) {
            return IntStream.range(1, periods.size()).anyMatch(i -> isRepeatedSoon(i) && isRepeatedSoon(i - 1));
        }
        return !restatesDoseAtVisits() && isLog(i -> gaps[i] <= LONGEST_GAP);
    }

    /** Says whether the doses come every week until a stop or the last measurement, so that both readings agree. */
    private boolean isWeeklyThroughout() {
        for (int i = 0; i < periods.size() - 1; i++) {
            if (periods.get(i).weekly() != 0 && Math.abs(gaps[i] - Dose.WEEK) > WEEKLY_TOLERANCE) {
                return false;
            }
        }
        DosePeriod last = periods.get(periods.size() - 1);
        return last.weekly() == 0 || visits.isEmpty() || visits.last() <= last.from() + Dose.WEEK * MAX_LATE_INTERVALS;
    }

    /** Says whether the next row repeats a row's dose within the longest gap between injections. */
    private boolean isRepeatedSoon(int i) {
        return gaps[i] <= LONGEST_GAP
                && periods.get(i).weekly() > 0
                && periods.get(i).weekly() == periods.get(i + 1).weekly();
    }

    /**
     * Says whether the rows are those of a clinic that sees the patient about monthly and notes the dose at every
     * visit.
     */
    private boolean restatesDoseAtVisits() {
        Set<Double> doseTimes = periods.stream().map(DosePeriod::from).collect(Collectors.toSet());
        return usualGap() > CLINIC_GAP
                && !visits.isEmpty()
                && doseTimes.containsAll(visits.tailSet(periods.get(0).from()));
    }

    /**
     * Says whether the rows have the pattern of a log: at least two only repeat the previous dose without a
     * measurement, at least two thirds of the gaps are short, and at most a tenth of the rows have no close neighbour.
     *
     * @param isShort says whether the gap after a row is short
     */
    private boolean isLog(IntPredicate isShort) {
        int repeats = 0;
        int shortGaps = 0;
        int isolated = 0;
        for (int i = 0; i < periods.size(); i++) {
            DosePeriod period = periods.get(i);
            boolean shortBefore = i > 0 && isShort.test(i - 1);
            boolean shortAfter = isShort.test(i);
            if (shortAfter) {
                shortGaps++;
            }
            if (period.weekly() > 0
                    && shortBefore
                    && period.weekly() == periods.get(i - 1).weekly()
                    && !visits.contains(period.from())) {
                repeats++;
            }
            if (period.weekly() > 0 && !shortBefore && !shortAfter) {
                isolated++;
            }
        }
        return repeats >= 2 && 3 * shortGaps >= 2 * (periods.size() - 1) && 10 * isolated <= periods.size();
    }

    /**
     * Gives each injection an end, one interval later or at the next injection if that is only late. Without a stated
     * interval, the patient's usual gap is used.
     */
    private List<DosePeriod> withInjectionEnds(Predicate<DosePeriod> isInjection) {
        List<DosePeriod> covered = new ArrayList<>();
        double usualInterval = usualGap();
        for (int i = 0; i < periods.size(); i++) {
            DosePeriod period = periods.get(i);
            if (!isInjection.test(period)) {
                covered.add(period);
                continue;
            }
            // Two consecutive gaps of the same length in weeks set a new interval. One long gap is a missed injection.
            if (usualInterval >= Dose.WEEK
                    && gaps[i] <= LONGEST_GAP
                    && roundedToWeeks(gaps[i]) > 0
                    && roundedToWeeks(gaps[i]) == roundedToWeeks(gaps[i + 1])) {
                usualInterval = roundedToWeeks(gaps[i]);
            }
            boolean stated = !Double.isNaN(period.interval()) && !period.row().isWeekly();
            double interval = stated ? period.interval() : usualInterval;
            if (Double.isNaN(interval)) {
                findings.error(
                        period.place()
                                + ": the dose is per injection, but no interval is given, and the rows are too few to show one. Add an 'interval' column with the days between injections.");
                return List.of();
            }
            if (!stated) {
                findings.note(period.row().source().table().name()
                        + ": each dose row is one injection, which covers the patient's usual interval at that time.");
            }
            double weekly = stated ? period.weekly() : Numbers.round(period.weekly() * Dose.WEEK / interval);
            covered.add(new DosePeriod(
                    period.row(),
                    weekly,
                    gaps[i] <= MAX_LATE_INTERVALS * interval ? period.from() + gaps[i] : period.from() + interval,
                    interval));
        }
        return covered;
    }

    /**
     * Returns the usual days between injections: the median short gap, rounded to whole weeks or to a whole number of
     * injections a week. Returns NaN if fewer than half of the gaps are short.
     */
    private double usualGap() {
        double[] sorted =
                Arrays.stream(gaps).filter(gap -> gap <= LONGEST_GAP).sorted().toArray();
        if (2 * sorted.length < gaps.length - 1 || sorted.length == 0) {
            return Double.NaN;
        }
        double median = sorted[(sorted.length - 1) / 2];
        if (median >= SHORTEST_WEEKLY_GAP) {
            return roundedToWeeks(median);
        }
        double meanGap = Arrays.stream(sorted)
                .filter(gap -> gap < SHORTEST_WEEKLY_GAP)
                .average()
                .orElseThrow();
        return Dose.WEEK / Math.rint(Dose.WEEK / meanGap);
    }

    private static double roundedToWeeks(double days) {
        return Dose.WEEK * Math.rint(days / Dose.WEEK);
    }
}
