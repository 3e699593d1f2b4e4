package org.mindose.readers;

import static org.mindose.roles.Roles.DATE;
import static org.mindose.roles.Roles.DATES;
import static org.mindose.roles.Roles.DAY;
import static org.mindose.roles.Roles.END;
import static org.mindose.roles.Roles.SAMPLED;
import static org.mindose.roles.Roles.START;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.mindose.cells.Field;

/**
 * The part of {@link PlausibilityChecks} that finds mistyped years: a very long gap between a patient's times, or a single
 * date that is out of order.
 */
final class TimeChecks {
    private static final double YEAR = 365.25;

    /** The longest plausible gap between a patient's dates, in days. Between numbers of days, it is twice as long. */
    private static final double LONGEST_GAP = 5 * YEAR;

    /** With fewer patients than this, a long gap is asked about even if most of them have one. */
    private static final int MIN_PATIENTS_FOR_HABIT = 4;

    private final CellQuestions questions;

    /** The sorted times of each patient who has a long gap. */
    private final List<List<SourcedTime>> withLongGap = new ArrayList<>();

    /** The dates, by row, of each patient whose dates are out of order. */
    private final List<List<SourcedTime>> outOfOrder = new ArrayList<>();

    private int patients;

    /** Receives the questions about implausible cells. */
    interface CellQuestions {
        void ask(ValueSource source, Field field, String cause, String likeliest);
    }

    /** A time in days, with the column and the row that gave it. */
    private record SourcedTime(double day, Field field, ValueSource source) {}

    TimeChecks(CellQuestions questions) {
        this.questions = questions;
    }

    /** Collects the times of a patient's doses and measurements. */
    void add(Timeline timeline) {
        List<SourcedTime> times = new ArrayList<>();
        for (DoseRecord dose : timeline.doses) {
            addTime(dose.time(), dose.source(), times, DATE, DAY, SAMPLED, START);
            addTime(dose.start(), dose.source(), times, START);
            addTime(dose.end() - 1, dose.source(), times, END);
        }
        timeline.stops.forEach((day, source) -> addTime(day - 1, source, times, END));
        timeline.visits.forEach(
                (day, visit) -> addTime(day, visit.values().get(0).source(), times, SAMPLED, DATE, DAY));
        times.sort(Comparator.comparingDouble(SourcedTime::day));
        patients++;
        if (IntStream.range(1, times.size()).anyMatch(i -> times.get(i).day - times.get(i - 1).day > LONGEST_GAP)) {
            withLongGap.add(times);
        }
        List<SourcedTime> dates = datesByRow(times);
        if (!isInOrder(dates)) {
            outOfOrder.add(dates);
        }
    }

    /** Adds a time, with the first column among the given roles that is filled in its row. */
    private static void addTime(double day, ValueSource source, List<SourcedTime> times, String... roles) {
        for (String role : roles) {
            if (!Double.isNaN(day)
                    && !source.table().rawCell(source.row(), role).isMissing()) {
                times.add(new SourcedTime(day, source.table().column(role), source));
                return;
            }
        }
    }

    /**
     * Asks about the suspect times, unless they are the table's habit. A long gap is not suspect if most patients have
     * one, as from the first dose to the first assay. Nor is disorder, if several patients and over a tenth of all have
     * it.
     */
    void check() {
        if (patients < MIN_PATIENTS_FOR_HABIT || 2 * withLongGap.size() <= patients) {
            withLongGap.forEach(this::checkGaps);
        }
        if (outOfOrder.size() <= Math.max(1, patients / 10)) {
            outOfOrder.forEach(this::checkYears);
        }
    }

    /** Asks about the time at the edge of each long gap, on the side that has fewer times. */
    private void checkGaps(List<SourcedTime> times) {
        for (int i = 1; i < times.size(); i++) {
            double gap = times.get(i).day - times.get(i - 1).day;
            SourcedTime suspect = times.get(2 * i < times.size() ? i - 1 : i);
            if (gap > LONGEST_GAP * (suspect.field.unit().equals(DATES) ? 1 : 2)) {
                questions.ask(
                        suspect.source,
                        suspect.field,
                        "is " + Math.round(gap / YEAR) + " years from the patient's other times",
                        "");
            }
        }
    }

    /**
     * Asks about a date that alone breaks the order of its rows, and would fit between its neighbours in another year.
     */
    private void checkYears(List<SourcedTime> dates) {
        for (int i = 1; i < dates.size() - 1; i++) {
            SourcedTime suspect = dates.get(i);
            double earlier = Math.min(dates.get(i - 1).day, dates.get(i + 1).day);
            double later = Math.max(dates.get(i - 1).day, dates.get(i + 1).day);
            long years = Math.round(((earlier + later) / 2 - suspect.day) / YEAR);
            double moved = suspect.day + years * YEAR;
            if (years != 0
                    && moved > earlier
                    && moved < later
                    && (suspect.day < earlier || suspect.day > later)
                    && isInOrder(
                            dates.stream().filter(date -> !date.equals(suspect)).toList())) {
                questions.ask(
                        suspect.source,
                        suspect.field,
                        "is out of order, and would fit between its neighbours in another year",
                        LocalDate.ofEpochDay((long) suspect.day)
                                .plusYears(years)
                                .toString());
            }
        }
    }

    /** Returns the dates in the column that holds the patient's latest time, in the order of their rows. */
    private static List<SourcedTime> datesByRow(List<SourcedTime> times) {
        Map<Integer, SourcedTime> dates = new TreeMap<>();
        for (SourcedTime time : times) {
            SourcedTime latest = times.get(times.size() - 1);
            if (time.field.unit().equals(DATES)
                    && time.field.header().equals(latest.field.header())
                    && time.source.table().name().equals(latest.source.table().name())) {
                dates.put(time.source.row().number(), time);
            }
        }
        return List.copyOf(dates.values());
    }

    /** Says whether the times only rise or only fall. */
    private static boolean isInOrder(List<SourcedTime> times) {
        return IntStream.range(1, times.size()).allMatch(i -> times.get(i).day >= times.get(i - 1).day)
                || IntStream.range(1, times.size()).allMatch(i -> times.get(i).day <= times.get(i - 1).day);
    }
}
