package org.mindose.population;

import org.mindose.numerics.Cholesky;
import java.util.List;
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.Sample;
/**
 * A Gaussian stand-in, exp(-xᵀ P x/2 + hᵀ x), for one patient's likelihood times the prior of their η.
 *
 * <p>Each bounded coordinate also has a <em>wall</em>: a one-dimensional Gaussian factor that stands in for its bounds,
 * as in expectation propagation (Minka 2001). Walls tell the other coordinates which of their values the bounds rule out.
 */
public final class Site {
    final double[] precision;
    final double[] shift;
    final double[] wallPrecision;
    final double[] wallShift;

    private final int n;

    public Site(int n) {
        this.n = n;
        precision = new double[n * n];
        shift = new double[n];
        wallPrecision = new double[n];
        wallShift = new double[n];
    }

    /** Becomes the expansion of a likelihood at x, which must be the point that it was last moved to. */
    public void expand(PatientLikelihood likelihood, Noise.Level noise, double[] x) {
        likelihood.differentiate(noise, shift, precision);
        StartPrior.differentiate(likelihood.coordinates().clones(), x, shift, precision);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                shift[i] += Cholesky.symmetric(precision, n, i, j) * x[j];
            }
        }
    }

    /** Moves a share of the way towards another site, unless that one has overflowed. The walls stay. */
    public void blend(Site other, double share) {
        if (Double.isFinite(Sample.squaredNorm(other.shift))) {
            for (int i = 0; i < precision.length; i++) {
                precision[i] += share * (other.precision[i] - precision[i]);
            }
            for (int i = 0; i < n; i++) {
                shift[i] += share * (other.shift[i] - shift[i]);
            }
        }
    }

    /** Returns the arrays that a checkpoint saves and restores. */
    public List<double[]> state() {
        return List.of(precision, shift, wallPrecision, wallShift);
    }
}
