package org.mindose.rank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mindose.diagnostics.Estimate;
import org.mindose.fit.Posterior;
import org.mindose.fit.Variables;
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.Sample;

/**
 * The deviance information criterion, D(posterior mean) + 2 p_D, with the mean of ln η for the η. It is undefined where a
 * patient's clones are inferred, since a mean over different sets of clones is no patient.
 *
 * @param standard with Spiegelhalter's p_D
 * @param effectiveParameters that p_D: mean(D) - D(posterior mean)
 * @param byVariance with the paper's p_D: var(D)/2
 */
public record Dic(Estimate standard, double effectiveParameters, Estimate byVariance) {
    private static final int BLOCKS = 40;

    /** Computes both forms. Their errors come from a jackknife that leaves out one block of consecutive draws. */
    public static Dic of(Posterior posterior) {
        Variables variables = posterior.variables();
        Map<Integer, PatientLikelihood> likelihoods = new TreeMap<>();
        IntStream.range(0, posterior.cohort().size()).forEach(i -> likelihoods.put(i, likelihood(posterior, i)));
        return of(posterior, likelihoods, draw -> draw[variables.deviance()]);
    }

    /** Computes both forms for one patient's deviance. Over the patients, the standard form sums to the cohort's. */
    public static Dic ofPatient(Posterior posterior, int i) {
        Variables variables = posterior.variables();
        PatientLikelihood likelihood = likelihood(posterior, i);
        return of(
                posterior,
                Map.of(i, likelihood),
                draw -> -2
                        * likelihood.log(
                                likelihood.coordinates().fromValues(variables.values(draw, i)), variables.level(draw)));
    }

    private static PatientLikelihood likelihood(Posterior posterior, int i) {
        return new PatientLikelihood(
                posterior.model(),
                posterior.cohort().patients().get(i),
                posterior.variables().noise());
    }

    /** Takes the likelihoods by the patients' places in the cohort. */
    private static Dic of(
            Posterior posterior, Map<Integer, PatientLikelihood> likelihoods, ToDoubleFunction<double[]> deviance) {
        if (likelihoods.keySet().stream()
                .anyMatch(i -> posterior
                                .variables()
                                .hierarchy()
                                .cloneSets(posterior.cohort().patients().get(i))
                                .size()
                        > 1)) {
            return new Dic(Estimate.UNDEFINED, Double.NaN, Estimate.UNDEFINED);
        }
        Variables variables = posterior.variables();
        List<double[]> draws = posterior.draws();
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
        List<Parts> without = Arrays.stream(blocks)
                .map(block -> IntStream.range(0, total.length)
                        .mapToDouble(i -> total[i] - block[i])
                        .toArray())
                .map(sums -> Parts.of(variables, likelihoods.values(), sums, offset))
                .toList();
        Parts all = Parts.of(variables, likelihoods.values(), total, offset);
        return new Dic(
                jackknife(all, without, p -> 2 * p.mean - p.atMean),
                all.mean - all.atMean,
                jackknife(all, without, p -> p.atMean + p.variance));
    }

    /** Returns what is summed over draws: 1, the shifted deviance, its square, the noise, and each patient's coordinates. */
    private static double[] statistics(
            Variables variables, Map<Integer, PatientLikelihood> likelihoods, double[] draw, double deviance) {
        List<double[]> parts =
                new ArrayList<>(List.of(new double[] {1, deviance, deviance * deviance}, variables.noiseVector(draw)));
        likelihoods.forEach(
                (i, likelihood) -> parts.add(likelihood.coordinates().fromValues(variables.values(draw, i))));
        return Sample.join(parts.toArray(double[][]::new));
    }

    private static Estimate jackknife(Parts all, List<Parts> without, ToDoubleFunction<Parts> criterion) {
        double variance =
                Sample.variance(without.stream().mapToDouble(criterion).toArray());
        return new Estimate(criterion.applyAsDouble(all), (BLOCKS - 1) * Math.sqrt(variance / BLOCKS));
    }

    private record Parts(double atMean, double mean, double variance) {
        static Parts of(Variables variables, Collection<PatientLikelihood> likelihoods, double[] sums, double offset) {
            double[] means = Arrays.stream(sums).map(sum -> sum / sums[0]).toArray();
            int at = 3 + variables.noise().estimated().size();
            Noise.Level noise = variables.noise().at(Arrays.copyOfRange(means, 3, at));
            double log = 0;
            for (PatientLikelihood likelihood : likelihoods) {
                int size = likelihood.coordinates().size();
                log += likelihood.log(Arrays.copyOfRange(means, at, at + size), noise);
                at += size;
            }
            return new Parts(-2 * log, offset + means[1], (means[2] - means[1] * means[1]) * sums[0] / (sums[0] - 1));
        }
    }
}
