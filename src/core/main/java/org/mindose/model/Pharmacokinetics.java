package org.mindose.model;

import org.mindose.api.Constants;
import org.mindose.api.Target;

/**
 * The blood level B' = τ (d - B) of the paper's Appendix H, and the steps that integrate the dynamics while it moves.
 *
 * <p>Each step is the fourth-order commutator-free Magnus method (Blanes and Moan 2006, Applied Numerical Mathematics
 * 56). The dynamics are linear in Δ and γ, so it amounts to two half steps of the closed form, at blends of the shapes'
 * values on the two Gauss nodes. Steps depend on the doses alone, which keeps the likelihood smooth in the parameters.
 */
final class Pharmacokinetics {
    private static final double NODE = Math.sqrt(3) / 6;
    /** A level this near its dose counts as settled. */
    private static final double SETTLED = 5e-8;

    /** The scales of the steps, tuned so that the fractions err by less than 1e-6 of their value. */
    private static final double STEM = 0.35;

    private static final double FAST = 0.075;

    private final double rate;
    private final Constants constants;
    private double level;

    Pharmacokinetics(double rate, Constants constants) {
        this.rate = rate;
        this.constants = constants;
    }

    boolean isMoving(double dose) {
        return Double.isFinite(rate) && Math.abs(level - dose) > SETTLED;
    }

    void settle(double dose) {
        level = dose;
    }

    /**
     * Returns the length of the next step. Stem cells keep every error, so the first limit always holds. Progenitors
     * and mature cells react faster but forget their errors, so their limits relax with the days to the next stop.
     */
    double nextStep(double dose, double room, double toStop) {
        double gap = Math.abs(level - dose);
        // Shapes bend most near the ends of the range, so a level that leaves an end counts as moving faster.
        double pace = rate * (1 + 2 * gap / (level + 0.25) + 2 * gap / (1.05 - level));
        // A step's error is about its fifth power times the gap and four rates.
        double step = Math.min(2 / rate, STEM / Math.pow(gap * pace * Math.pow(pace + 0.1, 3), 0.2));
        step = Math.min(step, forgetting(constants.progenitorExit(), gap, pace, toStop));
        step = Math.min(step, forgetting(constants.matureDeath(), gap, pace, toStop));
        return room / Math.ceil(room / step);
    }

    private double forgetting(double decay, double gap, double pace, double toStop) {
        double speed = decay + pace;
        double fresh = FAST / Math.pow(gap * pace * constants.progenitorExit() * speed * speed * decay, 0.2);
        // The error is damped from the step's end, so a step may not take more than half of the days left.
        return Math.max(fresh, Math.min(toStop / 2, fresh * Math.exp(decay * toStop / 8)));
    }

    /** Moves the level on, and returns its values at the step's two Gauss nodes. */
    double[] advance(double dose, double step) {
        double gap = level - dose;
        level = dose + gap * Math.exp(-rate * step);
        return new double[] {
            dose + gap * Math.exp(-rate * step * (0.5 - NODE)), dose + gap * Math.exp(-rate * step * (0.5 + NODE))
        };
    }

    /** Turns a shape's values on two nodes into those of the two half steps, kept within the target's range. */
    static void blend(double[] values, int first, Target target) {
        double mean = (values[first] + values[first + 1]) / 2;
        double tilt = 2 * NODE * (values[first] - values[first + 1]);
        double room = target == Target.DELTA ? Math.max(0, 1 - mean) : 0.99 * mean;
        tilt = tilt > room ? room : tilt < -room ? -room : tilt;
        values[first] = mean + tilt;
        values[first + 1] = mean - tilt;
    }
}
