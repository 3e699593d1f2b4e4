package org.mindose.forecast;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.mindose.cohort.Dose;

/**
 * Lists the plans that a search may choose from. The time from the end of the patient's record is divided into periods,
 * and the dose can change at the start of each. The last period starts at least a year before the goal's day, if the
 * goal is that far away, so that the goal is judged well after the last change.
 *
 * @param levels the allowed doses, in ascending order
 * @param start the day on which the patient's record ends
 */
record PlanSpace(List<Dose> levels, PlanLimits limits, double start, Projection.Goal goal) {
    /** Three months in days, rounded to whole weeks. */
    static final int QUARTER = 91;

    /** The last period is longer than the others by about this many quarters. */
    private static final int EXTRA_FINAL_QUARTERS = 3;

    /**
     * The limit on the number of periods. A period is one quarter, or several if there would be more periods than this.
     */
    private static final int MAX_PERIODS = 12;

    /**
     * One plan that the search can try.
     *
     * @param doses the first dose and each change
     * @param total the µg of interferon from the plan's start to the goal's end
     */
    record CandidatePlan(PlanKind kind, List<Dose> doses, double total) {
        /** Returns this plan without its reductions and pauses. The total is not recomputed. */
        CandidatePlan withoutReductions() {
            List<Dose> rising = new ArrayList<>();
            for (Dose dose : doses) {
                if (rising.isEmpty()
                        || dose.weekly() > rising.get(rising.size() - 1).weekly()) {
                    rising.add(dose);
                }
            }
            return new CandidatePlan(kind, rising, total);
        }
    }

    /** Returns the plans of a kind, by their total dose and then by their number of changes. */
    List<CandidatePlan> cheapestFirst(PlanKind kind) {
        int quarters = Math.max(1, (int) ((goal.day() - start) / QUARTER) - EXTRA_FINAL_QUARTERS);
        int quartersPerPeriod = (quarters + MAX_PERIODS - 1) / MAX_PERIODS;
        double[] weekly = levels.stream()
                .mapToDouble(Dose::weekly)
                .filter(level -> level > 0 || kind == PlanKind.CONSTANT)
                .toArray();
        int periods = (quarters + quartersPerPeriod - 1) / quartersPerPeriod;
        return kind.plans(weekly, periods).stream()
                .filter(limits::permits)
                .map(plan -> candidate(kind, plan, quartersPerPeriod * QUARTER))
                .sorted(Comparator.comparingDouble(CandidatePlan::total)
                        .thenComparingInt(candidate -> candidate.doses.size()))
                .toList();
    }

    private CandidatePlan candidate(PlanKind kind, double[] plan, int periodDays) {
        int last = plan.length - 1;
        double doseDays = plan[last] * (goal.end() - start - last * periodDays);
        for (int period = 0; period < last; period++) {
            doseDays += plan[period] * periodDays;
        }
        List<Dose> changes = new ArrayList<>();
        for (int period = 0; period < plan.length; period++) {
            if (period == 0 || plan[period] != plan[period - 1]) {
                changes.add(level(plan[period]).withDayAndWeekly(start + period * periodDays, plan[period]));
            }
        }
        return new CandidatePlan(kind, List.copyOf(changes), doseDays / Dose.WEEK);
    }

    /** Returns the dose level that supplies the product and the interval for a weekly dose. A pause takes the first. */
    private Dose level(double weekly) {
        return levels.stream()
                .filter(level -> level.weekly() == weekly)
                .findFirst()
                .orElse(levels.get(0));
    }
}
