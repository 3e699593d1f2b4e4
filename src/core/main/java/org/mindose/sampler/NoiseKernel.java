package org.mindose.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.Cholesky;
import org.mindose.numerics.RunningMoments;

/**
 * Adaptive Metropolis (Haario, Saksman and Tamminen 2001) on each observation model's parameters as a block, with the
 * patients held. A scale and its degrees of freedom are too correlated to move one at a time.
 */
final class NoiseKernel {
    private static final int FEWEST_FOR_COVARIANCE = 25;

    private final Noise model;
    private final double[] values;
    private final List<Block> blocks = new ArrayList<>();

    /** The parameters of one observation model, which start at {@code first} in the noise vector. */
    private record Block(int observation, int first, int size, StepSize step, RunningMoments seen, double[] factor) {}

    NoiseKernel(Noise model, double[] start) {
        this.model = model;
        values = start.clone();
        int first = 0;
        for (int o = 0; o < model.models().size(); o++) {
            int size = model.estimatedOf(o);
            if (size > 0) {
                Block block = new Block(
                        o, first, size, new StepSize(1, 0.3, 5), new RunningMoments(size), new double[size * size]);
                block.seen.factorInto(block.factor, 0.01);
                blocks.add(block);
            }
            first += size;
        }
    }

    /** Takes the likelihoods at the patients' current points, and the steps for each parameter. */
    void move(List<PatientLikelihood> likelihoods, int steps, RandomGenerator random) {
        for (Block block : blocks) {
            double current = log(block, values, likelihoods);
            double[] stride = new double[block.size];
            for (int step = 0; step < steps * block.size; step++) {
                Arrays.setAll(stride, i -> block.step.size() * random.nextGaussian());
                Cholesky.multiply(block.factor, block.size, stride);
                double[] next = values.clone();
                for (int i = block.first; i < block.first + block.size; i++) {
                    next[i] = model.fromScale(i, model.toScale(i, values[i]) + stride[i - block.first]);
                }
                double proposed = log(block, next, likelihoods);
                if (block.step.accepts(proposed - current, random)) {
                    System.arraycopy(next, 0, values, 0, values.length);
                    current = proposed;
                }
            }
            Arrays.setAll(stride, i -> model.toScale(block.first + i, values[block.first + i]));
            block.seen.add(stride);
        }
    }

    private double log(Block block, double[] at, List<PatientLikelihood> likelihoods) {
        double sum = 0;
        for (int i = block.first; i < block.first + block.size; i++) {
            sum += model.logPrior(i, at[i]);
        }
        Noise.Level level = model.at(at);
        for (int p = 0; p < likelihoods.size() && sum > Double.NEGATIVE_INFINITY; p++) {
            sum += likelihoods.get(p).logOfModel(block.observation, level);
        }
        return sum;
    }

    double[] values() {
        return values.clone();
    }

    Noise.Level level() {
        return model.at(values);
    }

    KernelRate rate() {
        return KernelRate.of("noise", blocks.stream().mapToDouble(block -> block.step.rate()));
    }

    void retune() {
        for (Block block : blocks) {
            if (block.seen.count() >= FEWEST_FOR_COVARIANCE) {
                block.seen.factorInto(block.factor, 1e-6);
            }
            block.seen.clear();
            block.step.retune();
        }
    }

    Stream<double[]> state() {
        return Stream.concat(
                Stream.of(values),
                blocks.stream().flatMap(block -> Stream.of(block.step.state(), block.seen.state(), block.factor)));
    }
}
