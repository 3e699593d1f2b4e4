package org.mindose.mcmc;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;

/** Random-walk Metropolis on the observation models' parameters, with the patients held. */
public final class NoiseKernel {
    private final Noise model;
    private final double[] values;
    private final List<StepSize> steps;
    private Noise.Level level;

    /** Starts near an estimate. */
    public NoiseKernel(Noise model, double[] estimate, RandomGenerator random) {
        this.model = model;
        values = model.near(estimate, random);
        steps = Stream.generate(() -> new StepSize(0.1, 0.4, 3))
                .limit(values.length)
                .toList();
        level = model.at(values);
    }

    /** Takes the likelihoods at the patients' current points, and keeps their logarithms up to date. */
    public void step(List<PatientLikelihood> likelihoods, double[] logs, RandomGenerator random) {
        for (int i = 0; i < values.length; i++) {
            double kept = values[i];
            values[i] = model.fromScale(i, model.toScale(i, kept) + steps.get(i).size() * random.nextGaussian());
            double logRatio = model.logPrior(i, values[i]) - model.logPrior(i, kept);
            Noise.Level proposed = model.at(values);
            double[] proposedLogs = new double[logs.length];
            for (int p = 0; p < logs.length && logRatio > Double.NEGATIVE_INFINITY; p++) {
                proposedLogs[p] = likelihoods.get(p).log(proposed);
                logRatio += proposedLogs[p] - logs[p];
            }
            if (steps.get(i).accepts(logRatio, random)) {
                level = proposed;
                System.arraycopy(proposedLogs, 0, logs, 0, logs.length);
            } else {
                values[i] = kept;
            }
        }
    }

    public Noise.Level level() {
        return level;
    }

    public double[] values() {
        return values;
    }

    public KernelRate rate() {
        return KernelRate.of("noise", steps.stream().mapToDouble(StepSize::rate));
    }

    public void retune() {
        steps.forEach(StepSize::retune);
    }

    public void refresh() {
        level = model.at(values);
    }

    public Stream<double[]> state() {
        return Stream.concat(Stream.of(values), steps.stream().map(StepSize::state));
    }
}
