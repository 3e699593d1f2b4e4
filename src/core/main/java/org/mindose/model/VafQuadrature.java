package org.mindose.model;

import java.util.Arrays;
import java.util.List;
import org.mindose.api.Fraction;
import org.mindose.api.Fractions;
import org.mindose.api.Likelihood;
import org.mindose.numerics.FastExp;
import org.mindose.numerics.StandardNormal;

/**
 * Averages any likelihood over a VAF whose log odds are normally distributed, for a plugin that does not implement
 * {@link Likelihood#convolve}. It uses Gauss-Hermite quadrature where the likelihood is nearly flat, and otherwise the
 * trapezoid rule. Below, the <em>prior</em> is that normal distribution, and the <em>posterior</em> is its product with
 * the likelihood.
 *
 * <p>To avoid allocation, this object is itself the outcomes that the likelihood reads: those of the visit, with the
 * VAF of the current node. Not thread-safe.
 */
final class VafQuadrature implements Fractions {
    /** The nodes of the five-point Gauss-Hermite rule for a standard normal variable. */
    private static final double[] NODES = {
        0, 1.355626179974266, -1.355626179974266, 2.8569700138728056, -2.8569700138728056
    };

    private static final double[] WEIGHTS = {
        8.0 / 15, 0.2220759220056126, 0.2220759220056126, 0.011257411327720691, 0.011257411327720691
    };
    /** The Gauss-Hermite rule is used while the prior's variance times the information is under this. */
    private static final double GAUSS_HERMITE_LIMIT = 0.1;

    /**
     * The trapezoid rule's step in posterior standard deviations, at which it errs by under 1e-4 on a normal density.
     */
    private static final double STEP = 1.3;

    /** The trapezoid rule's least step, in prior standard deviations. */
    private static final double MIN_STEP = 0.1;

    /** The trapezoid rule covers at least this many prior standard deviations on each side. */
    private static final double MIN_RANGE = 3;

    /** It covers at most this many, and stops earlier at a negligible term. */
    private static final double MAX_RANGE = 8;
    /** A term is negligible if it is under this fraction of the sum so far. */
    private static final double NEGLIGIBLE = 1e-3;

    /** The derivatives are computed from moments, which need a variance above 0. This is far below any assay's. */
    private static final double MIN_VARIANCE = 1e-6;

    private final OutcomeDerivatives derivatives;
    /** The sums of the terms times each Hermite polynomial of degree 0 to 4, divided by exp({@link #maxLog}). */
    private final double[] sums = new double[5];

    /** The greatest log-likelihood among the terms so far, which is factored out to avoid underflow. */
    private double maxLog;

    private Fractions others = Fractions.of(0, 0, 0);
    private double vaf;

    /** Creates the quadrature for a model with the named outcomes besides the fractions. */
    VafQuadrature(List<String> namedOutcomes) {
        derivatives = new OutcomeDerivatives(1, namedOutcomes);
    }

    @Override
    public double get(String outcome) {
        return outcome.equals("vaf") ? vaf : others.get(outcome);
    }

    @Override
    public double get(Fraction fraction) {
        return fraction == Fraction.VAF ? vaf : others.get(fraction);
    }

    /** Returns a likelihood's Fisher information on the log odds, at some log odds. */
    double information(Likelihood term, Fractions truth, double[] parameters, double logOdds) {
        others = truth;
        vaf = LogOdds.toFraction(logOdds);
        derivatives.startVisit(0);
        derivatives.collect(term, this, parameters);
        double slope = vaf * (1 - vaf);
        return derivatives.vafInformation(0) * slope * slope;
    }

    /** Writes the results that {@link Likelihood#convolve} specifies. */
    void convolve(Likelihood term, Fractions truth, double[] parameters, double mean, double variance, double[] out) {
        double sd = Math.sqrt(Math.max(MIN_VARIANCE, variance));
        // The information at the mean can understate how sharp the likelihood is near the measurement, so the
        // result of each rule is checked against the posterior variance that it gives.
        double precisionRatio = variance * information(term, truth, parameters, mean);
        clear();
        for (int i = 0; i < NODES.length && precisionRatio < GAUSS_HERMITE_LIMIT; i++) {
            add(NODES[i], WEIGHTS[i], logAt(term, parameters, mean + sd * NODES[i]));
        }

        if (!(Math.abs(varianceRatio() - 1) < GAUSS_HERMITE_LIMIT && Math.abs(sums[1]) < sums[0])) {
            clear();
            double relativeStep =
                    precisionRatio > 0 ? Math.max(MIN_STEP, Math.min(1, STEP / Math.sqrt(1 + precisionRatio))) : 1;
            double step = roundedDown(sd * relativeStep);
            addGrid(term, parameters, mean, sd, step, 0);
            if (STEP * sd * Math.sqrt(varianceRatio()) < step) {
                addGrid(term, parameters, mean, sd, step, 0.5);
                Arrays.setAll(sums, order -> sums[order] / 2);
            }
        }

        out[0] = maxLog + Math.log(sums[0]);
        double scale = 1 / sums[0];
        for (int order = 1; order < sums.length; order++) {
            scale /= sd;
            out[order] = sums[order] * scale;
        }
    }

    private void clear() {
        Arrays.fill(sums, 0);
        maxLog = Double.NEGATIVE_INFINITY;
    }

    /** Returns the posterior's variance divided by the prior's, from the terms so far. */
    private double varianceRatio() {
        double shift = sums[1] / sums[0];
        return sums[2] / sums[0] + 1 - shift * shift;
    }

    /**
     * Rounds a step down to three significant bits. The grid then stays fixed under a small change of the parameters,
     * so that the derivatives are those of the computed sum.
     */
    private static double roundedDown(double step) {
        double unit = Math.scalb(1.0, Math.getExponent(step) - 2);
        return Math.floor(step / unit) * unit;
    }

    /** Adds the trapezoid rule's terms at the log odds (k + offset) × step, for whole numbers k. */
    private void addGrid(Likelihood term, double[] parameters, double mean, double sd, double step, double offset) {
        double above = (Math.ceil(mean / step - offset) + offset) * step;
        for (int side = -1; side <= 1; side += 2) {
            for (double node = side > 0 ? above : above - step;
                    Math.abs(node - mean) < MAX_RANGE * sd;
                    node += side * step) {
                double z = (node - mean) / sd;
                double log = logAt(term, parameters, node) - z * z / 2 - StandardNormal.LOG_ROOT_TWO_PI;
                if (add(z, step / sd, log) < NEGLIGIBLE * sums[0] && Math.abs(z) > MIN_RANGE) {
                    break;
                }
            }
        }
    }

    private double logAt(Likelihood term, double[] parameters, double logOdds) {
        vaf = LogOdds.toFraction(logOdds);
        return term.log(this, parameters);
    }

    /** Adds the term weight · exp(log) at a standard normal node, and returns it in the units of the sums. */
    private double add(double z, double weight, double log) {
        if (!(log > Double.NEGATIVE_INFINITY)) {
            return 0;
        }
        double term = weight;
        if (log > maxLog) {
            double rescale = FastExp.of(maxLog - log);
            for (int order = 0; order < sums.length; order++) {
                sums[order] *= rescale;
            }
            maxLog = log;
        } else {
            term *= FastExp.of(log - maxLog);
        }

        double square = z * z;
        sums[0] += term;
        sums[1] += term * z;
        sums[2] += term * (square - 1);
        sums[3] += term * z * (square - 3);
        sums[4] += term * (square * (square - 6) + 3);
        return term;
    }
}
