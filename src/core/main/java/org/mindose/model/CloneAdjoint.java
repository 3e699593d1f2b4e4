package org.mindose.model;

import static org.mindose.model.CloneClosedForm.FAST_ACTIVE;
import static org.mindose.model.CloneClosedForm.FAST_MATURE;
import static org.mindose.model.CloneClosedForm.FAST_PROGENITORS;
import static org.mindose.model.CloneClosedForm.FAST_RATE;
import static org.mindose.model.CloneClosedForm.INVERSE_ACTIVE_GAP;
import static org.mindose.model.CloneClosedForm.SLOW_ACTIVE;
import static org.mindose.model.CloneClosedForm.SLOW_MATURE;
import static org.mindose.model.CloneClosedForm.SLOW_PROGENITORS;
import static org.mindose.model.CloneClosedForm.SLOW_RATE;
import static org.mindose.model.CloneClosedForm.STRIDE;

import java.util.Arrays;
import org.mindose.api.Constants;

/**
 * Differentiates {@link CloneClosedForm} in reverse mode (the adjoint method). One backward pass gives a function's
 * derivatives with respect to Δ and γ at every dose level, whereas finite differences need one solution for each
 * parameter. Not thread-safe.
 */
final class CloneAdjoint {

    private final CloneClosedForm dynamics;
    private final IntervalSchedule schedule;
    private final Constants constants;
    /** The amplitudes of the slow and the fast mode at the start of each interval. */
    private final double[] amplitudes;

    /** The gradient with respect to {@link CloneClosedForm#modes}. */
    private final double[] gradModes;

    CloneAdjoint(CloneClosedForm dynamics, IntervalSchedule schedule, Constants constants) {
        this.dynamics = dynamics;
        this.schedule = schedule;
        this.constants = constants;
        amplitudes = new double[2 * schedule.days.length];
        gradModes = new double[STRIDE * schedule.doses.length];
    }

    /**
     * Writes a function's gradient with respect to Δ and γ at each level, and returns its derivative with respect to α.
     * It takes the gradient with respect to p and m on each output day of the last solution, which must have been in
     * closed form.
     */
    double pullBack(
            double[] delta, double[] gradProgenitors, double[] gradMature, double[] gradDelta, double[] gradGamma) {
        storeAmplitudes();
        pullBackIntervals(gradProgenitors, gradMature);
        return pullBackModes(delta, gradDelta, gradGamma);
    }

    /** Repeats the forward pass for the stem cells, to store the {@link #amplitudes}. */
    private void storeAmplitudes() {
        double[] modes = dynamics.modes;
        double active = constants.activeShare();
        double quiescent = 1 - active;
        for (int i = 0; i < schedule.days.length; i++) {
            if (schedule.days[i] > 0) {
                int row = STRIDE * schedule.level[i];
                amplitudes[2 * i] = (active - modes[row + FAST_ACTIVE] * quiescent) * modes[row + INVERSE_ACTIVE_GAP];
                amplitudes[2 * i + 1] = quiescent - amplitudes[2 * i];
                double slow = amplitudes[2 * i] * dynamics.baseGrowth[2 * i];
                double fast = amplitudes[2 * i + 1] * dynamics.baseGrowth[2 * i + 1];
                quiescent = slow + fast;
                active = slow * modes[row + SLOW_ACTIVE] + fast * modes[row + FAST_ACTIVE];
            }
        }
    }

    /** Passes backwards through the intervals, and accumulates the gradient with respect to the modes. */
    private void pullBackIntervals(double[] gradProgenitors, double[] gradMature) {
        double[] modes = dynamics.modes;
        Arrays.fill(gradModes, 0);
        double gradQuiescent = 0;
        double gradActive = 0;
        double gradP = 0;
        double gradM = 0;
        for (int i = schedule.days.length - 1; i >= 0; i--) {
            int output = schedule.outputIndex[i];
            if (output >= 0) {
                gradP += gradProgenitors[output];
                gradM += gradMature[output];
            }
            if (schedule.days[i] > 0) {
                int row = STRIDE * schedule.level[i];
                double slowBefore = amplitudes[2 * i];
                double fastBefore = amplitudes[2 * i + 1];
                double slow = slowBefore * dynamics.baseGrowth[2 * i];
                double fast = fastBefore * dynamics.baseGrowth[2 * i + 1];
                double gradSlow = gradQuiescent
                        + gradActive * modes[row + SLOW_ACTIVE]
                        + gradP * modes[row + SLOW_PROGENITORS]
                        + gradM * modes[row + SLOW_MATURE];
                double gradFast = gradQuiescent
                        + gradActive * modes[row + FAST_ACTIVE]
                        + gradP * modes[row + FAST_PROGENITORS]
                        + gradM * modes[row + FAST_MATURE];
                double gradEarlierM = gradM * schedule.matureDecay[i];
                double gradEarlierP = (gradP + gradM * dynamics.matureShare) * schedule.progenitorDecay[i]
                        - gradEarlierM * dynamics.matureShare;
                double gradFastBefore = gradFast * dynamics.baseGrowth[2 * i + 1]
                        - gradEarlierP * modes[row + FAST_PROGENITORS]
                        - gradEarlierM * modes[row + FAST_MATURE];
                double gradSlowBefore = gradSlow * dynamics.baseGrowth[2 * i]
                        - gradEarlierP * modes[row + SLOW_PROGENITORS]
                        - gradEarlierM * modes[row + SLOW_MATURE]
                        - gradFastBefore;
                double gradEarlierActive = gradSlowBefore * modes[row + INVERSE_ACTIVE_GAP];
                gradModes[row + SLOW_RATE] += gradSlow * slow * schedule.days[i];
                gradModes[row + FAST_RATE] += gradFast * fast * schedule.days[i];
                gradModes[row + SLOW_ACTIVE] += gradActive * slow;
                gradModes[row + FAST_ACTIVE] += gradActive * fast - gradEarlierActive * (slowBefore + fastBefore);
                gradModes[row + SLOW_PROGENITORS] += gradP * slow - gradEarlierP * slowBefore;
                gradModes[row + FAST_PROGENITORS] += gradP * fast - gradEarlierP * fastBefore;
                gradModes[row + SLOW_MATURE] += gradM * slow - gradEarlierM * slowBefore;
                gradModes[row + FAST_MATURE] += gradM * fast - gradEarlierM * fastBefore;
                // This derivative is with respect to the coefficient's logarithm.
                gradModes[row + INVERSE_ACTIVE_GAP] += gradSlowBefore * slowBefore;
                gradActive = gradEarlierActive;
                gradQuiescent = gradFastBefore - gradActive * modes[row + FAST_ACTIVE];
                gradP = gradEarlierP;
                gradM = gradEarlierM;
            }
        }
    }

    /** Passes backwards through the eigendecomposition, and returns the derivative with respect to α. */
    private double pullBackModes(double[] delta, double[] gradDelta, double[] gradGamma) {
        double gradDivision = 0;
        double[] modes = dynamics.modes;
        double entry = constants.quiescenceEntry();
        double inverseEntry = 1 / entry;
        double outflow = constants.progenitorExit() / constants.activeShare() * inverseEntry;
        for (int l = 0; l < delta.length; l++) {
            int row = STRIDE * l;
            double gradSource = 0;
            double gradRates = 0;
            double gradEigenvalueGap =
                    -gradModes[row + INVERSE_ACTIVE_GAP] * modes[row + INVERSE_ACTIVE_GAP] * inverseEntry;
            double gradDiagonalGap = 0;
            for (int mode = 0; mode < 2; mode++) {
                // The fast mode's entries directly follow the slow mode's, so the slow offsets serve both.
                int modeRow = row + mode;
                double inverseProgenitor = 1 / (modes[modeRow + SLOW_RATE] + constants.progenitorExit());
                double inverseMature = 1 / (modes[modeRow + SLOW_RATE] + constants.matureDeath());
                double gradScale = (gradModes[modeRow + SLOW_PROGENITORS]
                                + gradModes[modeRow + SLOW_MATURE] * constants.matureDeath() * inverseMature)
                        * inverseProgenitor;
                double gradRate = gradModes[modeRow + SLOW_RATE]
                        - gradModes[modeRow + SLOW_MATURE] * modes[modeRow + SLOW_MATURE] * inverseMature
                        - gradScale * modes[modeRow + SLOW_PROGENITORS];
                double gradActive = gradModes[modeRow + SLOW_ACTIVE] * inverseEntry
                        + gradScale * outflow * (1 - delta[l])
                        + gradRate;
                gradSource += gradScale * modes[modeRow + SLOW_ACTIVE] * entry;
                gradRates += gradRate;
                gradDiagonalGap += gradActive / 2;
                gradEigenvalueGap += (0.5 - mode) * gradActive;
            }
            gradDiagonalGap += gradEigenvalueGap
                    * (modes[row + SLOW_ACTIVE] + modes[row + FAST_ACTIVE])
                    * modes[row + INVERSE_ACTIVE_GAP];
            gradGamma[l] = gradDiagonalGap - gradRates + 2 * gradEigenvalueGap * modes[row + INVERSE_ACTIVE_GAP];
            gradDelta[l] = gradDiagonalGap * dynamics.division - gradSource * outflow;
            gradDivision += gradDiagonalGap * delta[l];
        }
        return gradDivision;
    }
}
