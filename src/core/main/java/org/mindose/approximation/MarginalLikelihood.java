package org.mindose.approximation;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.mindose.model.Noise;
import org.mindose.numerics.Exponential;
import org.mindose.numerics.Sample;
import org.mindose.population.Population;

/**
 * A log marginal likelihood, by importance sampling of each patient. The logarithm of a noisy mean is too low by about half its
 * variance, which is added.
 *
 * @param variance the square of its Monte Carlo error
 */
public record MarginalLikelihood(double log, double variance) {
    private static final int FEWEST_IN_PILOT = 48;

    /** Returns the marginal likelihood of independent patients. */
    public static MarginalLikelihood product(List<MarginalLikelihood> patients) {
        return new MarginalLikelihood(
                patients.stream().mapToDouble(MarginalLikelihood::log).sum(),
                patients.stream().mapToDouble(MarginalLikelihood::variance).sum());
    }

    /** Integrates a patient with so many draws. One generator's state gives nearby draws under any θ. */
    public static MarginalLikelihood of(
            Proposal patient, Population population, Noise.Level noise, int count, RandomGenerator random) {
        double[] logs = patient.logWeights(population, noise, count, random);
        double log = Sample.logSumExp(logs) - Math.log(count);
        Arrays.setAll(logs, i -> Exponential.of(logs[i] - log));
        double variance = Double.isFinite(log) ? Sample.variance(logs) / count : 0;
        return new MarginalLikelihood(log + variance / 2, variance);
    }

    /**
     * Integrates a patient with the draws that an error needs, up to a limit. A sample that ended when its own error looked small
     * would be too low, so a pilot sample sets its size.
     */
    public static MarginalLikelihood within(
            double error,
            int most,
            Proposal patient,
            Population population,
            Noise.Level noise,
            RandomGenerator random) {
        int pilot = Math.max(FEWEST_IN_PILOT, most / 16);
        double needed = pilot * of(patient, population, noise, pilot, random).variance / (error * error);
        return of(patient, population, noise, (int) Math.max(2 * pilot, Math.min(most, needed)), random);
    }
}
