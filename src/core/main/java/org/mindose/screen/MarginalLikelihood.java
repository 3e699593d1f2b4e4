package org.mindose.screen;

import java.util.Arrays;
import org.mindose.model.Coordinates;
import org.mindose.population.Laplace;
import org.mindose.population.Law;
import org.apache.commons.numbers.gamma.LogGamma;
import org.mindose.model.Model;
import org.mindose.model.Noise;
import org.mindose.numerics.Normal;
import org.mindose.population.PopulationEstimate;
import java.util.random.RandomGenerator;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;
/**
 * A log marginal likelihood, by importance sampling from each patient's {@link Conditional}.
 *
 * @param variance the square of its Monte Carlo error
 */
public record MarginalLikelihood(double log, double variance) {
    private static final int BATCH = 96;
    private static final int MOST_BATCHES = 10;
    /** A patient's draws go on until the relative error of their mean weight is under this. */
    private static final double RELATIVE_ERROR = 0.07;

    private static final int FREEDOM = 16;
    

    /** Integrates every patient's parameters out under the estimated law. */
    public static MarginalLikelihood of(Model model, PopulationEstimate estimate, Noise.Level noise, long seed) {
        double log = 0;
        double variance = 0;
        for (Laplace patient : estimate.patients()) {
            MarginalLikelihood own = ofPatient(model, patient, estimate.law(), noise, seed);
            log += own.log;
            variance += own.variance;
        }
        return new MarginalLikelihood(log, variance);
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
        double logConstant = Normal.logStudentConstant(FREEDOM, n);
        double[] z = new double[n];
        double[] x = new double[n];
        double[] logWeights = new double[BATCH * MOST_BATCHES];
        for (int count = 0; ; ) {
            for (int end = count + BATCH; count < end; count++) {
                double scale = Math.sqrt(FREEDOM / Normal.chiSquare(FREEDOM, scales));
                for (int j = 0; j < n; j++) {
                    z[j] = scale * normals[j].nextGaussian();
                }
                double logWeight = patient.conditional().fromWhite(z, x) + law.logDensity(coordinates, x);
                logWeights[count] = logWeight > Double.NEGATIVE_INFINITY && logWeight < Double.POSITIVE_INFINITY
                        ? logWeight + patient.likelihood().log(x, noise) - logConstant - Normal.logStudentKernel(FREEDOM, n, Sample.squaredNorm(z))
                        : Double.NEGATIVE_INFINITY;
            }
            MarginalLikelihood estimate = average(Arrays.copyOf(logWeights, count));
            if (count == logWeights.length || estimate.variance < RELATIVE_ERROR * RELATIVE_ERROR) {
                return estimate;
            }
        }
    }

    private static MarginalLikelihood average(double[] logWeights) {
        double log = Sample.logSumExp(logWeights) - Math.log(logWeights.length);
        Arrays.setAll(logWeights, i -> Math.exp(logWeights[i] - log));
        return new MarginalLikelihood(log, Sample.variance(logWeights) / logWeights.length);
    }
}
