package org.mindose.diagnostics;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.StandardNormal;

/**
 * Estimates the Kullback-Leibler divergence of a posterior from a prior with independent components, given draws of both.
 *
 * <p>Each variable is mapped to its normal score under the prior, which makes the prior standard normal and leaves the
 * divergence unchanged. The posterior of the d scores is then approximated by a normal distribution N(m, S), so that
 *
 * <pre>KL = (trace S + |m|² - d - ln det S) / 2</pre>
 *
 * <p>A posterior whose scores are far from normal has a somewhat greater divergence than this.
 */
public final class InformationGain {

    /** The scores at which the prior's quantiles are taken. The map is linear between them, and beyond the outermost. */
    private static final double[] SCORES = SampleStatistics.grid(-3, 3, 25);

    /** The prior's quantiles at those scores, by variable. */
    private final double[][] quantiles;

    /** Takes the prior's draws, by draw and variable. Some tens of thousands are needed for its outer quantiles. */
    public InformationGain(List<double[]> priorDraws) {
        quantiles = new double[priorDraws.get(0).length][];
        for (int v = 0; v < quantiles.length; v++) {
            int variable = v;
            double[] sorted = priorDraws.stream()
                    .mapToDouble(draw -> draw[variable])
                    .sorted()
                    .toArray();
            quantiles[v] = Arrays.stream(SCORES)
                    .map(score -> sorted[(int) (StandardNormal.cdf(score) * sorted.length)])
                    .toArray();
        }
    }

    /** Returns the divergence in nats, from the posterior's draws. It is infinite if they do not vary in every direction. */
    public double of(List<double[]> posteriorDraws) {
        double[][] scores = new double[posteriorDraws.size()][quantiles.length];
        double[] mean = new double[quantiles.length];
        for (int t = 0; t < scores.length; t++) {
            for (int v = 0; v < quantiles.length; v++) {
                scores[t][v] = score(quantiles[v], posteriorDraws.get(t)[v]);
                mean[v] += scores[t][v] / scores.length;
            }
        }
        RealMatrix covariance = new Covariance(scores).getCovarianceMatrix();
        double determinant = new LUDecomposition(covariance).getDeterminant();
        return determinant > 0
                ? (covariance.getTrace() + SampleStatistics.squaredNorm(mean) - mean.length - Math.log(determinant)) / 2
                : Double.POSITIVE_INFINITY;
    }

    private static double score(double[] quantiles, double value) {
        int upper = Math.max(1, Math.min(quantiles.length - 1, SampleStatistics.countBelow(quantiles, value)));
        double share = (value - quantiles[upper - 1]) / (quantiles[upper] - quantiles[upper - 1]);
        return SCORES[upper - 1] + share * (SCORES[upper] - SCORES[upper - 1]);
    }
}
