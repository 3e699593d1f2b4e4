package org.mindose.screen;

import java.util.Arrays;
import java.util.List;
import org.mindose.numerics.Sample;

/**
 * Stacking of predictive distributions (Yao, Vehtari, Simpson and Gelman 2018, Bayesian Analysis 13), with a ridge penalty. The weights
 * maximise Σᵢ ln Σₖ wₖ pᵢₖ - √n Σₖ wₖ² over n patients. The penalty is of the order of the score's standard error, so candidates that
 * tie within it split the weight, and it counts for ever less as a cohort grows. A candidate that is far behind gets nothing.
 */
public final class Stacking {
    private static final int MOST_STEPS = 20_000;
    private static final double TOLERANCE = 1e-12;

    private Stacking() {}

    /** Takes each patient's log predictive density under each of some candidates. Without patients the weights are equal. */
    public static double[] weights(int candidates, List<double[]> logDensities) {
        List<double[]> densities = logDensities.stream().map(Sample::normalised).toList();
        double penalty = Math.sqrt(densities.size());
        double[] logs = new double[candidates];
        double longest = densities.isEmpty() ? 0 : 1;
        // Exponentiated gradient ascent (Kivinen and Warmuth 1997); the objective is concave.
        for (int step = 0; step < MOST_STEPS && longest > TOLERANCE; step++) {
            double[] weights = Sample.normalised(logs);
            double[] gradient = new double[candidates];
            for (double[] patient : densities) {
                double mixed = Sample.dot(weights, patient);
                Arrays.setAll(gradient, k -> gradient[k] + patient[k] / mixed);
            }
            Arrays.setAll(gradient, k -> gradient[k] - 2 * penalty * weights[k]);

            double mean = Sample.dot(weights, gradient);
            longest = 0;
            for (int k = 0; k < candidates; k++) {
                double change = Math.min(1, (gradient[k] - mean) / (densities.size() + 2 * penalty));
                logs[k] += change;
                longest = Math.max(longest, change > 0 ? change : -change * weights[k]);
            }
        }
        return Sample.normalised(logs);
    }
}
