package org.mindose.api;

import java.util.Optional;

/**
 * How one of a shape's parameters varies over a cohort. Start from a constant, and refine it:
 *
 * <pre>{@code Variation.BY_PATIENT.onLogScale().withPrior(Prior.normal(Math.log(0.1), 0.8))}</pre>
 *
 * @param logScale whether the law and the priors are those of the parameter's logarithm; its lower bound must be above 0
 * @param weeklyDose whether the parameter is a dose. Its bounds, priors and draws are then in µg/week, and the shape
 *     receives it over the maximal dose, as it receives the dose.
 * @param prior of a shared parameter, or of the mean of the patients' law; if empty, uniform within the bounds
 * @param spreadPrior of that law's standard deviation; if empty, half-normal with a quarter of the range as its scale
 */
public record Variation(
        Scope scope, boolean logScale, boolean weeklyDose, Optional<Prior> prior, Optional<Prior> spreadPrior) {
    /** Who has a value of their own. */
    public enum Scope {
        /** Each clone of each patient, from a normal law. */
        PATIENT,
        /** The same, with a correlation between a patient's clones that is uniform on (0, 1). */
        CORRELATED,
        /** The cohort's heterozygous clones share one value, and its homozygous clones another. */
        CLONE,
        /** Every clone shares one value. */
        COHORT
    }

    /** The paper's way, and the default. */
    public static final Variation BY_PATIENT = of(Scope.PATIENT);

    public Variation {

        if (spreadPrior.isPresent() && isShared(scope)) {
            throw new IllegalArgumentException("a shared parameter has no spread, and so no prior on one");
        }
    }

    public static Variation of(Scope scope) {
        return new Variation(scope, false, false, Optional.empty(), Optional.empty());
    }

    public Variation onLogScale() {
        return new Variation(scope, true, weeklyDose, prior, spreadPrior);
    }

    public Variation asWeeklyDose() {
        return new Variation(scope, logScale, true, prior, spreadPrior);
    }

    public Variation withPrior(Prior location) {
        return new Variation(scope, logScale, weeklyDose, Optional.of(location), spreadPrior);
    }

    public Variation withSpreadPrior(Prior spread) {
        return new Variation(scope, logScale, weeklyDose, prior, Optional.of(spread));
    }

    public boolean isShared() {
        return isShared(scope);
    }

    private static boolean isShared(Scope scope) {
        return scope == Scope.CLONE || scope == Scope.COHORT;
    }
}
