package org.mindose.input;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mindose.cohort.Dose;
import org.mindose.notice.Numbers;
import org.mindose.table.Findings;
import org.mindose.table.Table;

/** Turns the doses and intervals of a timeline into weekly doses. */
final class DoseHistory {
    /** Equal doses this close together, several times over, look like single injections. */
    private static final double INJECTION_GAP = 35;

    private DoseHistory() {}

    /** Returns the weekly doses, with days counted from an origin. An empty dose or interval means "unchanged". */
    static List<Dose> of(Timeline timeline, double origin, double maxDose, Findings findings) {
        NavigableMap<Double, Double> weekly = new TreeMap<>();
        double amount = Double.NaN;
        double interval = Double.NaN;
        for (Map.Entry<Double, Timeline.Moment> entry : timeline.moments.entrySet()) {
            Timeline.Moment moment = entry.getValue();
            Optional<Timeline.Fact> given = moment.fact(Headings.DOSE);
            double before = interval;
            interval = moment.value(Headings.INTERVAL).orElse(interval);
            amount = moment.value(Headings.DOSE).orElse(amount);
            if (given.isEmpty() && (Double.isNaN(amount) || Double.compare(before, interval) == 0)) {
                continue;
            }
            Timeline.Source source =
                    given.or(() -> moment.fact(Headings.INTERVAL)).orElseThrow().source();
            double day = entry.getKey() - origin;
            boolean perInjection =
                    source.table().has(Headings.INTERVAL) && (!Double.isNaN(interval) || usesIntervals(source.table()));
            double dose = perInjection && amount > 0 ? Numbers.round(amount * 7 / interval) : amount;
            if (Double.isNaN(dose)) {
                findings.fault(source.place()
                        + ": the dose is per injection, but no interval has been given for this patient. Fill it in.");
            } else if (dose > maxDose) {
                findings.fault(
                        source.place() + ": the dose is " + Numbers.brief(dose) + " µg/week, above the maximal dose of "
                                + Numbers.brief(maxDose)
                                + ". If it is per injection, add an 'interval' column; if its unit is another, give --dose-unit; if it is right, raise --max-dose.");
            } else if (day < 0 && dose > 0) {
                findings.fault(source.place()
                        + ": a dose is given before day 0. Count days from the first dose, or give dates.");
            } else if (day >= 0) {
                weekly.tailMap(day, true).clear();
                weekly.put(day, dose);
                // NONMEM's ADDL counts the further injections, after which the treatment stops.
                double end = day + (moment.value(LongLayout.REPEATS).orElse(0.0) + 1) * interval;
                if (source.table().has(LongLayout.REPEATS) && dose > 0 && end <= RowReader.LATEST_DAY) {
                    weekly.put(end, 0.0);
                }
            }
        }
        return weekly.entrySet().stream()
                .map(entry -> new Dose(entry.getKey(), entry.getValue()))
                .toList();
    }

    private static boolean usesIntervals(Table table) {
        return table.rows().stream()
                .anyMatch(row -> !table.cell(row, Headings.INTERVAL).isMissing());
    }

    /** Says whether a history repeats one dose at short gaps that are not weeks, as a list of injections would. */
    static boolean looksLikeInjections(List<Dose> doses) {
        IntPredicate repeats = i -> doses.get(i).weekly() > 0
                && doses.get(i).weekly() == doses.get(i - 1).weekly()
                && doses.get(i).day() - doses.get(i - 1).day() <= INJECTION_GAP
                && doses.get(i).day() - doses.get(i - 1).day() != 7;
        return IntStream.range(2, doses.size()).anyMatch(i -> repeats.test(i) && repeats.test(i - 1));
    }
}
