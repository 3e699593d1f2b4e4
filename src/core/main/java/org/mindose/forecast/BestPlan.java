package org.mindose.forecast;

import java.util.List;
import org.mindose.cohort.Dose;

/**
 * A plan that a {@link PlanSearch} found.
 *
 * @param reachesGoal whether the plan reaches the goal with the required probability; if not, it is the constant plan that
 *     comes closest
 * @param totalDose the µg of interferon from the last visit to the goal's end
 * @param ceiling the highest dose that the search could use, in µg/week
 */
public record BestPlan(String name, boolean reachesGoal, List<DoseChange> steps, double totalDose, double ceiling) {
    /** The name of the plan that comes closest when no plan reaches the goal. */
    public static final String CLOSEST = "closest";

    /**
     * One change of dose.
     *
     * @param restartVaf the VAF at which a pause should end early; NaN if the step is not a pause
     */
    public record DoseChange(Dose dose, double restartVaf) {}

    public List<Dose> doses() {
        return steps.stream().map(DoseChange::dose).toList();
    }

    BestPlan withName(String newName) {
        return new BestPlan(newName, reachesGoal, steps, totalDose, ceiling);
    }
}
