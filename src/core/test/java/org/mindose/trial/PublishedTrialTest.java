package org.mindose.trial;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.junit.jupiter.api.Test;
import org.mindose.cohort.DosingPlan;
import org.mindose.numerics.Cholesky;

/** Tests the likelihood of a published trial's results. */
class PublishedTrialTest {
    /** The source is Commons Math's multivariate normal density. */
    @Test
    void theSyntheticLikelihoodIsANormalDensity() {
        PublishedTrial trial = new PublishedTrial(
                new DosingPlan("", "", List.of()),
                30,
                0.4,
                List.of(
                        new PublishedTrial.PublishedResult(12, TrialEndpoint.MEDIAN_VAF, 0.2),
                        new PublishedTrial.PublishedResult(12, TrialEndpoint.P_HALVED, 0.6)));
        double[] means = {-1, 0.5};
        double[] factor = {0.3, -0.04, -0.04, 0.01};
        Cholesky.factor(factor, 2);
        double density = new MultivariateNormalDistribution(means, new double[][] {{0.3, -0.04}, {-0.04, 0.01}})
                .density(new double[] {Math.log(0.25), 0.6});

        assertEquals(
                Math.log(2 * Math.PI * density),
                trial.logLikelihood(new PublishedTrial.Prediction(means, new double[2], factor)),
                1e-10);
    }
}
