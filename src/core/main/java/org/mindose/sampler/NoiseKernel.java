package org.mindose.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.mindose.model.NoiseModel;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.Cholesky;
import org.mindose.numerics.RunningMoments;

/**
 * Adaptive Metropolis (Haario, Saksman and Tamminen 2001) on the noise φ, with θ and the patients fixed. It moves all
 * the parameters of one observation model together, because a scale and its degrees of freedom are strongly correlated.
 *
 * <p>The proposal is a normal random walk on the scale of {@link NoiseModel#toWorkingScale}, and {@link NoiseModel#logPrior} is the
 * density on that scale. The proposal is therefore symmetric, and r = p(φ') ∏ᵢ Lᵢ(φ') / (p(φ) ∏ᵢ Lᵢ(φ)).
 */
final class NoiseKernel {
    private static final double INITIAL_STEP = 1;
    private static final double TARGET_ACCEPTANCE = 0.3;
    private static final double MAX_STEP = 5;

    /** The proposal's variance in each parameter, until a covariance has been estimated. */
    private static final double INITIAL_VARIANCE = 0.01;

    /** The variance that is added to the diagonal of an estimated covariance. */
    private static final double RIDGE = 1e-6;

    private static final int MIN_DRAWS_FOR_COVARIANCE = 25;

    private final NoiseModel model;
    private final double[] values;
    private final List<ParameterGroup> groups = new ArrayList<>();

    /**
     * The estimated parameters of one observation model, and their proposal.
     *
     * @param observationModel the index of that model
     * @param first the index in φ of its first parameter
     * @param moments the moments of the parameters since the last tuning, on the scale of the random walk
     * @param factor the Cholesky factor of the proposal's covariance, before it is scaled by the step size
     * @param work a work array with one number for each parameter
     */
    private record ParameterGroup(
            int observationModel,
            int first,
            int size,
            RandomWalkStepSize stepSize,
            RunningMoments moments,
            double[] factor,
            double[] work) {}

    NoiseKernel(NoiseModel model, double[] start) {
        this.model = model;
        values = start.clone();
        int first = 0;
        for (int m = 0; m < model.models().size(); m++) {
            int size = model.estimatedCount(m);
            if (size > 0) {
                RunningMoments moments = new RunningMoments(size);
                double[] factor = new double[size * size];
                moments.factorInto(factor, INITIAL_VARIANCE);
                RandomWalkStepSize stepSize = new RandomWalkStepSize(INITIAL_STEP, TARGET_ACCEPTANCE, MAX_STEP);
                groups.add(new ParameterGroup(m, first, size, stepSize, moments, factor, new double[size]));
            }
            first += size;
        }
    }

    /** Takes some Metropolis steps in each group. The likelihoods must be at the patients' current points. */
    void move(List<PatientLikelihood> likelihoods, int stepsPerParameter, RandomGenerator random) {
        for (ParameterGroup group : groups) {
            double currentLogDensity = logDensity(group, values, likelihoods);
            for (int step = 0; step < stepsPerParameter * group.size; step++) {
                double[] proposed = propose(group, random);
                double proposedLogDensity = logDensity(group, proposed, likelihoods);
                if (group.stepSize.accepts(proposedLogDensity - currentLogDensity, random)) {
                    System.arraycopy(proposed, 0, values, 0, values.length);
                    currentLogDensity = proposedLogDensity;
                }
            }
            Arrays.setAll(group.work, i -> model.toWorkingScale(group.first + i, values[group.first + i]));
            group.moments.add(group.work);
        }
    }

    /** Returns a copy of φ in which one group has taken a random step. */
    private double[] propose(ParameterGroup group, RandomGenerator random) {
        double[] step = group.work;
        Arrays.setAll(step, i -> group.stepSize.size() * random.nextGaussian());
        Cholesky.multiply(group.factor, group.size, step);
        double[] proposed = values.clone();
        for (int i = group.first; i < group.first + group.size; i++) {
            proposed[i] = model.fromWorkingScale(i, model.toWorkingScale(i, values[i]) + step[i - group.first]);
        }
        return proposed;
    }

    /** Returns the terms of the log posterior that depend on one group's parameters. */
    private double logDensity(ParameterGroup group, double[] noise, List<PatientLikelihood> likelihoods) {
        double sum = 0;
        for (int i = group.first; i < group.first + group.size; i++) {
            sum += model.logPrior(i, noise[i]);
        }
        NoiseModel.NoiseValues level = model.at(noise);
        for (int p = 0; p < likelihoods.size() && sum > Double.NEGATIVE_INFINITY; p++) {
            sum += likelihoods.get(p).logOfModel(group.observationModel, level);
        }
        return sum;
    }

    /** Returns a copy of the current φ. */
    double[] values() {
        return values.clone();
    }

    /** Returns the current φ in the form that likelihoods read. */
    NoiseModel.NoiseValues level() {
        return model.at(values);
    }

    KernelRate rate() {
        return KernelRate.of("noise", groups.stream().mapToDouble(group -> group.stepSize.acceptanceRate()));
    }

    /** Adapts each group's covariance and step size to the sweeps since the last call. */
    void retune() {
        for (ParameterGroup group : groups) {
            if (group.moments.count() >= MIN_DRAWS_FOR_COVARIANCE) {
                group.moments.factorInto(group.factor, RIDGE);
            }
            group.moments.clear();
            group.stepSize.retune();
        }
    }

    Stream<double[]> state() {
        Stream<double[]> ofGroups = groups.stream()
                .flatMap(group -> Stream.of(group.stepSize.state(), group.moments.state(), group.factor));
        return Stream.concat(Stream.of(values), ofGroups);
    }
}
