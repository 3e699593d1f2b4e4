package org.mindose.population;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.Cholesky;
import org.mindose.numerics.Sample;

/**
 * A Gaussian stand-in, exp(-wᵀ P w/2 + hᵀ w), for one patient's likelihood times the prior of their η. The w are the
 * patient's coordinates after a {@link Bend}, which starts out as the identity.
 *
 * <p>Each bounded coordinate also has a <em>wall</em>: a one-dimensional Gaussian factor that stands in for its bounds,
 * as in expectation propagation (Minka 2001). Walls tell the other coordinates which of their values the bounds rule out.
 */
public final class Site {
    /** Derivatives whose squares pass this come from a clone that has overflowed; the stand-in is then flat. */
    private static final double OVERFLOW = 1e28;

    final double[] precision;
    final double[] shift;
    final double[] wallPrecision;
    final double[] wallShift;

    private final int n;
    private final Bend bend;
    private final double[] work;

    public Site(int n) {
        this.n = n;
        precision = new double[n * n];
        shift = new double[n];
        wallPrecision = new double[n];
        wallShift = new double[n];
        bend = new Bend(n);
        work = new double[n];
    }

    public Bend bend() {
        return bend;
    }

    /** Becomes the expansion of a likelihood at x, which must be the point that it was last moved to. */
    public void expand(PatientLikelihood likelihood, Noise.Level noise, double[] x, Bend under) {
        likelihood.differentiate(noise, shift, precision);
        if (!(Sample.squaredNorm(precision) + Sample.squaredNorm(shift) < OVERFLOW)) {
            Arrays.fill(precision, 0);
            Arrays.fill(shift, 0);
        }
        StartPrior.addScore(likelihood.coordinates().clones(), x, shift);
        StartPrior.addInformation(likelihood.coordinates().clones(), x, precision);
        for (int i = 0; i < n; i++) {
            work[i] = 1 / under.slope(i, x[i]);
            shift[i] *= work[i];
            for (int j = 0; j <= i; j++) {
                precision[i * n + j] *= work[i] * work[j];
            }
        }
        for (int j = 0; j < n; j++) {
            double w = under.apply(j, x[j]);
            for (int i = 0; i < n; i++) {
                shift[i] += Cholesky.symmetric(precision, n, i, j) * w;
            }
        }
    }

    /** Returns the logarithm of the stand-in at x, up to a constant. */
    public double log(double[] x) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            work[i] = bend.apply(i, x[i]);
            double slope = shift[i] - 0.5 * precision[i * n + i] * work[i];
            for (int j = 0; j < i; j++) {
                slope -= precision[i * n + j] * work[j];
            }
            sum += slope * work[i];
        }
        return sum;
    }

    /** Moves a share of the way towards another site. The walls and the bend stay. */
    public void blend(Site other, double share) {
        for (int i = 0; i < precision.length; i++) {
            precision[i] += share * (other.precision[i] - precision[i]);
        }
        for (int i = 0; i < n; i++) {
            shift[i] += share * (other.shift[i] - shift[i]);
        }
    }

    public void copyFrom(Site other) {
        List<double[]> from = other.state();
        List<double[]> to = state();
        for (int i = 0; i < to.size(); i++) {
            System.arraycopy(from.get(i), 0, to.get(i), 0, to.get(i).length);
        }
    }

    /** Returns the arrays that a checkpoint saves and restores. */
    public List<double[]> state() {
        return Stream.concat(Stream.of(precision, shift, wallPrecision, wallShift), bend.state().stream())
                .toList();
    }
}
