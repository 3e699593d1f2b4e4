package org.mindose.model;

import org.mindose.api.Constants;
import org.mindose.numerics.FastExp;

/**
 * Solves the paper's equations for one clone over a {@link IntervalSchedule}, in closed form (the paper's Appendix A.1). All
 * cell numbers are relative to day 0, so η and k_m are applied afterwards. The quiescent and active stem cells start at
 * N1 + N2 = 1, the progenitors follow p' = δi ((1 - Δ) N2/χ - p), and the mature cells m' = δm (p - m).
 *
 * <p>At one dose level the system is linear, and its solution is a sum of four eigenmodes: a slow and a fast mode of
 * the stem cells, and the free decay of the progenitors and of the mature cells. Where two eigenvalues nearly coincide,
 * {@link MatrixExponential} is used instead.
 *
 * <p>This class is on the hot path, so the closed form allocates nothing, and each level's coefficients lie side by
 * side in one array. Not thread-safe.
 */
final class CloneClosedForm {
    /** Two rates coincide if their relative difference is under this. Dividing by it would lose over three digits. */
    private static final double COINCIDENCE_TOLERANCE = 1e-3;

    // These are the offsets within a level's row of modes. Each stem cell mode has its eigenvalue, and its N2, p and m
    // per unit of N1. The last entry is 1 over the difference between the two modes' N2.
    static final int SLOW_RATE = 0;
    static final int FAST_RATE = 1;
    static final int SLOW_ACTIVE = 2;
    static final int FAST_ACTIVE = 3;
    static final int SLOW_PROGENITORS = 4;
    static final int FAST_PROGENITORS = 5;
    static final int SLOW_MATURE = 6;
    static final int FAST_MATURE = 7;
    static final int INVERSE_ACTIVE_GAP = 8;
    static final int STRIDE = 9;

    private final IntervalSchedule schedule;
    private final Constants constants;
    /** α, the stem cells' rate of division, which a standalone model estimates. */
    double division;

    /** β, the rate at which active stem cells return to quiescence. */
    private final double quiescenceEntry;

    private final double progenitorExit;
    private final double matureDeath;
    /** The m per unit of p in the mode of freely decaying progenitors; NaN if δi and δm coincide. */
    final double matureShare;

    /** The coefficients of the stem cell modes, in a row of {@link #STRIDE} numbers for each level. */
    final double[] modes;

    /** Whether two eigenvalues coincide at each level. */
    private final boolean[] degenerate;
    /** The slow and the fast eigenvalue at each level, in the last {@link #solve}. */
    private final double[] baseRates;

    /**
     * The factors exp(eigenvalue × days) of the slow and the fast mode over each interval, in the last {@link #solve}.
     */
    final double[] baseGrowth;

    private final double[] state = new double[4];
    /** The states (N1, N2, p, m) on the last output day of the last {@link #solve}. */
    private final double[] lastStates = new double[4];

    CloneClosedForm(IntervalSchedule schedule, Constants constants) {
        this.schedule = schedule;
        this.constants = constants;
        division = constants.division();
        quiescenceEntry = constants.quiescenceEntry();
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
        return Math.abs(gap) < COINCIDENCE_TOLERANCE * constants.matureDeath()
                ? Double.NaN
                : constants.matureDeath() / gap;
    }

    /** Writes p and m on each output day, given Δ and γ at each level. */
    void solve(double[] delta, double[] gamma, double[] progenitors, double[] mature) {
        decompose(delta, gamma);
        for (int l = 0; l < delta.length; l++) {
            baseRates[2 * l] = modes[STRIDE * l + SLOW_RATE];
            baseRates[2 * l + 1] = modes[STRIDE * l + FAST_RATE];
        }
        for (int i = 0; i < schedule.days.length; i++) {
            double days = schedule.days[i];
            if (days > 0) {
                int level = schedule.level[i];
                baseGrowth[2 * i] = FastExp.of(baseRates[2 * level] * days);
                baseGrowth[2 * i + 1] = FastExp.of(baseRates[2 * level + 1] * days);
            }
        }
        propagate(delta, gamma, progenitors, mature);
        System.arraycopy(state, 0, lastStates, 0, lastStates.length);
    }

    /**
     * Solves for Δ and γ that differ from those of the last {@link #solve} only by a finite-difference step. It
     * corrects that solution's exponentials to first order, instead of computing new ones.
     */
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
        System.arraycopy(lastStates, 0, states, from, lastStates.length);
    }

    /** Computes the eigendecomposition at each level into {@link #modes}. */
    private void decompose(double[] delta, double[] gamma) {
        double inverseEntry = 1 / quiescenceEntry;
        double outflow = progenitorExit / constants.activeShare();
        for (int l = 0; l < delta.length; l++) {
            double quiescenceExit = gamma[l];
            double diagonalGap = quiescenceExit - quiescenceEntry + division * delta[l];
            double eigenvalueGap = Math.sqrt(diagonalGap * diagonalGap + 4 * quiescenceExit * quiescenceEntry);
            // These are λ + γ for the slow and the fast mode. Divided by β, each is that mode's N2 per unit of N1.
            double slowActive = (diagonalGap + eigenvalueGap) / 2;
            double fastActive = (diagonalGap - eigenvalueGap) / 2;
            double slow = slowActive - quiescenceExit;
            double fast = fastActive - quiescenceExit;
            double slowPlusExit = slow + progenitorExit;
            double fastPlusExit = fast + progenitorExit;
            double slowPlusDeath = slow + matureDeath;
            double fastPlusDeath = fast + matureDeath;
            degenerate[l] = Double.isNaN(matureShare)
                    || eigenvalueGap < COINCIDENCE_TOLERANCE * quiescenceEntry
                    || Math.abs(slowPlusExit * fastPlusExit) < COINCIDENCE_TOLERANCE * progenitorExit * progenitorExit
                    || Math.abs(slowPlusDeath * fastPlusDeath) < COINCIDENCE_TOLERANCE * matureDeath * matureDeath;
            double source = outflow * (1 - delta[l]) * inverseEntry;
            double slowScale = source * slowActive / (slowPlusExit * slowPlusDeath);
            double fastScale = source * fastActive / (fastPlusExit * fastPlusDeath);
            int row = STRIDE * l;
            modes[row + SLOW_RATE] = slow;
            modes[row + FAST_RATE] = fast;
            modes[row + SLOW_ACTIVE] = slowActive * inverseEntry;
            modes[row + FAST_ACTIVE] = fastActive * inverseEntry;
            modes[row + SLOW_PROGENITORS] = slowScale * slowPlusDeath;
            modes[row + FAST_PROGENITORS] = fastScale * fastPlusDeath;
            modes[row + SLOW_MATURE] = slowScale * matureDeath;
            modes[row + FAST_MATURE] = fastScale * matureDeath;
            modes[row + INVERSE_ACTIVE_GAP] = quiescenceEntry / eigenvalueGap;
        }
    }

    /** Advances the states from day 0 through all intervals. */
    private void propagate(double[] delta, double[] gamma, double[] progenitors, double[] mature) {
        double active = constants.activeShare();
        double quiescent = 1 - active;
        double p = 1;
        double m = 1;
        int[] levels = schedule.level;
        for (int i = 0; i < levels.length; ) {
            int level = levels[i];
            if (schedule.days[i] == 0) {
                storeOutput(i++, p, m, progenitors, mature);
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
                storeOutput(i++, p, m, progenitors, mature);
            } else {
                int row = STRIDE * level;
                double slowShift = modes[row + SLOW_RATE] - baseRates[2 * level];
                double fastShift = modes[row + FAST_RATE] - baseRates[2 * level + 1];
                double slow = (active - modes[row + FAST_ACTIVE] * quiescent) * modes[row + INVERSE_ACTIVE_GAP];
                double fast = quiescent - slow;
                double freeP = p - slow * modes[row + SLOW_PROGENITORS] - fast * modes[row + FAST_PROGENITORS];
                double freeM =
                        m - freeP * matureShare - slow * modes[row + SLOW_MATURE] - fast * modes[row + FAST_MATURE];
                // While the level stays the same, each of the four modes grows or decays independently.
                do {
                    slow *= baseGrowth[2 * i] * (1 + slowShift * schedule.days[i]);
                    fast *= baseGrowth[2 * i + 1] * (1 + fastShift * schedule.days[i]);
                    freeP *= schedule.progenitorDecay[i];
                    freeM *= schedule.matureDecay[i];
                    p = freeP + slow * modes[row + SLOW_PROGENITORS] + fast * modes[row + FAST_PROGENITORS];
                    m = freeM + freeP * matureShare + slow * modes[row + SLOW_MATURE] + fast * modes[row + FAST_MATURE];
                    storeOutput(i++, p, m, progenitors, mature);
                } while (i < levels.length && levels[i] == level && schedule.days[i] > 0);
                quiescent = slow + fast;
                active = slow * modes[row + SLOW_ACTIVE] + fast * modes[row + FAST_ACTIVE];
            }
        }
        state[0] = quiescent;
        state[1] = active;
        state[2] = p;
        state[3] = m;
    }

    /** Stores p and m if the interval ends on an output day. */
    private void storeOutput(int interval, double p, double m, double[] progenitors, double[] mature) {
        int output = schedule.outputIndex[interval];
        if (output >= 0) {
            progenitors[output] = p;
            mature[output] = m;
        }
    }
}
