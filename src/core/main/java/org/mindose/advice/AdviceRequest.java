package org.mindose.advice;

import java.util.List;
import java.util.Optional;
import org.mindose.cohort.DosingPlan;
import org.mindose.forecast.Projection;

/**
 * The user's settings for one patient's advice.
 *
 * @param today the day of the advice, at or after the last visit
 * @param ceiling the highest dose that may be advised or searched, in µg/week
 * @param plans the user's plans, which are forecast for comparison
 * @param search the settings of the search for the best plans; empty if none was asked for
 */
public record AdviceRequest(
        double today,
        Projection.Goal goal,
        Product product,
        double ceiling,
        List<DosingPlan> plans,
        Optional<PlanSearchRequest> search) {
    /**
     * The user's settings for the search for the best plans.
     *
     * @param requiredProbability the probability with which a plan must reach the goal
     * @param levels the weekly doses that a plan may use; if it is empty, the product's injections are used
     */
    public record PlanSearchRequest(double requiredProbability, List<Double> levels) {}
}
