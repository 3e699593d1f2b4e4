package org.mindose.hierarchy;

import java.util.Arrays;
import java.util.stream.Stream;
import org.mindose.model.Noise;
import org.mindose.numerics.Cholesky;
import org.mindose.numerics.Sample;

/**
 * A Gaussian stand-in, exp(-wᵀ P w/2 + hᵀ w), for a {@link LatentLikelihood}, where w is the latent vector followed by
 * the shared values. It has the score and the Fisher information at one point, or the average of several such.
 */
public final class Linearisation {
    /** Derivatives whose squares pass this come from a clone that has overflowed; the stand-in is then flat. */
    private static final double OVERFLOW = 1e28;

    final double[] precision;
    final double[] shift;

    public Linearisation(int size) {
        precision = new double[size * size];
        shift = new double[size];
    }

    /** Becomes the expansion of a likelihood at its last point. */
    public void expand(LatentLikelihood likelihood, PatientLaw law, Noise.Level noise) {
        int m = shift.length;
        likelihood.differentiate(law, noise, shift, precision);
        if (!(Sample.squaredNorm(precision) + Sample.squaredNorm(shift) < OVERFLOW)) {
            Arrays.fill(precision, 0);
            Arrays.fill(shift, 0);
            law.addStart(likelihood.point, shift, precision);
        }
        for (int i = 0; i < m; i++) {
            for (int j = 0; j < m; j++) {
                shift[i] += Cholesky.symmetric(precision, m, i, j) * likelihood.point[j];
            }
        }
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
