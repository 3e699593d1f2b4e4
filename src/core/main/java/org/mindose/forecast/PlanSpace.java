package org.mindose.forecast;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mindose.cohort.Dose;

/**
 * The plans among which one patient's are chosen. Doses change on a grid of periods from the end of the record. The last change is at least a
 * year before the goal's day, so that the goal is judged well after it.
 *
 * @param levels the doses allowed, ascending
 * @param start the day on which the record ends
 */
record PlanSpace(List<Dose> levels, PlanLimits limits, double start, Projection.Goal goal) {
    /** Three months, in whole weeks. */
    static final int QUARTER = 91;

    /** The last period has this many quarters more than the others. */
    private static final int FURTHER_QUARTERS = 3;

    /** A goal further off than this many quarters has longer periods. */
    private static final int MOST_PERIODS = 12;

    /** A plan's changes of dose, and its total from the start in µg. */
    record Candidate(PlanKind kind, List<Dose> doses, double total) {
        /** Returns the same without any cut or pause. */
        Candidate uncut() {
            List<Dose> rising = new ArrayList<>();
            for (Dose dose : doses) {
                if (rising.isEmpty()
                        || dose.weekly() > rising.get(rising.size() - 1).weekly()) {
                    rising.add(dose);
                }
            }
            return new Candidate(kind, rising, total);
        }
    }

    /** Returns the plans of a kind, by their total dose and then by their number of changes. */
    List<Candidate> cheapestFirst(PlanKind kind) {
        int quarters = Math.max(1, (int) ((goal.day() - start) / QUARTER) - FURTHER_QUARTERS);
        int perPeriod = (quarters + MOST_PERIODS - 1) / MOST_PERIODS;
        double[] weekly = levels.stream()
                .mapToDouble(Dose::weekly)
                .filter(level -> level > 0 || kind == PlanKind.CONSTANT)
                .toArray();
        return kind.plans(weekly, (quarters + perPeriod - 1) / perPeriod).stream()
                .filter(limits::permits)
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
                        .mapToObj(period -> level(plan[period]).changed(start + period * days, plan[period]))
                        .toList(),
                doseDays / 7);
    }

    /** Returns the level whose product and interval a weekly dose has. */
    private Dose level(double weekly) {
        return levels.stream()
                .filter(level -> level.weekly() == weekly)
                .findFirst()
                .orElse(levels.get(0));
    }
}
