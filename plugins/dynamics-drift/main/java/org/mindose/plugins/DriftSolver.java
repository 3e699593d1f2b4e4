package org.mindose.plugins;

import static org.mindose.plugins.DriftDynamics.BLOOD;
import static org.mindose.plugins.DriftDynamics.OFFSET;
import static org.mindose.plugins.DriftDynamics.STEM;
import static org.mindose.plugins.DriftDynamics.YEAR;
import static org.mindose.plugins.DriftParameter.ESCAPE_YEARS;
import static org.mindose.plugins.DriftParameter.ETA_HET;
import static org.mindose.plugins.DriftParameter.ETA_HOM;
import static org.mindose.plugins.DriftParameter.K_M;
import static org.mindose.plugins.DriftParameter.LAG_DAYS;
import static org.mindose.plugins.DriftParameter.PULL;
import static org.mindose.plugins.DriftParameter.REMAINDER;
import static org.mindose.plugins.DriftParameter.STATE_PARAMETERS;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.mindose.api.Fraction;
import org.mindose.api.FractionArrays;
import org.mindose.api.Solver;
import org.mindose.api.Treatment;
import org.mindose.plugins.DriftResponse.Exposure;

/**
 * Solves {@link DriftDynamics} in closed form, which exists because the equations are linear while the treatment and
 * the stage of the escape are constant. It differentiates the solution in forward mode. With pharmacokinetics, each
 * change of treatment is delayed by the blood level's mean delay, which is short compared with the lag.
 */
@NullMarked
final class DriftSolver implements Solver {
    private final Treatment treatment;
    private final double[] days;
    private final Exposure[] exposures;

    private final DriftResponse response = new DriftResponse();

    private double[] values = new double[0];
    /** The day that the states have reached. */
    private double now;

    private final double[] state = new double[3];

    /** Each state's gradient with respect to the parameters. It is valid only when derivatives were asked for. */
    private final double[][] stateGradient = new double[3][STATE_PARAMETERS];

    /** On each day, the clones' size relative to day 0. */
    private final double[] size;

    /** On each day, the gradient of the logarithm of that size with respect to the parameters. */
    private final double[][] logSizeGradient;

    DriftSolver(Treatment treatment) {
        this.treatment = treatment;
        days = treatment.days();
        exposures = new Exposure[treatment.changes().length];
        Arrays.setAll(
                exposures,
                c -> Exposure.of(treatment.doses()[c], treatment.medications().get(c)));

        size = new double[days.length];
        logSizeGradient = new double[days.length][ETA_HET];
    }

    /**
     * Returns the clones' size relative to day 0, given the state of the stem cells or of the blood, and the offset.
     */
    static double size(double[] values, double logCells, double offset) {
        double remainder = values[REMAINDER];
        return ((1 - remainder) * Math.exp(logCells) + remainder) * Math.exp(offset);
    }

    @Override
    public void solve(double[] parameters, FractionArrays out) {
        values = parameters;

        propagate(false);
        double[] vafs = out.get(Fraction.VAF);
        double[] wts = out.get(Fraction.WT);
        double[] hets = out.get(Fraction.HET);
        double[] homs = out.get(Fraction.HOM);
        for (int s = 0; s < days.length; s++) {
            double het = size[s] * values[ETA_HET];
            double hom = size[s] * values[ETA_HOM];
            double inverseProgenitor = 1 / (values[K_M] + het + hom);
            vafs[s] = (het / 2 + hom) / (1 + het + hom);
            wts[s] = values[K_M] * inverseProgenitor;
            hets[s] = het * inverseProgenitor;
            homs[s] = hom * inverseProgenitor;
        }
    }

    @Override
    public void lastStates(double[] states) {
        System.arraycopy(state, 0, states, 0, state.length);
    }

    @Override
    public boolean differentiate(List<FractionArrays> derivativesByParameter) {
        propagate(true);
        double[] gradient = new double[ETA_HOM + 1];
        for (Fraction fraction : Fraction.values()) {
            for (int s = 0; s < days.length; s++) {
                Arrays.fill(gradient, 0);
                addGradient(
                        s,
                        fraction == Fraction.VAF ? 1 : 0,
                        fraction == Fraction.WT ? 1 : 0,
                        fraction == Fraction.HET ? 1 : 0,
                        fraction == Fraction.HOM ? 1 : 0,
                        gradient);
                for (int k = 0; k < gradient.length; k++) {
                    derivativesByParameter.get(k).get(fraction)[s] = gradient[k];
                }
            }
        }
        return true;
    }

    @Override
    public boolean pullBack(FractionArrays gradient, double[] gradParameters) {
        propagate(true);
        Arrays.fill(gradParameters, 0);
        for (int s = 0; s < days.length; s++) {
            addGradient(
                    s,
                    gradient.get(Fraction.VAF)[s],
                    gradient.get(Fraction.WT)[s],
                    gradient.get(Fraction.HET)[s],
                    gradient.get(Fraction.HOM)[s],
                    gradParameters);
        }
        return true;
    }

    /**
     * Adds a function's gradient with respect to the parameters to {@code out}, given its derivatives with respect to
     * the four fractions on day number {@code s}.
     */
    private void addGradient(int s, double gradVaf, double gradWt, double gradHet, double gradHom, double[] out) {
        double het = size[s] * values[ETA_HET];
        double hom = size[s] * values[ETA_HOM];
        double inverseMature = 1 / (1 + het + hom);
        double vaf = (het / 2 + hom) * inverseMature;
        double inverseProgenitor = 1 / (values[K_M] + het + hom);
        double mean = (gradWt * values[K_M] + gradHet * het + gradHom * hom) * inverseProgenitor;
        double gradHetCells = gradVaf * (0.5 - vaf) * inverseMature + (gradHet - mean) * inverseProgenitor;
        double gradHomCells = gradVaf * (1 - vaf) * inverseMature + (gradHom - mean) * inverseProgenitor;
        double gradLogSize = gradHetCells * het + gradHomCells * hom;
        for (int k = 0; k < ETA_HET; k++) {
            out[k] += gradLogSize * logSizeGradient[s][k];
        }
        out[K_M] += (gradWt - mean) * inverseProgenitor;
        out[ETA_HET] += gradHetCells * size[s];
        out[ETA_HOM] += gradHomCells * size[s];
    }

    /** Solves from day 0, passing the changes of treatment, the stages of the escape and the wanted days in order. */
    private void propagate(boolean derivatives) {
        double[] changes = treatment.changes();

        double delay = 1 / treatment.pkRate();
        int next = 0;
        while (next < changes.length && changes[next] <= 0) {
            next++;
        }
        now = 0;
        response.initialise(values, next == 0 ? Exposure.NONE : exposures[next - 1]);
        state[STEM] = 0;
        state[BLOOD] = 0;
        state[OFFSET] = response.offset;
        Arrays.fill(stateGradient[STEM], 0);
        Arrays.fill(stateGradient[BLOOD], 0);
        System.arraycopy(response.offsetGradient, 0, stateGradient[OFFSET], 0, STATE_PARAMETERS);
        int stage = 0;
        int currentChange = -1;
        next = Math.max(0, next - 1);
        response.update(values, Exposure.NONE, 0);
        for (int s = 0; s < days.length; ) {
            double change = next < changes.length ? Math.max(0, changes[next] + delay) : Double.POSITIVE_INFINITY;
            double escape = DriftResponse.endOfStage(stage, values);
            if (escape < Math.min(change, days[s])) {
                advance(escape, derivatives);
                double before = response.rate;
                updateResponse(currentChange, ++stage);
                stateGradient[STEM][ESCAPE_YEARS] += before - response.rate;
            } else if (change < days[s]) {
                advance(change, derivatives);
                currentChange = next++;
                updateResponse(currentChange, stage);
            } else {
                advance(days[s], derivatives);
                if (derivatives) {
                    differentiateSize(s);
                } else {
                    size[s] = size(values, state[BLOOD], state[OFFSET]);
                }
                s++;
            }
        }
    }

    /** Updates the response to the treatment of a change, which is -1 before the first. */
    private void updateResponse(int change, int stage) {
        if (change >= 0) {
            response.update(values, exposures[change], stage);
        }
    }

    /** Advances the states, and their gradients if asked, to a later day under the current response. */
    private void advance(double until, boolean derivatives) {
        double years = (until - now) / YEAR;
        now = until;
        if (years == 0) {
            return;
        }
        double pull = values[PULL];
        double lag = values[LAG_DAYS] / YEAR;
        // These are the coefficients of the linear solution: how much of each state remains after the interval, and
        // how much the rate and the stem cells add to the other states.
        double stemDecay = Math.exp(-pull * years);
        double bloodDecay = Math.exp(-years / lag);
        double lagFactor = 1 / (1 - pull * lag);
        double rateToStem = (1 - stemDecay) / pull;
        double stemToBlood = (stemDecay - bloodDecay) * lagFactor;
        double rateToBlood = (1 - bloodDecay - stemToBlood) / pull;
        double stem = state[STEM];
        double rate = response.rate;
        if (derivatives) {
            for (int k = 0; k < STATE_PARAMETERS; k++) {
                stateGradient[BLOOD][k] = bloodDecay * stateGradient[BLOOD][k]
                        + stemToBlood * stateGradient[STEM][k]
                        + rateToBlood * response.rateGradient[k];
                stateGradient[STEM][k] = stemDecay * stateGradient[STEM][k] + rateToStem * response.rateGradient[k];
                stateGradient[OFFSET][k] =
                        bloodDecay * stateGradient[OFFSET][k] + (1 - bloodDecay) * response.offsetGradient[k];
            }
            double transferSlopeInPull = (lag * stemToBlood - years * stemDecay) * lagFactor;
            stateGradient[STEM][PULL] += rate * (years * stemDecay - rateToStem) / pull - stem * years * stemDecay;
            stateGradient[BLOOD][PULL] +=
                    stem * transferSlopeInPull - rate * (transferSlopeInPull + rateToBlood) / pull;
            double decaySlopeInLag = years * bloodDecay / (lag * lag);
            double transferSlopeInLag = (pull * stemToBlood - decaySlopeInLag) * lagFactor;
            stateGradient[BLOOD][LAG_DAYS] += (state[BLOOD] * decaySlopeInLag
                            + stem * transferSlopeInLag
                            - rate * (decaySlopeInLag + transferSlopeInLag) / pull)
                    / YEAR;
            stateGradient[OFFSET][LAG_DAYS] += (state[OFFSET] - response.offset) * decaySlopeInLag / YEAR;
        }
        state[BLOOD] = bloodDecay * state[BLOOD] + stemToBlood * stem + rateToBlood * rate;
        state[STEM] = stemDecay * stem + rateToStem * rate;
        state[OFFSET] = response.offset + (state[OFFSET] - response.offset) * bloodDecay;
    }

    private void differentiateSize(int s) {
        double remainder = values[REMAINDER];
        double blood = Math.exp(state[BLOOD]);
        double inverseSize = 1 / ((1 - remainder) * blood + remainder);
        double[] gradient = logSizeGradient[s];
        for (int k = 0; k < STATE_PARAMETERS; k++) {
            gradient[k] = (1 - remainder * inverseSize) * stateGradient[BLOOD][k] + stateGradient[OFFSET][k];
        }
        gradient[REMAINDER] = (1 - blood) * inverseSize;
    }
}
