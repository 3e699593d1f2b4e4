package org.mindose.rank;

import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.approximation.MarginalLikelihood;
import org.mindose.approximation.Proposal;
import org.mindose.cohort.Patient;
import org.mindose.diagnostics.Estimate;
import org.mindose.fit.FitSettings;
import org.mindose.fit.Posterior;
import org.mindose.fit.Variables;
import org.mindose.model.Noise;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;
import org.mindose.population.Population;

/**
 * The DIC of the population model (Spiegelhalter et al. 2002, with their "focus" on the population): D is -2 log of the likelihood
 * with each patient's parameters integrated out by importance sampling.
 *
 * <p>At a draw of θ a small sample must do. The logarithm of its mean weight is too low, and is too high once the chain's own draw of
 * the patient joins the sample (Grosse, Ghahramani and Adams 2015, arXiv:1511.02543). The mean of the two is taken. The error comes
 * from a jackknife over blocks of the chains, so it shows chains that disagree, in the mean of D and in D at the mean alike.
 *
 * @param criterion NaN for a model that is no candidate for selection, and in a fit stored by a release that did not compute it
 * @param integralError about the part of its error that comes from the importance sampling; NaN in a fit of an earlier release
 */
public record MarginalDic(Estimate criterion, double effectiveParameters, double integralError) {
    static final MarginalDic UNDEFINED = new MarginalDic(Estimate.UNDEFINED, Double.NaN, Double.NaN);

    private static final int BLOCKS = 12;
    private static final int SAMPLES = 48;

    /** The draws of θ from each block, in a fit that converges and otherwise. */
    private static final int DRAWS = 30;

    private static final int ROUGH_DRAWS = 4;

    /**
     * One patient's marginal likelihood at the mean; its logarithm at each draw, and at the mean without each block; and the variance
     * that the small samples leave in the mean over the draws.
     */
    private record Part(MarginalLikelihood atMean, double[] atDraws, double[] without, double noise) {}

    /** Returns the error up to which the criterion is precise. Gaps between models grow with the cohort, and so may this. */
    public static double mostError(int patients) {
        return 1.5 * Math.max(1, Math.sqrt(patients / 20.0));
    }

    public static MarginalDic of(Posterior posterior, boolean precise, long seed, Workers workers) {
        List<double[]> all = posterior.draws();
        List<double[]> draws = posterior.thinned(BLOCKS * Math.min(precise ? DRAWS : ROUGH_DRAWS, all.size() / BLOCKS));
        List<double[]> means = IntStream.rangeClosed(0, BLOCKS)
                .mapToObj(left -> mean(
                        posterior.variables(),
                        IntStream.range(0, all.size())
                                .filter(t -> t * BLOCKS / all.size() != left)
                                .mapToObj(all::get)
                                .toList()))
                .toList();
        List<Part> parts =
                workers.map(posterior.cohort().size(), i -> part(posterior.variables(), i, draws, means, seed));
        double[] deviances = deviances(parts, Part::atDraws);
        double[] without = deviances(parts, Part::without);
        double mean = Sample.mean(deviances);
        double[] jackknife = IntStream.range(0, BLOCKS)
                .mapToDouble(left -> 2
                                * IntStream.range(0, deviances.length)
                                        .filter(t -> t * BLOCKS / deviances.length != left)
                                        .mapToDouble(t -> deviances[t])
                                        .average()
                                        .orElseThrow()
                        - without[left])
                .toArray();
        MarginalLikelihood atMean =
                MarginalLikelihood.product(parts.stream().map(Part::atMean).toList());
        double effective = mean + 2 * atMean.log();
        double variance = (BLOCKS - 1.0) * (BLOCKS - 1) / BLOCKS * Sample.variance(jackknife) + 4 * atMean.variance();
        return new MarginalDic(
                new Estimate(mean + effective, Math.sqrt(variance)),
                effective,
                Math.sqrt(4 * atMean.variance()
                        + 16 * parts.stream().mapToDouble(Part::noise).sum()));
    }

    /** Returns the mean θ and noise of some draws, as a draw. */
    private static double[] mean(Variables variables, List<double[]> draws) {
        double[] noise = variables
                .noise()
                .mean(draws.stream().map(variables::noiseVector).toList());
        return Sample.join(new double[][] {variables.hierarchy().meanOfDraws(draws), noise});
    }

    private static double[] deviances(List<Part> parts, Function<Part, double[]> logs) {
        return IntStream.range(0, logs.apply(parts.get(0)).length)
                .mapToDouble(t -> -2
                        * parts.stream()
                                .mapToDouble(part -> logs.apply(part)[t])
                                .sum())
                .toArray();
    }

    /** Takes the means without each block, and last that of all. Those share their random numbers, since only their spread counts. */
    private static Part part(Variables variables, int i, List<double[]> draws, List<double[]> means, long seed) {
        Patient patient = variables.cohort().patients().get(i);
        RandomGenerator random = Seeds.stream(seed, "marginal DIC", patient.id());
        Population population = new Population(variables.hierarchy()).at(means.get(BLOCKS));
        Proposal proposal = new Proposal(population, patient, variables.noise());
        Noise.Level level = variables.level(means.get(BLOCKS));
        proposal.learn(
                population,
                level,
                Sample.thinned(draws, FitSettings.CHAINS).stream()
                        .map(draw -> variables.values(draw, i))
                        .toList(),
                random);
        int budget = SAMPLES * draws.size() / 4;
        MarginalLikelihood atMean = MarginalLikelihood.within(0.03, budget, proposal, population, level, random);
        double[] without = new double[BLOCKS];
        for (int left = 0; left < BLOCKS; left++) {
            population.at(means.get(left));
            proposal.follow();
            RandomGenerator common = Seeds.stream(seed, "jackknife", patient.id());
            without[left] = MarginalLikelihood.of(
                            proposal, population, variables.level(means.get(left)), budget / BLOCKS, common)
                    .log();
        }
        double[] atDraws = new double[draws.size()];
        double noise = 0;
        for (int t = 0; t < atDraws.length; t++) {
            population.at(draws.get(t));
            proposal.follow();
            level = variables.level(draws.get(t));
            double[] logs = proposal.logWeights(population, level, SAMPLES, random);
            double low = Sample.logSumExp(logs);
            logs[0] = proposal.logWeight(variables.values(draws.get(t), i), population, level, random);
            double high = Sample.logSumExp(logs);
            atDraws[t] = (Double.isFinite(low) ? (low + high) / 2 : high) - Math.log(SAMPLES);
            // For log-normal errors the gap between the two is their variance, and their mean has about half of it.
            noise += Double.isFinite(low) ? (high - low) / 2 : 0;
        }
        return new Part(atMean, atDraws, without, Math.max(0, noise) / atDraws.length / atDraws.length);
    }
}
