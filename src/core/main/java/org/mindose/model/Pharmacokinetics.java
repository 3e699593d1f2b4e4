package org.mindose.model;

import org.mindose.api.Constants;
import org.mindose.api.Target;

/**
 * The blood level B of interferon, with B' = τ (d - B) and B(0) = 0 as in the paper's Appendix H, and the choice of
 * integration steps while it changes. Once it has reached the dose, the closed form applies again.
 *
 * <p>Each step uses the fourth-order commutator-free Magnus method (Blanes and Moan 2006, Applied Numerical Mathematics
 * 56). The dynamics are linear in Δ and γ, so a step is two half steps of the closed form, at linear combinations of
 * the shapes' values on the two Gauss nodes. The steps depend only on the doses, which keeps the likelihood smooth in
 * the parameters.
 *
 * <p>With the paper's shapes the fractions have a relative error under 1e-6. A shape with a kink or a very sharp switch
 * is integrated less accurately.
 */
final class Pharmacokinetics {
    /** The distance of the Gauss nodes from the middle of a step, as a fraction of the step. */
    private static final double GAUSS_NODE_OFFSET = Math.sqrt(3) / 6;
    /** A level that is this near the dose counts as having reached it. */
    private static final double STEADY_STATE_TOLERANCE = 5e-8;

    /** The tuned scale of the steps that the stem cells allow. */
    private static final double STEM_STEP_SCALE = 0.35;

    /** The tuned scale of the steps that the progenitors and the mature cells allow. */
    private static final double FAST_STEP_SCALE = 0.075;

    private final double rate;
    private final Constants constants;
    private double level;

    Pharmacokinetics(double rate, Constants constants) {
        this.rate = rate;
        this.constants = constants;
    }

    boolean isChanging(double dose) {
        return Double.isFinite(rate) && Math.abs(level - dose) > STEADY_STATE_TOLERANCE;
    }

    /** Sets the level to its steady state under a dose. */
    void setSteadyState(double dose) {
        level = dose;
    }

    /**
     * Returns the days of the next step. Errors in the stem cells persist, so their limit always applies. The
     * progenitors and mature cells react faster, but their errors decay, so their limits are looser when the next
     * output day is far away.
     *
     * @param daysLeft the days to the end of the interval, which the steps divide evenly
     * @param daysToOutput the days to the next output day
     */
    double nextStep(double dose, double daysLeft, double daysToOutput) {
        double gap = Math.abs(level - dose);
        // Shapes curve most near the ends of the dose range, so a level near an end counts as changing faster.
        double effectiveRate = rate * (1 + 2 * gap / (level + 0.25) + 2 * gap / (1.05 - level));
        // A step's error is about its length to the fifth power, times the gap and a product of four rates.
        double step = Math.min(
                2 / rate, STEM_STEP_SCALE / Math.pow(gap * effectiveRate * Math.pow(effectiveRate + 0.1, 3), 0.2));
        step = Math.min(step, maxStepWithDecay(constants.progenitorExit(), gap, effectiveRate, daysToOutput));
        step = Math.min(step, maxStepWithDecay(constants.matureDeath(), gap, effectiveRate, daysToOutput));
        return daysLeft / Math.ceil(daysLeft / step);
    }

    /** Returns the longest step for a compartment whose errors decay at some rate. */
    private double maxStepWithDecay(double decay, double gap, double effectiveRate, double daysToOutput) {
        double combinedRate = decay + effectiveRate;
        double undampedStep = FAST_STEP_SCALE
                / Math.pow(gap * effectiveRate * constants.progenitorExit() * combinedRate * combinedRate * decay, 0.2);
        // The error decays only from the end of the step, so a step may take at most half of the remaining days.
        return Math.max(undampedStep, Math.min(daysToOutput / 2, undampedStep * Math.exp(decay * daysToOutput / 8)));
    }

    /** Advances the level by a step, and returns its values at the step's two Gauss nodes. */
    double[] advance(double dose, double step) {
        double gap = level - dose;
        level = dose + gap * Math.exp(-rate * step);
        return new double[] {
            dose + gap * Math.exp(-rate * step * (0.5 - GAUSS_NODE_OFFSET)),
            dose + gap * Math.exp(-rate * step * (0.5 + GAUSS_NODE_OFFSET))
        };
    }

    /** Replaces a shape's values on two nodes by those for the two half steps, limited to the target's range. */
    static void toHalfSteps(double[] values, int first, Target target) {
        double mean = (values[first] + values[first + 1]) / 2;
        double halfDifference = 2 * GAUSS_NODE_OFFSET * (values[first] - values[first + 1]);
        double limit = target == Target.DELTA ? Math.max(0, 1 - mean) : 0.99 * mean;
        if (halfDifference > limit) {
            halfDifference = limit;
        } else if (halfDifference < -limit) {
            halfDifference = -limit;
        }
        values[first] = mean + halfDifference;
        values[first + 1] = mean - halfDifference;
    }
}
