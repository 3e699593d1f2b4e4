package org.mindose.approximation;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.mindose.model.NoiseModel;
import org.mindose.numerics.FastExp;
import org.mindose.numerics.SampleStatistics;
import org.mindose.population.Population;

/**
 * An importance sampling estimate of a log marginal likelihood, in which the patients' parameters are integrated out.
 *
 * @param log the logarithm of the mean weight plus half the variance, which corrects the downward bias of a logarithm
 * @param variance the square of the Monte Carlo error of that logarithm
 */
public record MarginalLikelihood(double log, double variance) {
    private static final int MIN_PILOT_DRAWS = 48;

    /** The limit on the draws is this many times the size of the pilot sample, unless that would be too small. */
    private static final int MAX_DRAWS_PER_PILOT_DRAW = 16;

    /** Returns the marginal likelihood of independent patients. */
    public static MarginalLikelihood product(List<MarginalLikelihood> patients) {
        return new MarginalLikelihood(
                patients.stream().mapToDouble(MarginalLikelihood::log).sum(),
                patients.stream().mapToDouble(MarginalLikelihood::variance).sum());
    }

    /**
     * Estimates one patient's marginal likelihood from a given number of draws. The same state of the generator gives
     * nearby draws under nearby θ, so estimates can share their random numbers.
     */
    public static MarginalLikelihood of(
            PatientProposal proposal,
            Population population,
            NoiseModel.NoiseValues noise,
            int draws,
            RandomGenerator random) {
        double[] logWeights = proposal.logWeights(population, noise, draws, random);
        double logMean = SampleStatistics.logSumExp(logWeights) - Math.log(draws);
        double[] relativeWeights = new double[draws];
        Arrays.setAll(relativeWeights, i -> FastExp.of(logWeights[i] - logMean));
        double variance = Double.isFinite(logMean) ? SampleStatistics.variance(relativeWeights) / draws : 0;
        return new MarginalLikelihood(logMean + variance / 2, variance);
    }

    /**
     * Estimates one patient's marginal likelihood with as many draws as a target error of its logarithm needs, up to a
     * limit. A separate pilot sample sets that number, because a sample that stopped when its own error looked small
     * would be biased downwards. The main sample is at least twice as large as the pilot.
     */
    public static MarginalLikelihood withTargetError(
            double targetError,
            int maxDraws,
            PatientProposal proposal,
            Population population,
            NoiseModel.NoiseValues noise,
            RandomGenerator random) {
        int pilotDraws = Math.max(MIN_PILOT_DRAWS, maxDraws / MAX_DRAWS_PER_PILOT_DRAW);
        MarginalLikelihood pilot = of(proposal, population, noise, pilotDraws, random);
        double neededDraws = pilotDraws * pilot.variance / (targetError * targetError);
        int draws = (int) Math.max(2 * pilotDraws, Math.min(maxDraws, neededDraws));
        return of(proposal, population, noise, draws, random);
    }
}
