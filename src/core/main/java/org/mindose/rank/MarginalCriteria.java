package org.mindose.rank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.approximation.MarginalLikelihood;
import org.mindose.approximation.PatientProposal;
import org.mindose.cohort.Patient;
import org.mindose.diagnostics.InformationGain;
import org.mindose.diagnostics.MonteCarloEstimate;
import org.mindose.fit.FitSettings;
import org.mindose.fit.FitVariables;
import org.mindose.fit.Posterior;
import org.mindose.model.NoiseModel;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;
import org.mindose.population.HierarchicalModel;
import org.mindose.population.Population;

/**
 * The two criteria that focus on the population: the DIC (Spiegelhalter et al. 2002), and the marginal likelihood of the
 * whole model. Their deviance D is -2 log of the likelihood with
 * each patient's parameters integrated out by importance sampling.
 *
 * <p>At each draw of θ only a small sample is affordable. The logarithm of its mean weight is biased downwards, and is
 * biased upwards once the chain's draw of the patient joins the sample (Grosse, Ghahramani and Adams 2015,
 * arXiv:1511.02543). The mean of the two is used. The Monte Carlo error comes from a jackknife over blocks of draws, so
 * it reflects chains that disagree, both in the mean of D and in D at the mean.
 *
 * @param criterion the DIC, mean(D) + p_D; NaN for a model that is not a candidate for selection, and in a fit stored by a
 *     release that did not compute it
 * @param minusTwoLogMarginalLikelihood
 *     -2 ln of the model's marginal likelihood, which is exactly mean(D) + 2 KL(posterior, prior); see
 *     {@link InformationGain}. Unlike p_D, the divergence penalises a model that fits in only a small part of its
 *     prior's range. It is NaN wherever the criterion is, and in a fit of a release before 2.0.
 * @param effectiveParameters p_D, which is mean(D) - D(posterior mean)
 * @param integralError the approximate part of the criterion's error that comes from the importance sampling; NaN in a
 *     fit of an earlier release
 */
public record MarginalCriteria(
        MonteCarloEstimate criterion,
        MonteCarloEstimate minusTwoLogMarginalLikelihood,
        double effectiveParameters,
        double integralError) {
    static final MarginalCriteria UNDEFINED =
            new MarginalCriteria(MonteCarloEstimate.UNDEFINED, MonteCarloEstimate.UNDEFINED, Double.NaN, Double.NaN);

    /** The number of blocks of consecutive draws in the jackknife. */
    private static final int BLOCKS = 12;

    /** The number of draws that give the prior's quantiles. */
    private static final int PRIOR_DRAWS = 40_000;

    /** The number of importance samples for each patient at each draw of θ. */
    private static final int IMPORTANCE_SAMPLES = 48;

    /** The number of draws of θ taken from each block for a precise criterion. */
    private static final int PRECISE_DRAWS_PER_BLOCK = 30;

    /** The number taken otherwise, where no mechanism is reported. */
    private static final int QUICK_DRAWS_PER_BLOCK = 4;

    /** The target relative error of a patient's marginal likelihood at the posterior mean. */
    private static final double RELATIVE_ERROR_AT_MEAN = 0.03;

    /**
     * One patient's marginal likelihoods.
     *
     * @param atMean the marginal likelihood at the posterior mean
     * @param atDraws its logarithm at each draw of θ
     * @param atJackknifeMeans its logarithm at the mean without each block
     * @param samplingVariance the variance that the importance sampling leaves in the mean of {@code atDraws}
     */
    private record PatientMarginals(
            MarginalLikelihood atMean, double[] atDraws, double[] atJackknifeMeans, double samplingVariance) {}

    /**
     * Returns the greatest error at which the criterion counts as precise: 1.5, and more beyond 20 patients, since the
     * differences between models grow with the cohort.
     */
    public static double maxError(int patients) {
        return 1.5 * Math.max(1, Math.sqrt(patients / 20.0));
    }

    public static MarginalCriteria of(Posterior posterior, boolean precise, long seed, Workers workers) {
        FitVariables variables = posterior.variables();
        List<double[]> allDraws = posterior.draws();
        int drawsPerBlock =
                Math.min(precise ? PRECISE_DRAWS_PER_BLOCK : QUICK_DRAWS_PER_BLOCK, allDraws.size() / BLOCKS);
        List<double[]> draws = posterior.thinned(BLOCKS * drawsPerBlock);
        List<double[]> jackknifeMeans = new ArrayList<>();
        for (int block = 0; block < BLOCKS; block++) {
            jackknifeMeans.add(meanDraw(
                    variables,
                    indicesWithout(block, allDraws.size())
                            .mapToObj(allDraws::get)
                            .toList()));
        }
        double[] posteriorMean = meanDraw(variables, allDraws);
        List<PatientMarginals> patients = workers.map(
                posterior.cohort().size(), i -> integrate(variables, i, draws, posteriorMean, jackknifeMeans, seed));
        double[] deviances = deviances(patients, PatientMarginals::atDraws);
        double[] deviancesAtJackknifeMeans = deviances(patients, PatientMarginals::atJackknifeMeans);
        double[] jackknifeCriteria = new double[BLOCKS];
        for (int block = 0; block < BLOCKS; block++) {
            jackknifeCriteria[block] = 2 * meanWithout(block, deviances) - deviancesAtJackknifeMeans[block];
        }
        double meanDeviance = SampleStatistics.mean(deviances);
        MarginalLikelihood atMean = MarginalLikelihood.product(
                patients.stream().map(PatientMarginals::atMean).toList());
        double effectiveParameters = meanDeviance + 2 * atMean.log();
        double variance = jackknifeVariance(jackknifeCriteria) + 4 * atMean.variance();
        double samplingVariance = patients.stream()
                .mapToDouble(PatientMarginals::samplingVariance)
                .sum();
        // The criterion is -4 mean(log likelihood) + 2 log likelihood at the mean, hence the factors 16 and 4.
        return new MarginalCriteria(
                new MonteCarloEstimate(meanDeviance + effectiveParameters, Math.sqrt(variance)),
                minusTwoLogMarginalLikelihood(variables, allDraws, deviances),
                effectiveParameters,
                Math.sqrt(4 * atMean.variance() + 16 * samplingVariance));
    }

    /**
     * Returns mean(D) + 2 KL(posterior, prior) of θ and the noise. The shares of the sets of clones are left out, since
     * their priors are not independent. Only standalone models have them, and those are not compared with the paper's.
     */
    private static MonteCarloEstimate minusTwoLogMarginalLikelihood(
            FitVariables variables, List<double[]> draws, double[] deviances) {
        HierarchicalModel hierarchy = variables.hierarchy();
        BinaryOperator<double[]> join = (theta, noise) -> SampleStatistics.concatenate(
                new double[][] {Arrays.copyOf(theta, hierarchy.parameters().size()), noise});
        RandomGenerator random = Seeds.stream(0, "prior quantiles");
        InformationGain gain = new InformationGain(Stream.generate(() -> join.apply(
                        hierarchy.drawFromPrior(random), variables.noise().drawFromPrior(random)))
                .limit(PRIOR_DRAWS)
                .toList());
        List<double[]> posterior = draws.stream()
                .map(draw -> join.apply(hierarchy.fromDraw(draw), variables.noiseVector(draw)))
                .toList();
        double[] jackknife = new double[BLOCKS];
        for (int block = 0; block < BLOCKS; block++) {
            List<double[]> others = indicesWithout(block, posterior.size())
                    .mapToObj(posterior::get)
                    .toList();
            jackknife[block] = meanWithout(block, deviances) + 2 * gain.of(others);
        }
        return new MonteCarloEstimate(
                SampleStatistics.mean(deviances) + 2 * gain.of(posterior), Math.sqrt(jackknifeVariance(jackknife)));
    }

    private static double meanWithout(int block, double[] values) {
        return indicesWithout(block, values.length)
                .mapToDouble(t -> values[t])
                .average()
                .orElseThrow();
    }

    /** Returns the variance of an estimate, from its values without each block in turn. */
    private static double jackknifeVariance(double[] estimates) {
        return (BLOCKS - 1.0) * (BLOCKS - 1) / BLOCKS * SampleStatistics.variance(estimates);
    }

    /** Returns the indices of the draws that lie outside one block. */
    private static IntStream indicesWithout(int block, int drawCount) {
        return IntStream.range(0, drawCount).filter(t -> t * BLOCKS / drawCount != block);
    }

    /**
     * Returns the mean θ and noise of some draws, laid out as a draw. Standard deviations and noise scales are averaged
     * on the log scale.
     */
    private static double[] meanDraw(FitVariables variables, List<double[]> draws) {
        double[] noise = variables
                .noise()
                .mean(draws.stream().map(variables::noiseVector).toList());
        return SampleStatistics.concatenate(
                new double[][] {variables.hierarchy().meanOfDraws(draws), noise});
    }

    /** Returns -2 times the sum of the patients' log-likelihoods, element by element. */
    private static double[] deviances(
            List<PatientMarginals> patients, Function<PatientMarginals, double[]> logLikelihoods) {
        List<double[]> byPatient = patients.stream().map(logLikelihoods).toList();
        double[] deviances = new double[byPatient.get(0).length];
        for (int t = 0; t < deviances.length; t++) {
            int column = t;
            deviances[t] =
                    -2 * byPatient.stream().mapToDouble(logs -> logs[column]).sum();
        }
        return deviances;
    }

    /** Integrates the i-th patient out at the posterior mean, at each jackknife mean and at each draw. */
    private static PatientMarginals integrate(
            FitVariables variables,
            int i,
            List<double[]> draws,
            double[] posteriorMean,
            List<double[]> jackknifeMeans,
            long seed) {
        Patient patient = variables.cohort().patients().get(i);
        RandomGenerator random = Seeds.stream(seed, "marginal DIC", patient.id());
        Population population = new Population(variables.hierarchy()).setFromDraw(posteriorMean);
        PatientProposal proposal = new PatientProposal(population, patient, variables.noise());
        NoiseModel.NoiseValues level = variables.level(posteriorMean);
        List<double[]> starts = SampleStatistics.thinned(draws, FitSettings.CHAINS).stream()
                .map(draw -> variables.values(draw, i))
                .toList();
        proposal.adapt(population, level, starts, random);
        int maxSamples = IMPORTANCE_SAMPLES * draws.size() / 4;
        MarginalLikelihood atMean = MarginalLikelihood.withTargetError(
                RELATIVE_ERROR_AT_MEAN, maxSamples, proposal, population, level, random);

        double[] atJackknifeMeans = new double[BLOCKS];
        for (int block = 0; block < BLOCKS; block++) {
            double[] mean = jackknifeMeans.get(block);
            population.setFromDraw(mean);
            proposal.thetaChanged();
            // These integrals use common random numbers, since only their differences matter.
            RandomGenerator common = Seeds.stream(seed, "jackknife", patient.id());
            atJackknifeMeans[block] = MarginalLikelihood.of(
                            proposal, population, variables.level(mean), maxSamples / BLOCKS, common)
                    .log();
        }

        double[] atDraws = new double[draws.size()];
        double varianceSum = 0;
        for (int t = 0; t < atDraws.length; t++) {
            population.setFromDraw(draws.get(t));
            proposal.thetaChanged();
            level = variables.level(draws.get(t));
            double[] logWeights = proposal.logWeights(population, level, IMPORTANCE_SAMPLES, random);
            double low = SampleStatistics.logSumExp(logWeights);
            logWeights[0] = proposal.logWeight(variables.values(draws.get(t), i), population, level, random);
            double high = SampleStatistics.logSumExp(logWeights);
            atDraws[t] = (Double.isFinite(low) ? (low + high) / 2 : high) - Math.log(IMPORTANCE_SAMPLES);
            // For log-normal errors, high - low is the variance of each, and their mean has about half of it.
            varianceSum += Double.isFinite(low) ? (high - low) / 2 : 0;
        }
        return new PatientMarginals(
                atMean, atDraws, atJackknifeMeans, Math.max(0, varianceSum) / atDraws.length / atDraws.length);
    }
}
