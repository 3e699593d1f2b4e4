package org.mindose.screen;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.mindose.marginal.Proposal;
import org.mindose.model.Coordinates;
import org.mindose.model.Model;
import org.mindose.model.Noise;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;
import org.mindose.population.Importance;
import org.mindose.population.Laplace;
import org.mindose.population.Law;
import org.mindose.population.PopulationEstimate;

/**
 * A log marginal likelihood, by {@link Importance} sampling of each patient.
 *
 * @param variance the square of its Monte Carlo error
 */
public record MarginalLikelihood(double log, double variance) {
    private static final int BATCH = 18 * Importance.CYCLE;
    private static final int MOST_BATCHES = 8;
    /** A patient's draws go on until the relative error of their mean weight is under this. */
    private static final double RELATIVE_ERROR = 0.06;

    /** Returns the marginal likelihood of independent patients. */
    public static MarginalLikelihood product(List<MarginalLikelihood> patients) {
        double log = 0;
        double variance = 0;
        for (MarginalLikelihood own : patients) {
            log += own.log;
            variance += own.variance;
        }
        return new MarginalLikelihood(log, variance);
    }

    /** Integrates one patient with the most draws that a screen gives. */
    public static MarginalLikelihood of(Proposal patient, long seed) {
        return average(patient.logWeights(BATCH * MOST_BATCHES, seed));
    }

    /** Integrates every patient's parameters out under the estimated law. */
    public static MarginalLikelihood of(Model model, PopulationEstimate estimate, Noise.Level noise, long seed) {
        return product(estimate.patients().stream()
                .map(patient -> ofPatient(model, patient, estimate.law(), noise, seed))
                .toList());
    }

    /** Integrates one patient, whose approximation is conditioned on the law. */
    static MarginalLikelihood ofPatient(Model model, Laplace patient, Law law, Noise.Level noise, long seed) {
        Coordinates coordinates = patient.likelihood().coordinates();
        int n = coordinates.size();
        // The best models are often less than 1 apart, so a parameter gets the same random numbers in every model.
        String id = patient.likelihood().patient().id();
        RandomGenerator scales = Seeds.stream(seed, "marginal", id);
        RandomGenerator[] normals = new RandomGenerator[n];
        Arrays.setAll(normals, j -> Seeds.stream(seed, "marginal", id, model.valueName(coordinates.valueIndex(j))));
        Importance importance = new Importance(patient);
        double[][] points = new double[BATCH][n];
        double[] batch = new double[BATCH];
        double[] logWeights = new double[BATCH * MOST_BATCHES];
        for (int count = 0; ; ) {
            for (int i = 0; i < BATCH; i++) {
                batch[i] = importance.propose(i, law, j -> normals[j].nextGaussian(), scales, points[i]);
            }
            patient.likelihood().addLogs(points, noise, batch);
            System.arraycopy(batch, 0, logWeights, count, BATCH);
            count += BATCH;
            MarginalLikelihood estimate = average(Arrays.copyOf(logWeights, count));
            if (count == logWeights.length || estimate.variance < RELATIVE_ERROR * RELATIVE_ERROR) {
                return estimate;
            }
        }
    }

    /** Takes one patient's log weights, in whole cycles. */
    public static MarginalLikelihood average(double[] logWeights) {
        double log = Sample.logSumExp(logWeights) - Math.log(logWeights.length);
        // The mixture's parts take turns, so only whole cycles are alike.
        double[] cycles = new double[logWeights.length / Importance.CYCLE];
        for (int i = 0; i < logWeights.length; i++) {
            cycles[i / Importance.CYCLE] += Math.exp(logWeights[i] - log) / Importance.CYCLE;
        }
        return new MarginalLikelihood(log, Sample.variance(cycles) / cycles.length);
    }
}
