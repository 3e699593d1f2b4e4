package org.mindose.rank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.mindose.diagnostics.MonteCarloEstimate;
import org.mindose.fit.FitVariables;
import org.mindose.fit.Posterior;
import org.mindose.model.NoiseModel;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.SampleStatistics;

/**
 * The deviance information criterion, D(posterior mean) + 2 p_D, where D is the deviance given the patients'
 * parameters. The posterior mean of η is taken on the log scale. The criterion is undefined where a patient's clones
 * are inferred, since a mean over different sets of clones describes no possible patient.
 *
 * @param standard the criterion with Spiegelhalter's p_D
 * @param effectiveParameters Spiegelhalter's p_D, which is mean(D) - D(posterior mean)
 * @param byVariance the criterion with the paper's p_D, which is var(D)/2
 */
public record Dic(MonteCarloEstimate standard, double effectiveParameters, MonteCarloEstimate byVariance) {
    /** The number of blocks of consecutive draws in the jackknife. */
    private static final int BLOCKS = 40;

    /** The index of the first noise parameter among the {@link #statistics}. */
    private static final int FIRST_NOISE_INDEX = 3;

    /** Computes both forms of the criterion. Their Monte Carlo errors come from a jackknife over blocks of draws. */
    public static Dic of(Posterior posterior) {
        FitVariables variables = posterior.variables();
        Map<Integer, PatientLikelihood> likelihoods = new TreeMap<>();
        for (int i = 0; i < posterior.cohort().size(); i++) {
            likelihoods.put(i, likelihood(posterior, i));
        }
        return of(posterior, likelihoods, draw -> draw[variables.devianceIndex()]);
    }

    /** Computes both forms for one patient's deviance. The patients' standard forms sum to the cohort's. */
    public static Dic ofPatient(Posterior posterior, int i) {
        FitVariables variables = posterior.variables();
        PatientLikelihood likelihood = likelihood(posterior, i);
        return of(posterior, Map.of(i, likelihood), draw -> {
            double[] x = likelihood.coordinates().fromValues(variables.values(draw, i));
            return -2 * likelihood.log(x, variables.level(draw));
        });
    }

    private static PatientLikelihood likelihood(Posterior posterior, int i) {
        return new PatientLikelihood(
                posterior.model(),
                posterior.cohort().patients().get(i),
                posterior.variables().noise());
    }

    /** Computes both forms for some patients, whose likelihoods are keyed by their index in the cohort. */
    private static Dic of(
            Posterior posterior, Map<Integer, PatientLikelihood> likelihoods, ToDoubleFunction<double[]> deviance) {
        FitVariables variables = posterior.variables();
        for (PatientLikelihood likelihood : likelihoods.values()) {
            if (variables.hierarchy().cloneSets(likelihood.patient()).size() > 1) {
                return new Dic(MonteCarloEstimate.UNDEFINED, Double.NaN, MonteCarloEstimate.UNDEFINED);
            }
        }
        List<double[]> draws = posterior.draws();
        // Subtracting the first deviance avoids cancellation in the variance.
        double offset = deviance.applyAsDouble(draws.get(0));
        double[] total = new double[statistics(variables, likelihoods, draws.get(0), 0).length];
        double[][] blocks = new double[BLOCKS][total.length];
        for (int t = 0; t < draws.size(); t++) {
            double[] row =
                    statistics(variables, likelihoods, draws.get(t), deviance.applyAsDouble(draws.get(t)) - offset);
            double[] block = blocks[(int) ((long) t * BLOCKS / draws.size())];
            for (int i = 0; i < row.length; i++) {
                block[i] += row[i];
                total[i] += row[i];
            }
        }
        List<DevianceSummary> leaveOneBlockOut = new ArrayList<>();
        for (double[] block : blocks) {
            double[] sums = new double[total.length];
            Arrays.setAll(sums, i -> total[i] - block[i]);
            leaveOneBlockOut.add(DevianceSummary.of(variables, likelihoods.values(), sums, offset));
        }
        DevianceSummary all = DevianceSummary.of(variables, likelihoods.values(), total, offset);
        return new Dic(
                jackknife(all, leaveOneBlockOut, summary -> 2 * summary.mean - summary.atMean),
                all.mean - all.atMean,
                jackknife(all, leaveOneBlockOut, summary -> summary.atMean + summary.variance));
    }

    /**
     * Returns the terms that are summed over the draws: 1, the shifted deviance, its square, the noise parameters, and
     * each patient's coordinates.
     */
    private static double[] statistics(
            FitVariables variables, Map<Integer, PatientLikelihood> likelihoods, double[] draw, double deviance) {
        List<double[]> parts =
                new ArrayList<>(List.of(new double[] {1, deviance, deviance * deviance}, variables.noiseVector(draw)));
        likelihoods.forEach(
                (i, likelihood) -> parts.add(likelihood.coordinates().fromValues(variables.values(draw, i))));
        return SampleStatistics.concatenate(parts.toArray(double[][]::new));
    }

    /** Returns a criterion of all draws, with its jackknife standard error. */
    private static MonteCarloEstimate jackknife(
            DevianceSummary all, List<DevianceSummary> leaveOneBlockOut, ToDoubleFunction<DevianceSummary> criterion) {
        double variance = SampleStatistics.variance(
                leaveOneBlockOut.stream().mapToDouble(criterion).toArray());
        return new MonteCarloEstimate(criterion.applyAsDouble(all), (BLOCKS - 1) * Math.sqrt(variance / BLOCKS));
    }

    /** The deviance at the posterior mean, and the mean and variance of the deviance, over some draws. */
    private record DevianceSummary(double atMean, double mean, double variance) {
        /**
         * Computes the summary from the sums of the {@link Dic#statistics}, whose deviances were shifted by the offset.
         */
        static DevianceSummary of(
                FitVariables variables, Collection<PatientLikelihood> likelihoods, double[] sums, double offset) {
            double[] means = Arrays.stream(sums).map(sum -> sum / sums[0]).toArray();
            int next = FIRST_NOISE_INDEX + variables.noise().estimated().size();
            NoiseModel.NoiseValues noise = variables.noise().at(Arrays.copyOfRange(means, FIRST_NOISE_INDEX, next));
            double logLikelihood = 0;
            for (PatientLikelihood likelihood : likelihoods) {
                int size = likelihood.coordinates().size();
                logLikelihood += likelihood.log(Arrays.copyOfRange(means, next, next + size), noise);
                next += size;
            }
            double count = sums[0];
            double mean = means[1];
            double meanSquare = means[2];
            return new DevianceSummary(
                    -2 * logLikelihood, offset + mean, (meanSquare - mean * mean) * count / (count - 1));
        }
    }
}
