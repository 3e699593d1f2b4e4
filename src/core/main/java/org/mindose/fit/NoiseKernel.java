package org.mindose.fit;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;

/** Random-walk Metropolis on the observation models' parameters, with the patients held. */
final class NoiseKernel {
    private final Noise model;
    private final double[] values;
    private final List<StepSize> steps;
    private Noise.Level level;

    /** Starts near an estimate. */
    NoiseKernel(Noise model, double[] estimate, RandomGenerator random) {
        this.model = model;
        values = estimate.clone();
        for (int i = 0; i < values.length; i++) {
            double moved = model.fromScale(i, model.toScale(i, estimate[i]) + 0.2 * random.nextGaussian());
            values[i] = Double.isFinite(model.logPrior(i, moved))
                    ? moved
                    : model.estimated().get(i).typical();
        }
        steps = Stream.generate(() -> new StepSize(0.1, 0.4, 3))
                .limit(values.length)
                .toList();
        level = model.at(values);
    }

    /** Takes the likelihoods at the patients' current points, and keeps their logarithms up to date. */
    void step(List<PatientLikelihood> likelihoods, double[] logs, RandomGenerator random) {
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

    Noise.Level level() {
        return level;
    }

    double[] values() {
        return values;
    }

    void retune() {
        steps.forEach(StepSize::retune);
    }

    void refresh() {
        level = model.at(values);
    }

    Stream<double[]> state() {
        return Stream.concat(Stream.of(values), steps.stream().map(StepSize::state));
    }
}
