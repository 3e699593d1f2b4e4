package org.mindose.fit;

import org.mindose.diagnostics.ConvergenceDiagnostics;

/** Decides when a fit has sampled enough. It depends only on the draws, never on the clock. */
public interface StoppingRule {
    /**
     * Returns the share of the full number of draws at which the first convergence check is made. A small share also
     * shortens the warm-up.
     */
    double firstCheckShare();

    /** Returns the share of the limit on sweeps that the fit may use after its warm-up, before it gives up. */
    double maxSweepShare();

    /** Makes a convergence check. */
    Shortfall check(SamplingRound round);

    /**
     * How far a round is from meeting a rule.
     *
     * @param factor roughly how many times as long the round must be; at most 1 if it meets the rule
     * @param rhat the greatest R-hat among the quantities that were checked
     * @param ess the least effective sample size among them
     */
    record Shortfall(double factor, double rhat, double ess) {
        /** The result of checking nothing, which meets every rule. */
        public static final Shortfall NONE = new Shortfall(0, 1, Double.POSITIVE_INFINITY);

        /** Makes a factor that is not a number infinite, so that the check fails. */
        public Shortfall {
            factor = Double.isNaN(factor) ? Double.POSITIVE_INFINITY : factor;
        }

        /**
         * Checks one variable against the limits of {@link ConvergenceDiagnostics}. The factor assumes that the ESS grows in
         * proportion to the round's length, and that R-hat - 1 falls in inverse proportion.
         */
        public static Shortfall of(ConvergenceDiagnostics variable) {
            double ess = Math.min(variable.essBulk(), variable.essTail());
            double factor = Math.max(
                    ConvergenceDiagnostics.MIN_ESS / ess,
                    (variable.rhat() - 1) / (ConvergenceDiagnostics.RHAT_LIMIT - 1));
            return new Shortfall(factor, variable.rhat(), ess);
        }

        public boolean isMet() {
            return factor <= 1;
        }

        /** Combines two checks, by taking the worse of each figure. */
        public Shortfall worst(Shortfall other) {
            return new Shortfall(Math.max(factor, other.factor), Math.max(rhat, other.rhat), Math.min(ess, other.ess));
        }
    }
}
