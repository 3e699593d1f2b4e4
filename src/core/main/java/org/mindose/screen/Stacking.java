package org.mindose.screen;

import java.util.Arrays;
import java.util.List;
import org.mindose.numerics.SampleStatistics;

/**
 * Stacking of predictive distributions (Yao, Vehtari, Simpson and Gelman 2018, Bayesian Analysis 13), with a ridge
 * penalty. The weights maximise Σᵢ ln Σₖ wₖ pᵢₖ - √n Σₖ wₖ² over n patients, where pᵢₖ is the density that candidate k
 * gave to patient i's held-out visits.
 *
 * <p>The penalty is of the order of the score's standard error. So candidates that tie within that error share the
 * weight, a candidate that is far behind gets none, and the penalty matters less as the cohort grows.
 */
public final class Stacking {
    private static final int MAX_STEPS = 20_000;
    private static final double TOLERANCE = 1e-12;

    private Stacking() {}

    /**
     * Returns the candidates' weights, which are equal if there are no patients.
     *
     * @param logDensities the log predictive densities, by patient and candidate
     */
    public static double[] weights(int candidates, List<double[]> logDensities) {
        List<double[]> densities =
                logDensities.stream().map(SampleStatistics::normalised).toList();
        double penalty = Math.sqrt(densities.size());
        double[] logWeights = new double[candidates];
        double largestChange = densities.isEmpty() ? 0 : 1;
        // This is exponentiated gradient ascent (Kivinen and Warmuth 1997). The objective is concave.
        for (int step = 0; step < MAX_STEPS && largestChange > TOLERANCE; step++) {
            double[] weights = SampleStatistics.normalised(logWeights);
            double[] gradient = new double[candidates];
            for (double[] patient : densities) {
                double mixtureDensity = SampleStatistics.dot(weights, patient);
                Arrays.setAll(gradient, k -> gradient[k] + patient[k] / mixtureDensity);
            }
            Arrays.setAll(gradient, k -> gradient[k] - 2 * penalty * weights[k]);

            double meanGradient = SampleStatistics.dot(weights, gradient);
            largestChange = 0;
            for (int k = 0; k < candidates; k++) {
                double change = Math.min(1, (gradient[k] - meanGradient) / (densities.size() + 2 * penalty));
                logWeights[k] += change;
                largestChange = Math.max(largestChange, change > 0 ? change : -change * weights[k]);
            }
        }
        return SampleStatistics.normalised(logWeights);
    }
}
