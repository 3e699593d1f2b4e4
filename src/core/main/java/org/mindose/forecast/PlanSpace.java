package org.mindose.forecast;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mindose.cohort.Dose;

/**
 * The plans among which one patient's are chosen. Doses change on a grid of periods from the end of the record, and the last
 * period starts at least a quarter before the goal's day.
 *
 * @param levels the weekly doses allowed, ascending
 * @param start the day on which the record ends
 */
record PlanSpace(double[] levels, double start, Projection.Goal goal) {
    /** Three months, in whole weeks. */
    static final int QUARTER = 91;

    /** A goal further off than this many quarters has longer periods. */
    private static final int MOST_PERIODS = 12;

    /** A plan's changes of dose, and its total from the start in µg. */
    record Candidate(PlanKind kind, List<Dose> doses, double total) {}

    /** Returns the plans of a kind, by their total dose and then by their number of changes. */
    List<Candidate> cheapestFirst(PlanKind kind) {
        int quarters = Math.max(1, (int) ((goal.day() - start) / QUARTER));
        int perPeriod = (quarters + MOST_PERIODS - 1) / MOST_PERIODS;
        return kind.plans(levels, (quarters + perPeriod - 1) / perPeriod).stream()
                .map(plan -> candidate(kind, plan, perPeriod * QUARTER))
                .sorted(Comparator.comparingDouble(Candidate::total)
                        .thenComparingInt(candidate -> candidate.doses.size()))
                .toList();
    }

    private Candidate candidate(PlanKind kind, double[] plan, int days) {
        int last = plan.length - 1;
        double doseDays = plan[last] * (goal.end() - start - last * days);
        for (int period = 0; period < last; period++) {
            doseDays += plan[period] * days;
        }
        return new Candidate(
                kind,
                IntStream.range(0, plan.length)
                        .filter(period -> period == 0 || plan[period] != plan[period - 1])
                        .mapToObj(period -> new Dose(start + period * days, plan[period]))
                        .toList(),
                doseDays / 7);
    }
}
