package org.mindose.fit;

import org.mindose.diagnostics.Convergence;

/** Says when a fit has sampled enough. It reads the draws alone, and never the clock. */
public interface StoppingRule {
    /** Returns the share of the full number of draws at which the rule is first asked, and by which the warm-up is shortened. */
    double firstCheck();

    /** Returns the share of the cap on sweeps after which the rule gives up. */
    double patience();

    Shortfall judge(Round round);

    /**
     * How far a round is from a rule.
     *
     * @param factor about how many times as long the round must be; at most 1 if it meets the rule
     * @param rhat the greatest among the quantities judged
     * @param ess the least among them
     */
    record Shortfall(double factor, double rhat, double ess) {
        public static final Shortfall NONE = new Shortfall(0, 1, Double.POSITIVE_INFINITY);

        /** A factor that is not a number counts as infinite. */
        public Shortfall {
            factor = Double.isNaN(factor) ? Double.POSITIVE_INFINITY : factor;
        }

        /** Judges a variable by the rule of {@link Convergence}. R-hat's excess over 1 falls as the round grows. */
        public static Shortfall of(Convergence variable) {
            double ess = Math.min(variable.essBulk(), variable.essTail());
            double factor = Math.max(Convergence.LEAST_ESS / ess, (variable.rhat() - 1) / (Convergence.RHAT_LIMIT - 1));
            return new Shortfall(factor, variable.rhat(), ess);
        }

        public boolean isMet() {
            return factor <= 1;
        }

        public Shortfall and(Shortfall other) {
            return new Shortfall(Math.max(factor, other.factor), Math.max(rhat, other.rhat), Math.min(ess, other.ess));
        }
    }
}
