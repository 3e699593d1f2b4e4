package org.mindose.approximation;

import java.util.Arrays;
import java.util.stream.Stream;
import org.mindose.model.NoiseModel;
import org.mindose.numerics.SampleStatistics;
import org.mindose.population.PatientDistribution;

/**
 * A Gaussian approximation exp(-uᵀ P u/2 + hᵀ u) of a {@link LatentLikelihood}, up to a constant factor. Its argument u
 * is the linearised vector of a {@link PatientDistribution}, so it stays valid when θ changes. It matches the
 * log-likelihood's gradient and Fisher information at one point, or is a weighted average of several that do.
 */
public final class GaussianApproximation {
    /** Derivatives whose squares sum to this much come from a clone whose size has overflowed. */
    private static final double OVERFLOW = 1e28;

    /** The matrix P, row by row, with both triangles. */
    final double[] precision;

    /** The vector h. */
    final double[] linearTerm;

    /** The linearised vector at the last expansion. {@link LaplaceApproximation#logMarginal} overwrites it with the mode. */
    final double[] point;

    /** Makes a flat approximation, with P = 0 and h = 0. */
    public GaussianApproximation(LatentLikelihood likelihood) {
        int size = likelihood.patientLikelihood().coordinates().size();
        precision = new double[size * size];
        linearTerm = new double[size];
        point = new double[size];
    }

    /**
     * Sets this to the second-order expansion of the log-likelihood at the point u₀ to which it has just moved: P is
     * the Fisher information, and h is the gradient plus P u₀. If the derivatives overflow, the approximation is flat.
     */
    public void expand(LatentLikelihood likelihood, PatientDistribution distribution, NoiseModel.NoiseValues noise) {
        likelihood.differentiate(distribution, noise, point, linearTerm, precision);
        if (!(SampleStatistics.squaredNorm(precision) + SampleStatistics.squaredNorm(linearTerm) < OVERFLOW)) {
            Arrays.fill(precision, 0);
            Arrays.fill(linearTerm, 0);
        }
        for (int i = 0; i < linearTerm.length; i++) {
            linearTerm[i] += precisionTimes(i, point);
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

    /** Returns -uᵀ P u/2 + hᵀ u. */
    double log(double[] u) {
        double sum = 0;
        for (int i = 0; i < u.length; i++) {
            sum += u[i] * (linearTerm[i] - precisionTimes(i, u) / 2);
        }
        return sum;
    }

    /** Replaces P and h by weighted averages with another approximation's, which gets the given weight. */
    public void blend(GaussianApproximation other, double weight) {
        Arrays.setAll(precision, i -> (1 - weight) * precision[i] + weight * other.precision[i]);
        Arrays.setAll(linearTerm, i -> (1 - weight) * linearTerm[i] + weight * other.linearTerm[i]);
    }

    /** Returns the arrays that a checkpoint saves and restores. */
    public Stream<double[]> state() {
        return Stream.of(precision, linearTerm);
    }
}
