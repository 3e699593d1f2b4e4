package org.mindose.rank;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.cohort.Patient;
import org.mindose.fit.Posterior;
import org.mindose.fit.Variables;
import org.mindose.marginal.Proposal;
import org.mindose.model.Noise;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;
import org.mindose.population.Importance;
import org.mindose.screen.MarginalLikelihood;

/**
 * The DIC of the population model (Spiegelhalter et al. 2002, with their "focus" on the population): D is -2 log of the
 * likelihood with each patient's parameters integrated out by importance sampling.
 *
 * <p>p_D is a mean of differences from D at the posterior mean, each with the same random numbers on both sides, whose errors then
 * largely cancel. Several sets of them take turns, so that what is left averages out. D at the mean itself takes many more.
 *
 * @param criterion NaN in a fit stored by a release that did not compute it
 */
public record MarginalDic(Estimate criterion, double effectiveParameters) {
    private static final int MOST_DRAWS = 200;
    private static final int DRAWS_FOR_EACH = 20;
    private static final int FEWEST_DRAWS = 40;
    private static final int SETS = 20;
    private static final int SAMPLES = 12 * Importance.CYCLE;

    /** One patient's marginal likelihood at the mean, and how far its logarithm falls at each draw. */
    private record Part(MarginalLikelihood atMean, double[] falls) {}

    public static MarginalDic of(Posterior posterior, long seed, Workers workers) {
        List<double[]> draws = posterior.thinned(
                Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, posterior.draws().size() / DRAWS_FOR_EACH)));
        Variables variables = posterior.variables();
        double[] theta = variables.hierarchy().meanOfDraws(posterior.draws());
        Noise.Level noise = variables
                .noise()
                .at(variables
                        .noise()
                        .mean(posterior.draws().stream()
                                .map(variables::noiseVector)
                                .toList()));
        List<Part> parts = workers.map(posterior.cohort().size(), i -> part(variables, draws, i, theta, noise, seed));
        double[] rises = IntStream.range(0, draws.size())
                .mapToDouble(t ->
                        2 * parts.stream().mapToDouble(part -> part.falls[t]).sum())
                .toArray();
        MarginalLikelihood atMean =
                MarginalLikelihood.product(parts.stream().map(Part::atMean).toList());
        double effective = Sample.mean(rises);
        return new MarginalDic(
                new Estimate(
                        -2 * unbiased(atMean) + 2 * effective,
                        2 * Math.sqrt(atMean.variance() + Sample.variance(rises) / rises.length)),
                effective);
    }

    private static Part part(
            Variables variables, List<double[]> draws, int i, double[] theta, Noise.Level noise, long seed) {
        Patient patient = variables.cohort().patients().get(i);
        RandomGenerator random = Seeds.stream(seed, "marginal DIC", patient.id());
        Proposal proposal =
                Proposal.of(variables.hierarchy(), patient, variables.noise(), variables.values(draws.get(0), i));
        proposal.learn(theta, noise, random);
        MarginalLikelihood atMean = MarginalLikelihood.of(proposal, random.nextLong());
        long[] common = random.longs(SETS).toArray();
        double[] tops =
                Arrays.stream(common).mapToDouble(set -> rough(proposal, set)).toArray();
        double[] falls = new double[draws.size()];
        for (int t = 0; t < falls.length; t++) {
            proposal.condition(draws.get(t), variables.noise().at(variables.noiseVector(draws.get(t))));
            falls[t] = tops[t % SETS] - rough(proposal, common[t % SETS]);
        }
        return new Part(atMean, falls);
    }

    private static double rough(Proposal proposal, long seed) {
        return unbiased(MarginalLikelihood.average(proposal.logWeights(SAMPLES, seed)));
    }

    /** The logarithm of a noisy mean is too low by about half its variance. */
    private static double unbiased(MarginalLikelihood estimate) {
        return estimate.log() + estimate.variance() / 2;
    }
}
