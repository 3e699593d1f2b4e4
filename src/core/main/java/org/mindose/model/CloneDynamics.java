package org.mindose.model;

import org.mindose.api.Constants;
import org.mindose.numerics.Exponential;

/**
 * Solves one clone over a {@link Schedule} in closed form (the paper's A.1). Everything is relative to day 0, so η and
 * k_m apply afterwards: with stem cells N1 + N2 = 1 at first, progenitors p' = δi ((1 - Δ) N2/χ - p) and mature cells
 * m' = δm (p - m).
 *
 * <p>This is the hot path: it allocates nothing, and keeps each level's coefficients side by side in one array.
 */
final class CloneDynamics {
    /** Rates this close, relative to their size, would cost the closed form more than three digits each. */
    private static final double NEAR = 1e-3;

    static final int STRIDE = 9;

    private final Schedule schedule;
    private final Constants constants;
    /** α, which a standalone model estimates. */
    double division;

    private final double entry;
    private final double progenitorExit;
    private final double matureDeath;
    /** The mature cells that go with a unit of freely decaying progenitors; NaN where δi and δm coincide. */
    final double matureShare;

    /** By level: the two eigenvalues, their N2, p and m for a unit of N1, and one over the gap between their N2. */
    final double[] modes;

    private final boolean[] degenerate;
    /** The last full solution's eigenvalues, by level, and their exponentials, by interval. */
    private final double[] baseRates;

    final double[] baseGrowth;
    private final double[] state = new double[4];
    /** The states at the last stop of the last {@link #solve}. */
    private final double[] last = new double[4];

    CloneDynamics(Schedule schedule, Constants constants) {
        this.schedule = schedule;
        this.constants = constants;
        division = constants.division();
        entry = constants.quiescenceEntry();
        progenitorExit = constants.progenitorExit();
        matureDeath = constants.matureDeath();
        matureShare = matureShare(constants);
        modes = new double[STRIDE * schedule.doses.length];
        degenerate = new boolean[schedule.doses.length];
        baseRates = new double[2 * schedule.doses.length];
        baseGrowth = new double[2 * schedule.days.length];
    }

    private static double matureShare(Constants constants) {
        double gap = constants.matureDeath() - constants.progenitorExit();
        return Math.abs(gap) < NEAR * constants.matureDeath() ? Double.NaN : constants.matureDeath() / gap;
    }

    /** Writes p and m at each stop, given Δ and γ on each level. */
    void solve(double[] delta, double[] gamma, double[] progenitors, double[] mature) {
        decompose(delta, gamma);
        for (int l = 0; l < delta.length; l++) {
            baseRates[2 * l] = modes[STRIDE * l];
            baseRates[2 * l + 1] = modes[STRIDE * l + 1];
        }
        for (int i = 0; i < schedule.days.length; i++) {
            double days = schedule.days[i];
            if (days > 0) {
                int level = schedule.level[i];
                baseGrowth[2 * i] = Exponential.of(baseRates[2 * level] * days);
                baseGrowth[2 * i + 1] = Exponential.of(baseRates[2 * level + 1] * days);
            }
        }
        propagate(delta, gamma, progenitors, mature);
        System.arraycopy(state, 0, last, 0, last.length);
    }

    /** Solves for Δ and γ within a finite difference of the last {@link #solve}, whose exponentials it reuses. */
    void solveNearby(double[] delta, double[] gamma, double[] progenitors, double[] mature) {
        decompose(delta, gamma);
        propagate(delta, gamma, progenitors, mature);
    }

    /** Says whether the last solution needed no matrix exponential. */
    boolean isClosedForm() {
        for (boolean coincides : degenerate) {
            if (coincides) {
                return false;
            }
        }
        return true;
    }

    void lastStates(double[] states, int from) {
        System.arraycopy(last, 0, states, from, last.length);
    }

    private void decompose(double[] delta, double[] gamma) {
        double perEntry = 1 / entry;
        double outflow = progenitorExit / constants.activeShare();
        for (int l = 0; l < delta.length; l++) {
            double exit = gamma[l];
            double skew = exit - entry + division * delta[l];
            double root = Math.sqrt(skew * skew + 4 * exit * entry);
            // λ + γ for the slow and the fast mode; over β, each is that mode's N2 for a unit of N1.
            double slowActive = (skew + root) / 2;
            double fastActive = (skew - root) / 2;
            double slow = slowActive - exit;
            double fast = fastActive - exit;
            double slowI = slow + progenitorExit;
            double fastI = fast + progenitorExit;
            double slowM = slow + matureDeath;
            double fastM = fast + matureDeath;
            degenerate[l] = Double.isNaN(matureShare)
                    || root < NEAR * entry
                    || Math.abs(slowI * fastI) < NEAR * progenitorExit * progenitorExit
                    || Math.abs(slowM * fastM) < NEAR * matureDeath * matureDeath;
            double source = outflow * (1 - delta[l]) * perEntry;
            double slowScale = source * slowActive / (slowI * slowM);
            double fastScale = source * fastActive / (fastI * fastM);
            int at = STRIDE * l;
            modes[at] = slow;
            modes[at + 1] = fast;
            modes[at + 2] = slowActive * perEntry;
            modes[at + 3] = fastActive * perEntry;
            modes[at + 4] = slowScale * slowM;
            modes[at + 5] = fastScale * fastM;
            modes[at + 6] = slowScale * matureDeath;
            modes[at + 7] = fastScale * matureDeath;
            modes[at + 8] = entry / root;
        }
    }

    private void propagate(double[] delta, double[] gamma, double[] progenitors, double[] mature) {
        double active = constants.activeShare();
        double quiescent = 1 - active;
        double p = 1;
        double m = 1;
        int[] levels = schedule.level;
        for (int i = 0; i < levels.length; ) {
            int level = levels[i];
            if (schedule.days[i] == 0) {
                record(i++, p, m, progenitors, mature);
            } else if (degenerate[level]) {
                state[0] = quiescent;
                state[1] = active;
                state[2] = p;
                state[3] = m;
                MatrixExponential.advance(constants, division, delta[level], gamma[level], schedule.days[i], state);
                quiescent = state[0];
                active = state[1];
                p = state[2];
                m = state[3];
                record(i++, p, m, progenitors, mature);
            } else {
                int at = STRIDE * level;
                double slowShift = modes[at] - baseRates[2 * level];
                double fastShift = modes[at + 1] - baseRates[2 * level + 1];
                double slow = (active - modes[at + 3] * quiescent) * modes[at + 8];
                double fast = quiescent - slow;
                double freeP = p - slow * modes[at + 4] - fast * modes[at + 5];
                double freeM = m - freeP * matureShare - slow * modes[at + 6] - fast * modes[at + 7];
                // While the level holds, each of the four modes grows or decays on its own.
                do {
                    slow *= baseGrowth[2 * i] * (1 + slowShift * schedule.days[i]);
                    fast *= baseGrowth[2 * i + 1] * (1 + fastShift * schedule.days[i]);
                    freeP *= schedule.progenitorDecay[i];
                    freeM *= schedule.matureDecay[i];
                    p = freeP + slow * modes[at + 4] + fast * modes[at + 5];
                    m = freeM + freeP * matureShare + slow * modes[at + 6] + fast * modes[at + 7];
                    record(i++, p, m, progenitors, mature);
                } while (i < levels.length && levels[i] == level && schedule.days[i] > 0);
                quiescent = slow + fast;
                active = slow * modes[at + 2] + fast * modes[at + 3];
            }
        }
        state[0] = quiescent;
        state[1] = active;
        state[2] = p;
        state[3] = m;
    }

    private void record(int interval, double p, double m, double[] progenitors, double[] mature) {
        int stop = schedule.stop[interval];
        if (stop >= 0) {
            progenitors[stop] = p;
            mature[stop] = m;
        }
    }
}
