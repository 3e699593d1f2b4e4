package org.mindose.study;

import java.util.List;
import java.util.Optional;

/**
 * The plans that were found for one new synthetic patient, with their true outcomes. Total doses are in µg. The
 * components' names are stored.
 *
 * @param visits the number of visits from which the plans were found
 * @param offered the plans that were forecast to reach the goal, the one with the least interferon first
 * @param fullDose the plan with the maximal dose throughout
 * @param trueLeast the total dose of the best plan of any kind given the true parameters; infinite if none succeeds
 */
public record PlanScore(
        String trueModel,
        long seed,
        String patient,
        int visits,
        List<PlanOutcome> offered,
        PlanOutcome fullDose,
        double trueLeast) {
    /**
     * A plan's forecast probability of reaching the goal, its total dose, and whether it reaches the goal under the
     * true parameters.
     */
    public record PlanOutcome(String plan, double pGoal, double total, boolean reached) {}

    /** Returns the offered plan with the least interferon, if any was offered. */
    public Optional<PlanOutcome> lowestDosePlan() {
        return offered.stream().findFirst();
    }

    Optional<PlanOutcome> named(String plan) {
        return offered.stream().filter(outcome -> outcome.plan.equals(plan)).findFirst();
    }
}
