package org.mindose.study;

import java.util.List;
import java.util.Optional;

/**
 * The plans found for one new synthetic patient, beside their truth. Totals are in µg.
 *
 * @param offered the plans promised to reach the goal, the one with the least interferon first
 * @param fullDose the greatest dose throughout
 * @param trueLeast the total of the best plan of any kind for someone who knows the truth; infinite if none succeeds
 */
public record PlanScore(
        String trueModel,
        long seed,
        String patient,
        int visits,
        List<Outcome> offered,
        Outcome fullDose,
        double trueLeast) {
    /** A plan's forecast probability of the goal, and whether the true patient reaches it. */
    public record Outcome(String plan, double pGoal, double total, boolean reached) {}

    public Optional<Outcome> leanest() {
        return offered.stream().findFirst();
    }

    Optional<Outcome> named(String plan) {
        return offered.stream().filter(outcome -> outcome.plan.equals(plan)).findFirst();
    }
}
