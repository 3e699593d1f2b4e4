package org.mindose.sampler;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.mindose.numerics.Cholesky;
import org.mindose.numerics.RunningMoments;
import org.mindose.numerics.SampleStatistics;

/**
 * One block of coordinates in a Hamiltonian trajectory: a position, its momentum, and their metric. The whole mass
 * matrix is block diagonal, with one block for the population and one for each patient.
 *
 * <p>The metric, or inverse mass matrix, is F Fᵀ. The momentum is kept in the <em>standardised</em> coordinates
 * F⁻¹ · position, in which it is standard normal.
 *
 * <p>Tuning sets the metric to the matrix geometric mean of the positions' covariance and the inverse of the gradients'
 * covariance, which minimises the Fisher divergence from a standard normal distribution. Where a ridge curves, the
 * first alone would force tiny steps, and the second alone would move too slowly along the ridge.
 */
final class HamiltonianBlock {
    /** In shrinking the correlations, the previous metric counts as this many draws for each dimension. */
    private static final double CORRELATION_PRIOR_DRAWS = 1.5;

    /** In shrinking the variances, the previous metric counts as this many draws. */
    private static final double VARIANCE_PRIOR_DRAWS = 3;

    /** In shrinking the new metric, the identity counts as this many draws for each dimension. */
    private static final double IDENTITY_PRIOR_DRAWS = 4;

    private static final double MIN_EIGENVALUE = 1e-8;

    final double[] position;

    /** The gradient of the log density. It is written in the position's coordinates, and then standardised. */
    final double[] gradient;

    private final int n;
    private final double[] momentum;
    private final double[] work;

    /** The lower triangular factor F, in the form that {@link Cholesky} uses: the diagonal holds reciprocals. */
    private final double[] factor;

    // The moments of the standardised positions and gradients since the last tuning.
    private final RunningMoments positionMoments;
    private final RunningMoments gradientMoments;

    /** Starts with a diagonal metric, from a guess of each coordinate's posterior standard deviation. */
    HamiltonianBlock(double[] initialSds) {
        n = initialSds.length;
        position = new double[n];
        gradient = new double[n];
        momentum = new double[n];
        work = new double[n];
        factor = new double[n * n];
        for (int i = 0; i < n; i++) {
            factor[i * n + i] = 1 / initialSds[i];
        }
        positionMoments = new RunningMoments(n);
        gradientMoments = new RunningMoments(n);
    }

    void drawMomentum(RandomGenerator random) {
        Arrays.setAll(momentum, i -> random.nextGaussian());
    }

    double kineticEnergy() {
        return SampleStatistics.squaredNorm(momentum) / 2;
    }

    /** Multiplies the gradient by Fᵀ. Call this once after each time that the gradient is written. */
    void standardiseGradient() {
        Cholesky.multiplyTransposed(factor, n, gradient);
    }

    /** Adds time · standardised gradient to the momentum. */
    void stepMomentum(double time) {
        for (int i = 0; i < n; i++) {
            momentum[i] += time * gradient[i];
        }
    }

    /** Adds time · F · momentum to the position. */
    void stepPosition(double time) {
        System.arraycopy(momentum, 0, work, 0, n);
        Cholesky.multiply(factor, n, work);
        for (int i = 0; i < n; i++) {
            position[i] += time * work[i];
        }
    }

    /** Records the position and its standardised gradient for the next tuning, if both are finite. */
    void recordForTuning() {
        System.arraycopy(position, 0, work, 0, n);
        Cholesky.forward(factor, n, work);
        if (Double.isFinite(SampleStatistics.squaredNorm(work) + SampleStatistics.squaredNorm(gradient))) {
            positionMoments.add(work);
            gradientMoments.add(gradient);
        }
    }

    /**
     * Sets the metric to F G^-½ (G^½ C G^½)^½ G^-½ Fᵀ, where C and G are the covariances of the standardised positions
     * and gradients that were recorded since the last call.
     *
     * @param towardsIdentity whether to shrink the result towards the identity, for coordinates that are already
     *     whitened
     */
    void retune(boolean towardsIdentity) {
        RealMatrix rootOfG = squareRoot(regularisedCovariance(gradientMoments));
        RealMatrix outer = factorAsMatrix().multiply(MatrixUtils.inverse(rootOfG));
        RealMatrix inner = squareRoot(
                rootOfG.multiply(regularisedCovariance(positionMoments)).multiply(rootOfG));
        RealMatrix metric = outer.multiply(inner).multiply(outer.transpose());
        double count = positionMoments.count();
        double weight = towardsIdentity ? count / (count + IDENTITY_PRIOR_DRAWS * n) : 1;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                factor[i * n + j] = weight * metric.getEntry(i, j) + (i == j ? 1 - weight : 0);
            }
        }
        Cholesky.factor(factor, n);
        positionMoments.clear();
        gradientMoments.clear();
    }

    private RealMatrix factorAsMatrix() {
        RealMatrix matrix = MatrixUtils.createRealMatrix(n, n);
        for (int j = 0; j < n; j++) {
            Arrays.fill(work, 0);
            work[j] = 1;
            Cholesky.multiply(factor, n, work);
            matrix.setColumn(j, work);
        }
        return matrix;
    }

    /** Returns a sample covariance shrunk towards the identity, which in these coordinates is the previous metric. */
    private RealMatrix regularisedCovariance(RunningMoments moments) {
        double correlationWeight = moments.count() / (moments.count() + CORRELATION_PRIOR_DRAWS * n);
        double varianceWeight = moments.count() / (moments.count() + VARIANCE_PRIOR_DRAWS);
        RealMatrix matrix = MatrixUtils.createRealMatrix(n, n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                matrix.setEntry(i, j, correlationWeight * varianceWeight * moments.covariance(i, j));
                matrix.setEntry(j, i, matrix.getEntry(i, j));
            }
            matrix.setEntry(i, i, varianceWeight * moments.covariance(i, i) + 1 - varianceWeight);
        }
        return matrix;
    }

    /** Returns the symmetric square root of a matrix that is symmetric and positive definite up to rounding. */
    private static RealMatrix squareRoot(RealMatrix matrix) {
        EigenDecomposition eigen =
                new EigenDecomposition(matrix.add(matrix.transpose()).scalarMultiply(0.5));
        double[] roots = Arrays.stream(eigen.getRealEigenvalues())
                .map(eigenvalue -> Math.sqrt(Math.max(MIN_EIGENVALUE, eigenvalue)))
                .toArray();
        return eigen.getV()
                .multiply(MatrixUtils.createRealDiagonalMatrix(roots))
                .multiply(eigen.getVT());
    }

    Stream<double[]> state() {
        return Stream.of(factor, positionMoments.state(), gradientMoments.state());
    }
}
