package org.mindose.forecast;

import java.util.List;
import org.mindose.cohort.Dose;

/**
 * A plan that a {@link PlanSearch} found.
 *
 * @param reaches whether it reaches the goal with the confidence asked for; if not, it is the closest of the constant plans
 * @param totalDose the µg of interferon from the last visit to the goal's end
 * @param ceiling the highest weekly dose that the search was allowed
 */
public record BestPlan(String name, boolean reaches, List<Step> steps, double totalDose, double ceiling) {
    /** The name of the plan that comes closest to a goal that none reaches. */
    public static final String CLOSEST = "closest";

    /**
     * One change of dose.
     *
     * @param restartVaf for a pause, the VAF at which to end it early; otherwise NaN
     */
    public record Step(Dose dose, double restartVaf) {}

    public List<Dose> doses() {
        return steps.stream().map(Step::dose).toList();
    }

    BestPlan named(String other) {
        return new BestPlan(other, reaches, steps, totalDose, ceiling);
    }
}
