package org.mindose.sampler;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.mindose.numerics.Cholesky;
import org.mindose.numerics.RunningMoments;
import org.mindose.numerics.Sample;

/**
 * One block of a Hamiltonian trajectory: a position, its momentum and their metric F Fᵀ. The metric is the matrix geometric
 * mean of the positions' covariance and of the inverse of the gradients', which minimises the Fisher divergence from a
 * standard normal law. Where a ridge curves, the first alone would force tiny steps and the second would crawl along it.
 */
final class Momentum {
    /** The last metric counts as this many draws for each dimension. */
    private static final double WEIGHT_OF_LAST = 1.5;

    final double[] position;

    /** The log density's gradient, until {@link #scaleForce} turns it into the force on a standard normal momentum. */
    final double[] force;

    private final int n;
    private final double[] momentum;
    private final double[] work;
    private final double[] factor;
    /** Of the positions and the gradients since the last tuning, in the coordinates that the metric makes standard. */
    private final RunningMoments positions;

    private final RunningMoments gradients;

    /** Takes a first guess of each coordinate's standard deviation. */
    Momentum(double[] scales) {
        n = scales.length;
        position = new double[n];
        force = new double[n];
        momentum = new double[n];

        work = new double[n];
        factor = new double[n * n];
        for (int i = 0; i < n; i++) {
            factor[i * n + i] = 1 / scales[i];
        }
        positions = new RunningMoments(n);
        gradients = new RunningMoments(n);
    }

    void draw(RandomGenerator random) {
        Arrays.setAll(momentum, i -> random.nextGaussian());
    }

    double kinetic() {
        return Sample.squaredNorm(momentum) / 2;
    }

    void scaleForce() {
        Cholesky.multiplyTransposed(factor, n, force);
    }

    void kick(double time) {
        for (int i = 0; i < n; i++) {
            momentum[i] += time * force[i];
        }
    }

    void drift(double time) {
        System.arraycopy(momentum, 0, work, 0, n);
        Cholesky.multiply(factor, n, work);
        for (int i = 0; i < n; i++) {
            position[i] += time * work[i];
        }
    }

    /** Notes the position and its force for the next tuning. */
    void study() {
        System.arraycopy(position, 0, work, 0, n);
        Cholesky.forward(factor, n, work);
        if (Double.isFinite(Sample.squaredNorm(work) + Sample.squaredNorm(force))) {
            positions.add(work);
            gradients.add(force);
        }
    }

    /** Tunes the metric. With {@code forget}, it is drawn towards the identity and not towards the last one. */
    void retune(boolean forget) {
        RealMatrix last = MatrixUtils.createRealMatrix(n, n);
        for (int j = 0; j < n; j++) {
            Arrays.fill(work, 0);
            work[j] = 1;
            Cholesky.multiply(factor, n, work);
            last.setColumn(j, work);
        }
        RealMatrix root = root(shrunk(gradients));
        RealMatrix back = last.multiply(MatrixUtils.inverse(root));
        RealMatrix metric = back.multiply(root(root.multiply(shrunk(positions)).multiply(root)))
                .multiply(back.transpose());
        double trust = forget ? positions.count() / (positions.count() + 4 * n) : 1;
        Arrays.setAll(factor, at -> trust * metric.getEntry(at / n, at % n) + (at / n == at % n ? 1 - trust : 0));
        Cholesky.factor(factor, n);
        positions.clear();
        gradients.clear();
    }

    /** Returns a covariance with its correlations shrunk, and its variances a little drawn towards 1. */
    private RealMatrix shrunk(RunningMoments seen) {
        double trust = seen.count() / (seen.count() + WEIGHT_OF_LAST * n);
        double own = seen.count() / (seen.count() + 3);
        RealMatrix matrix = MatrixUtils.createRealMatrix(n, n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                matrix.setEntry(i, j, trust * own * seen.covariance(i, j));
                matrix.setEntry(j, i, matrix.getEntry(i, j));
            }
            matrix.setEntry(i, i, own * seen.covariance(i, i) + 1 - own);
        }
        return matrix;
    }

    private static RealMatrix root(RealMatrix matrix) {
        EigenDecomposition eigen =
                new EigenDecomposition(matrix.add(matrix.transpose()).scalarMultiply(0.5));
        double[] values = Arrays.stream(eigen.getRealEigenvalues())
                .map(value -> Math.sqrt(Math.max(1e-8, value)))
                .toArray();
        return eigen.getV()
                .multiply(MatrixUtils.createRealDiagonalMatrix(values))
                .multiply(eigen.getVT());
    }

    Stream<double[]> state() {
        return Stream.of(factor, positions.state(), gradients.state());
    }
}
