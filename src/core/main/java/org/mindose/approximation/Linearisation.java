package org.mindose.approximation;

import java.util.Arrays;
import java.util.stream.Stream;
import org.mindose.model.Noise;
import org.mindose.numerics.Sample;
import org.mindose.population.PatientDistribution;

/**
 * A Gaussian stand-in, exp(-uᵀ P u/2 + hᵀ u), for a {@link LatentLikelihood}, where u is on the line of a {@link PatientDistribution}. It has
 * the score and the Fisher information at one point, or the average of several such.
 */
public final class Linearisation {
    /** Derivatives whose squares pass this come from a clone that has overflowed; the stand-in is then flat. */
    private static final double OVERFLOW = 1e28;

    /** The whole of P, and h. */
    final double[] precision;

    final double[] shift;

    /** Where it was last expanded. */
    final double[] point;

    public Linearisation(LatentLikelihood likelihood) {
        int m = likelihood.inner().coordinates().size();
        precision = new double[m * m];
        shift = new double[m];
        point = new double[m];
    }

    /** Becomes the expansion of a likelihood at the point that it has just moved to. */
    public void expand(LatentLikelihood likelihood, PatientDistribution law, Noise.Level noise) {
        likelihood.differentiate(law, noise, point, shift, precision);
        if (!(Sample.squaredNorm(precision) + Sample.squaredNorm(shift) < OVERFLOW)) {
            Arrays.fill(precision, 0);
            Arrays.fill(shift, 0);
        }
        for (int i = 0; i < shift.length; i++) {
            shift[i] += precisionTimes(i, point);
        }
    }

    /** Returns element i of P u. */
    double precisionTimes(int i, double[] u) {
        double sum = 0;
        for (int j = 0; j < u.length; j++) {
            sum += precision[i * u.length + j] * u[j];
        }
        return sum;
    }

    /** Returns the logarithm of the stand-in. */
    double log(double[] u) {
        double sum = 0;
        for (int i = 0; i < u.length; i++) {
            sum += u[i] * (shift[i] - precisionTimes(i, u) / 2);
        }
        return sum;
    }

    /** Moves a share of the way towards another. */
    public void blend(Linearisation other, double share) {
        Arrays.setAll(precision, i -> (1 - share) * precision[i] + share * other.precision[i]);
        Arrays.setAll(shift, i -> (1 - share) * shift[i] + share * other.shift[i]);
    }

    public Stream<double[]> state() {
        return Stream.of(precision, shift);
    }
}
