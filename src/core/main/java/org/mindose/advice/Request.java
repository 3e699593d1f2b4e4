package org.mindose.advice;

import java.util.List;
import java.util.Optional;
import org.mindose.cohort.Plan;
import org.mindose.forecast.Projection;

/**
 * What is asked about one patient.
 *
 * @param today the day of the advice, at or after the last visit
 * @param ceiling the highest weekly dose that may be advised or searched
 * @param plans the user's
 */
public record Request(
        double today,
        Projection.Goal goal,
        Product product,
        double ceiling,
        List<Plan> plans,
        Optional<Optimisation> search) {
    /**
     * A search for plans.
     *
     * @param levels the weekly doses that it may use; empty for the product's injections
     */
    public record Optimisation(double confidence, List<Double> levels) {}
}
