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
import static org.mindose.plugins.DriftParameter.MOVING;
import static org.mindose.plugins.DriftParameter.PULL;
import static org.mindose.plugins.DriftParameter.REMAINDER;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.mindose.api.Fraction;
import org.mindose.api.FractionArrays;
import org.mindose.api.Solver;
import org.mindose.api.Treatment;
import org.mindose.plugins.DriftResponse.Exposure;

/**
 * The closed form of {@link DriftDynamics}, whose states are linear while the treatment holds. The derivatives are carried along with
 * them. With pharmacokinetics each change acts late by the blood level's mean delay, which is short against the lag.
 */
@NullMarked
final class DriftSolver implements Solver {
    private final Treatment treatment;
    private final double[] days;
    private final Exposure[] exposures;

    private final DriftResponse response = new DriftResponse();

    private double[] values = new double[0];
    private double now;
    private final double[] state = new double[3];

    /** By state and parameter; only while derivatives are asked for. */
    private final double[][] stateBy = new double[3][MOVING];

    /** By day:  the clones' size against day 0, and its logarithm's derivatives by each parameter. */
    private final double[] size;

    private final double[][] logSizeBy;

    DriftSolver(Treatment treatment) {
        this.treatment = treatment;
        days = treatment.days();
        exposures = new Exposure[treatment.changes().length];
        Arrays.setAll(
                exposures,
                c -> Exposure.of(treatment.doses()[c], treatment.medications().get(c)));

        size = new double[days.length];
        logSizeBy = new double[days.length][ETA_HET];
    }

    /** Returns the clones' size against day 0, from some cells' state and the offset. */
    static double size(double[] values, double cells, double offset) {
        double remainder = values[REMAINDER];
        return ((1 - remainder) * Math.exp(cells) + remainder) * Math.exp(offset);
    }

    @Override
    public void solve(double[] parameters, FractionArrays out) {
        values = parameters;

        follow(false);
        double[] vafs = out.get(Fraction.VAF);
        double[] wts = out.get(Fraction.WT);
        double[] hets = out.get(Fraction.HET);
        double[] homs = out.get(Fraction.HOM);
        for (int s = 0; s < days.length; s++) {
            double het = size[s] * values[ETA_HET];
            double hom = size[s] * values[ETA_HOM];
            double perProgenitor = 1 / (values[K_M] + het + hom);
            vafs[s] = (het / 2 + hom) / (1 + het + hom);
            wts[s] = values[K_M] * perProgenitor;
            hets[s] = het * perProgenitor;
            homs[s] = hom * perProgenitor;
        }
    }

    @Override
    public void lastStates(double[] states) {
        System.arraycopy(state, 0, states, 0, state.length);
    }

    @Override
    public boolean differentiate(List<FractionArrays> byParameter) {
        follow(true);
        double[] slopes = new double[ETA_HOM + 1];
        for (Fraction fraction : Fraction.values()) {
            for (int s = 0; s < days.length; s++) {
                Arrays.fill(slopes, 0);
                gather(
                        s,
                        fraction == Fraction.VAF ? 1 : 0,
                        fraction == Fraction.WT ? 1 : 0,
                        fraction == Fraction.HET ? 1 : 0,
                        fraction == Fraction.HOM ? 1 : 0,
                        slopes);
                for (int k = 0; k < slopes.length; k++) {
                    byParameter.get(k).get(fraction)[s] = slopes[k];
                }
            }
        }
        return true;
    }

    @Override
    public boolean pullBack(FractionArrays by, double[] byParameters) {
        follow(true);
        Arrays.fill(byParameters, 0);
        for (int s = 0; s < days.length; s++) {
            gather(
                    s,
                    by.get(Fraction.VAF)[s],
                    by.get(Fraction.WT)[s],
                    by.get(Fraction.HET)[s],
                    by.get(Fraction.HOM)[s],
                    byParameters);
        }
        return true;
    }

    /** Adds the derivatives by the parameters of a function of one day's fractions, given those by the fractions. */
    private void gather(int s, double byVaf, double byWt, double byHet, double byHom, double[] out) {
        double het = size[s] * values[ETA_HET];
        double hom = size[s] * values[ETA_HOM];
        double perMature = 1 / (1 + het + hom);
        double vaf = (het / 2 + hom) * perMature;
        double perProgenitor = 1 / (values[K_M] + het + hom);
        double mean = (byWt * values[K_M] + byHet * het + byHom * hom) * perProgenitor;
        double byHetCells = byVaf * (0.5 - vaf) * perMature + (byHet - mean) * perProgenitor;
        double byHomCells = byVaf * (1 - vaf) * perMature + (byHom - mean) * perProgenitor;
        double byLogSize = byHetCells * het + byHomCells * hom;
        for (int k = 0; k < ETA_HET; k++) {
            out[k] += byLogSize * logSizeBy[s][k];
        }
        out[K_M] += (byWt - mean) * perProgenitor;
        out[ETA_HET] += byHetCells * size[s];
        out[ETA_HOM] += byHomCells * size[s];
    }

    /** Goes through the changes, the escape and the days in their order. */
    private void follow(boolean derivatives) {
        double[] changes = treatment.changes();

        double delay = 1 / treatment.pkRate();
        int next = 0;
        while (next < changes.length && changes[next] <= 0) {
            next++;
        }
        now = 0;
        response.before(values, next == 0 ? Exposure.NONE : exposures[next - 1]);
        state[STEM] = 0;
        state[BLOOD] = 0;
        state[OFFSET] = response.offset;
        Arrays.fill(stateBy[STEM], 0);
        Arrays.fill(stateBy[BLOOD], 0);
        System.arraycopy(response.offsetBy, 0, stateBy[OFFSET], 0, MOVING);
        int stage = 0;
        int taken = -1;
        next = Math.max(0, next - 1);
        response.to(values, Exposure.NONE, 0);
        for (int s = 0; s < days.length; ) {
            double change = next < changes.length ? Math.max(0, changes[next] + delay) : Double.POSITIVE_INFINITY;
            double escape = DriftResponse.endOfStage(stage, values);
            if (escape < Math.min(change, days[s])) {
                advance(escape, derivatives);
                double before = response.rate;
                respond(taken, ++stage);
                stateBy[STEM][ESCAPE_YEARS] += before - response.rate;
            } else if (change < days[s]) {
                advance(change, derivatives);
                taken = next++;
                respond(taken, stage);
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

    private void respond(int change, int stage) {
        if (change >= 0) {
            response.to(values, exposures[change], stage);
        }
    }

    private void advance(double until, boolean derivatives) {
        double years = (until - now) / YEAR;
        now = until;
        if (years == 0) {
            return;
        }
        double pull = values[PULL];
        double lag = values[LAG_DAYS] / YEAR;
        // The shares of the stem cells' and the blood's states that are left, and what the stem cells and the rate hand
        // on.
        double stemLeft = Math.exp(-pull * years);
        double bloodLeft = Math.exp(-years / lag);
        double apart = 1 / (1 - pull * lag);
        double rateToStem = (1 - stemLeft) / pull;
        double stemToBlood = (stemLeft - bloodLeft) * apart;
        double rateToBlood = (1 - bloodLeft - stemToBlood) / pull;
        double stem = state[STEM];
        double rate = response.rate;
        if (derivatives) {
            for (int k = 0; k < MOVING; k++) {
                stateBy[BLOOD][k] = bloodLeft * stateBy[BLOOD][k]
                        + stemToBlood * stateBy[STEM][k]
                        + rateToBlood * response.rateBy[k];
                stateBy[STEM][k] = stemLeft * stateBy[STEM][k] + rateToStem * response.rateBy[k];
                stateBy[OFFSET][k] = bloodLeft * stateBy[OFFSET][k] + (1 - bloodLeft) * response.offsetBy[k];
            }
            double byPull = (lag * stemToBlood - years * stemLeft) * apart;
            stateBy[STEM][PULL] += rate * (years * stemLeft - rateToStem) / pull - stem * years * stemLeft;
            stateBy[BLOOD][PULL] += stem * byPull - rate * (byPull + rateToBlood) / pull;
            double leftByLag = years * bloodLeft / (lag * lag);
            double byLag = (pull * stemToBlood - leftByLag) * apart;
            stateBy[BLOOD][LAG_DAYS] +=
                    (state[BLOOD] * leftByLag + stem * byLag - rate * (leftByLag + byLag) / pull) / YEAR;
            stateBy[OFFSET][LAG_DAYS] += (state[OFFSET] - response.offset) * leftByLag / YEAR;
        }
        state[BLOOD] = bloodLeft * state[BLOOD] + stemToBlood * stem + rateToBlood * rate;
        state[STEM] = stemLeft * stem + rateToStem * rate;
        state[OFFSET] = response.offset + (state[OFFSET] - response.offset) * bloodLeft;
    }

    private void differentiateSize(int s) {
        double remainder = values[REMAINDER];
        double blood = Math.exp(state[BLOOD]);
        double perSize = 1 / ((1 - remainder) * blood + remainder);
        double[] by = logSizeBy[s];
        for (int k = 0; k < MOVING; k++) {
            by[k] = (1 - remainder * perSize) * stateBy[BLOOD][k] + stateBy[OFFSET][k];
        }
        by[REMAINDER] = (1 - blood) * perSize;
    }
}
