package org.mindose.fit;

import java.util.List;
import java.util.random.RandomGenerator;
import org.mindose.numerics.Cholesky;
import org.mindose.numerics.RunningMoments;
import org.mindose.numerics.Sample;

/** One patient's part in a Hamiltonian trajectory, scaled by the covariance of the white coordinates seen so far. */
final class Momentum {
    /** The identity counts as this many draws. */
    private static final int IDENTITY_WEIGHT = 60;
    /** The log posterior's gradient with respect to the white coordinates, once {@link #scaleForce} has run. */
    final double[] force;

    private final int n;
    private final double[] momentum;
    private final double[] velocity;
    private final RunningMoments seen;
    private final double[] factor;

    Momentum(int n) {
        this.n = n;
        force = new double[n];
        momentum = new double[n];
        velocity = new double[n];
        seen = new RunningMoments(n);
        factor = new double[n * n];
        seen.factorInto(factor, 1);
    }

    void launch(double[] z, RandomGenerator random) {
        if (Double.isFinite(Sample.squaredNorm(z))) {
            seen.add(z);
        }
        for (int j = 0; j < n; j++) {
            momentum[j] = random.nextGaussian();
        }
    }

    void scaleForce() {
        Cholesky.multiplyTransposed(factor, n, force);
    }

    void kick(double time) {
        for (int j = 0; j < n; j++) {
            momentum[j] += time * force[j];
        }
    }

    void drift(double time, double[] z) {
        System.arraycopy(momentum, 0, velocity, 0, n);
        Cholesky.multiply(factor, n, velocity);
        for (int j = 0; j < n; j++) {
            z[j] += time * velocity[j];
        }
    }

    double squared() {
        return Sample.squaredNorm(momentum);
    }

    /** Takes the covariance seen, pulled towards the identity that a perfect approximation would give. */
    void retune() {
        double trust = seen.count() / (seen.count() + IDENTITY_WEIGHT);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                factor[i * n + j] = trust * seen.covariance(i, j) + (i == j ? 1 - trust : 0);
            }
        }
        Cholesky.factor(factor, n);
        seen.clear();
    }

    List<double[]> state() {
        return List.of(seen.state(), factor);
    }
}
