package org.mindose.model;

import java.util.Arrays;
import java.util.List;
import org.mindose.api.Fraction;
import org.mindose.api.Fractions;
import org.mindose.api.Likelihood;
import org.mindose.numerics.Exponential;
import org.mindose.numerics.Normal;

/** Averages any likelihood over a VAF whose log odds are normal: the default for {@link Likelihood#convolve}. Not thread-safe. */
final class VafQuadrature implements Fractions {
    /** The Gauss-Hermite rule of five points, which holds while the variance times the information is under the limit. */
    private static final double[] NODES = {
        0, 1.355626179974266, -1.355626179974266, 2.8569700138728056, -2.8569700138728056
    };

    private static final double[] WEIGHTS = {
        8.0 / 15, 0.2220759220056126, 0.2220759220056126, 0.011257411327720691, 0.011257411327720691
    };
    private static final double SMOOTH = 0.1;

    /** The trapezoid rule's step in standard deviations of the posterior, at which it errs by under 1e-4 on a normal density. */
    private static final double STEP = 1.3;

    private static final double LEAST_STEP = 0.1;

    /** That rule goes out to the first of these standard deviations, and on to the second while its terms still count. */
    private static final double NEAREST_END = 3;

    private static final double FURTHEST_END = 8;
    private static final double NEGLIGIBLE = 1e-3;

    /** Derivatives come from moments, which need some spread. This much is far under any assay's noise. */
    private static final double LEAST_VARIANCE = 1e-6;

    private final FractionDerivatives derivatives;
    /** The sums of the terms times each Hermite polynomial, in units of exp(top). */
    private final double[] sums = new double[5];

    private double top;
    private Fractions others = Fractions.of(0, 0, 0);
    private double vaf;

    /** Takes the names of the model's outcomes beside the fractions. */
    VafQuadrature(List<String> named) {
        derivatives = new FractionDerivatives(1, named);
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

    /** Writes what {@link Likelihood#convolve} does. */
    void convolve(Likelihood term, Fractions truth, double[] parameters, double mean, double variance, double[] out) {
        double sd = Math.sqrt(Math.max(LEAST_VARIANCE, variance));
        // The information at the mean can understate how sharp the likelihood is where the measurement lies, so each
        // rule checks its result.
        double sharpness = variance * information(term, truth, parameters, mean);
        clear();
        for (int i = 0; i < NODES.length && sharpness < SMOOTH; i++) {
            add(NODES[i], WEIGHTS[i], logAt(term, parameters, mean + sd * NODES[i]));
        }

        if (!(Math.abs(spread() - 1) < SMOOTH && Math.abs(sums[1]) < sums[0])) {
            clear();
            double step = roundedDown(sd
                    * (sharpness > 0 ? Math.max(LEAST_STEP, Math.min(1, STEP / Math.sqrt(1 + sharpness))) : 1));
            addLattice(term, parameters, mean, sd, step, 0);
            if (STEP * sd * Math.sqrt(spread()) < step) {
                addLattice(term, parameters, mean, sd, step, 0.5);
                Arrays.setAll(sums, order -> sums[order] / 2);
            }
        }

        out[0] = top + Math.log(sums[0]);
        double scale = 1 / sums[0];
        for (int order = 1; order < sums.length; order++) {
            scale /= sd;
            out[order] = sums[order] * scale;
        }
    }

    private void clear() {
        Arrays.fill(sums, 0);
        top = Double.NEGATIVE_INFINITY;
    }

    /** Returns the posterior's variance over the prior's, by the terms so far. */
    private double spread() {
        double shift = sums[1] / sums[0];
        return sums[2] / sums[0] + 1 - shift * shift;
    }

    /** Keeps three significant bits, so that the lattice stays put under a small change and the derivatives are those of the sum. */
    private static double roundedDown(double step) {
        double unit = Math.scalb(1.0, Math.getExponent(step) - 2);
        return Math.floor(step / unit) * unit;
    }

    /** Adds the log odds that lie some share of a step past each multiple of it. */
    private void addLattice(Likelihood term, double[] parameters, double mean, double sd, double step, double share) {
        double above = (Math.ceil(mean / step - share) + share) * step;
        for (int side = -1; side <= 1; side += 2) {
            for (double node = side > 0 ? above : above - step;
                    Math.abs(node - mean) < FURTHEST_END * sd;
                    node += side * step) {
                double z = (node - mean) / sd;
                double log = logAt(term, parameters, node) - z * z / 2 - Normal.LOG_ROOT_TWO_PI;
                if (add(z, step / sd, log) < NEGLIGIBLE * sums[0] && Math.abs(z) > NEAREST_END) {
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
        if (log > top) {
            double shrink = Exponential.of(top - log);
            for (int order = 0; order < sums.length; order++) {
                sums[order] *= shrink;
            }
            top = log;
        } else {
            term *= Exponential.of(log - top);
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
