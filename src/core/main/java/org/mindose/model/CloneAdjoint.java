package org.mindose.model;

import java.util.Arrays;
import org.mindose.api.Constants;

/**
 * Runs {@link CloneDynamics} backwards (reverse-mode differentiation, by hand). One pass gives a function's derivatives with
 * respect to Δ and γ on every level, where finite differences need a solution for each parameter.
 */
final class CloneAdjoint {
    private static final int STRIDE = CloneDynamics.STRIDE;

    private final CloneDynamics dynamics;
    private final Schedule schedule;
    private final Constants constants;
    /** At the start of each interval: the amplitudes of the slow and the fast mode. */
    private final double[] amplitudes;

    private final double[] byModes;

    CloneAdjoint(CloneDynamics dynamics, Schedule schedule, Constants constants) {
        this.dynamics = dynamics;
        this.schedule = schedule;
        this.constants = constants;
        amplitudes = new double[2 * schedule.days.length];
        byModes = new double[STRIDE * schedule.doses.length];
    }

    /** Takes the derivatives with respect to p and m at each stop of the last solution, which must have been in closed form. It returns that with respect to α. */
    double pullBack(double[] delta, double[] byProgenitors, double[] byMature, double[] byDelta, double[] byGamma) {
        findAmplitudes();
        throughIntervals(byProgenitors, byMature);
        return throughModes(delta, byDelta, byGamma);
    }

    private void findAmplitudes() {
        double[] modes = dynamics.modes;
        double active = constants.activeShare();
        double quiescent = 1 - active;
        for (int i = 0; i < schedule.days.length; i++) {
            if (schedule.days[i] > 0) {
                int at = STRIDE * schedule.level[i];
                amplitudes[2 * i] = (active - modes[at + 3] * quiescent) * modes[at + 8];
                amplitudes[2 * i + 1] = quiescent - amplitudes[2 * i];
                double slow = amplitudes[2 * i] * dynamics.baseGrowth[2 * i];
                double fast = amplitudes[2 * i + 1] * dynamics.baseGrowth[2 * i + 1];
                quiescent = slow + fast;
                active = slow * modes[at + 2] + fast * modes[at + 3];
            }
        }
    }

    private void throughIntervals(double[] byProgenitors, double[] byMature) {
        double[] modes = dynamics.modes;
        Arrays.fill(byModes, 0);
        double quiescent = 0;
        double active = 0;
        double p = 0;
        double m = 0;
        for (int i = schedule.days.length - 1; i >= 0; i--) {
            int stop = schedule.stop[i];
            if (stop >= 0) {
                p += byProgenitors[stop];
                m += byMature[stop];
            }
            if (schedule.days[i] > 0) {
                int at = STRIDE * schedule.level[i];
                double slowBefore = amplitudes[2 * i];
                double fastBefore = amplitudes[2 * i + 1];
                double slow = slowBefore * dynamics.baseGrowth[2 * i];
                double fast = fastBefore * dynamics.baseGrowth[2 * i + 1];
                double bySlow = quiescent + active * modes[at + 2] + p * modes[at + 4] + m * modes[at + 6];
                double byFast = quiescent + active * modes[at + 3] + p * modes[at + 5] + m * modes[at + 7];
                double earlierM = m * schedule.matureDecay[i];
                double earlierP =
                        (p + m * dynamics.matureShare) * schedule.progenitorDecay[i] - earlierM * dynamics.matureShare;
                double byFastBefore =
                        byFast * dynamics.baseGrowth[2 * i + 1] - earlierP * modes[at + 5] - earlierM * modes[at + 7];
                double bySlowBefore = bySlow * dynamics.baseGrowth[2 * i]
                        - earlierP * modes[at + 4]
                        - earlierM * modes[at + 6]
                        - byFastBefore;
                double earlierActive = bySlowBefore * modes[at + 8];
                byModes[at] += bySlow * slow * schedule.days[i];
                byModes[at + 1] += byFast * fast * schedule.days[i];
                byModes[at + 2] += active * slow;
                byModes[at + 3] += active * fast - earlierActive * (slowBefore + fastBefore);
                byModes[at + 4] += p * slow - earlierP * slowBefore;
                byModes[at + 5] += p * fast - earlierP * fastBefore;
                byModes[at + 6] += m * slow - earlierM * slowBefore;
                byModes[at + 7] += m * fast - earlierM * fastBefore;
                // This one is taken with respect to the coefficient's logarithm.
                byModes[at + 8] += bySlowBefore * slowBefore;
                active = earlierActive;
                quiescent = byFastBefore - active * modes[at + 3];
                p = earlierP;
                m = earlierM;
            }
        }
    }

    private double throughModes(double[] delta, double[] byDelta, double[] byGamma) {
        double byDivision = 0;
        double[] modes = dynamics.modes;
        double entry = constants.quiescenceEntry();
        double perEntry = 1 / entry;
        double outflow = constants.progenitorExit() / constants.activeShare() * perEntry;
        for (int l = 0; l < delta.length; l++) {
            int at = STRIDE * l;
            double bySource = 0;
            double byRates = 0;
            double byRoot = -byModes[at + 8] * modes[at + 8] * perEntry;
            double bySkew = 0;
            for (int mode = 0; mode < 2; mode++) {
                int own = at + mode;
                double perProgenitor = 1 / (modes[own] + constants.progenitorExit());
                double perMature = 1 / (modes[own] + constants.matureDeath());
                double byScale =
                        (byModes[own + 4] + byModes[own + 6] * constants.matureDeath() * perMature) * perProgenitor;
                double byRate = byModes[own] - byModes[own + 6] * modes[own + 6] * perMature - byScale * modes[own + 4];
                double byActive = byModes[own + 2] * perEntry + byScale * outflow * (1 - delta[l]) + byRate;
                bySource += byScale * modes[own + 2] * entry;
                byRates += byRate;
                bySkew += byActive / 2;
                byRoot += (0.5 - mode) * byActive;
            }
            bySkew += byRoot * (modes[at + 2] + modes[at + 3]) * modes[at + 8];
            byGamma[l] = bySkew - byRates + 2 * byRoot * modes[at + 8];
            byDelta[l] = bySkew * dynamics.division - bySource * outflow;
            byDivision += bySkew * delta[l];
        }
        return byDivision;
    }
}
