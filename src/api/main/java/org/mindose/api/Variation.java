package org.mindose.api;

import java.util.Optional;

/**
 * The population distribution of a parameter, with its priors. Start from a constant, and refine it:
 *
 * <pre>{@code Variation.BY_PATIENT.onLogScale().withPrior(Prior.normal(Math.log(0.1), 0.8))}</pre>
 *
 * @param logScale whether the distribution and the priors are those of the parameter's logarithm; the parameter's lower
 *     bound must then be above 0
 * @param weeklyDose whether the parameter is a dose. Its bounds, priors and draws are then in µg/week, and the plugin
 *     receives it as a scaled dose.
 * @param prior the prior of a shared value, or of the distribution's mean; if empty, uniform within the bounds
 * @param spreadPrior the prior of the distribution's standard deviation; if empty, half-normal with a quarter of the
 *     range as its scale
 */
public record Variation(
        Scope scope, boolean logScale, boolean weeklyDose, Optional<Prior> prior, Optional<Prior> spreadPrior) {
    /** The level at which a parameter takes separate values. */
    public enum Scope {
        /** Each patient has a value from a normal distribution, and a separate one for each clone in a shape. */
        PATIENT,
        /** As {@link #PATIENT}, but a patient's clones are correlated, with a uniform prior on (0, 1) for that. */
        CORRELATED,
        /** The cohort's heterozygous clones share one value, and its homozygous clones another. */
        CLONE,
        /** Every clone shares one value. */
        COHORT
    }

    /** The default, as in the paper: each patient has a value from a normal distribution truncated to the bounds. */
    public static final Variation BY_PATIENT = of(Scope.PATIENT);

    public Variation {

        if (spreadPrior.isPresent() && isShared(scope)) {
            throw new IllegalArgumentException("a shared parameter has no standard deviation, and so no prior on one");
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

    /** Returns this with a prior for the shared value, or for the distribution's mean. */
    public Variation withPrior(Prior meanPrior) {
        return new Variation(scope, logScale, weeklyDose, Optional.of(meanPrior), spreadPrior);
    }

    /** Returns this with a prior for the distribution's standard deviation. */
    public Variation withSpreadPrior(Prior sdPrior) {
        return new Variation(scope, logScale, weeklyDose, prior, Optional.of(sdPrior));
    }

    /** Says whether all patients have the same value. */
    public boolean isShared() {
        return isShared(scope);
    }

    private static boolean isShared(Scope scope) {
        return scope == Scope.CLONE || scope == Scope.COHORT;
    }
}
