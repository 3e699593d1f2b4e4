package org.mindose.diagnostics;

import java.util.Arrays;
import org.mindose.numerics.SampleStatistics;

/**
 * The leave-one-out prediction of one observation by Pareto-smoothed importance sampling (PSIS-LOO), after Vehtari,
 * Gelman and Gabry (2017), Statistics and Computing 27. The generalised Pareto distribution is fitted as in Zhang and
 * Stephens (2009), Technometrics 51.
 *
 * @param elpd the log predictive density of the observation, given the others
 * @param mcse the Monte Carlo standard error of that
 * @param k the Pareto shape parameter of the weights' tail
 * @param reliable whether k is within the {@link #limit}
 */
public record ParetoSmoothing(double elpd, double mcse, double k, boolean reliable) {
    /**
     * Returns the greatest k at which this number of draws is enough (Vehtari, Simpson, Gelman, Yao and Gabry 2024,
     * JMLR 25).
     */
    public static double limit(int draws) {
        return Math.min(0.7, 1 - 1 / Math.log10(draws));
    }

    /** Computes the prediction from the observation's log-likelihood at each draw of each chain. */
    public static ParetoSmoothing leaveOut(double[][] chains) {
        double[] logLikelihoods = SampleStatistics.sorted(SampleStatistics.concatenate(chains));
        int n = logLikelihoods.length;
        double efficiency = relativeEfficiency(chains, logLikelihoods[n - 1]);
        double[] weights = new double[n];
        for (int i = 0; i < n; i++) {
            weights[i] = Math.exp(logLikelihoods[0] - logLikelihoods[i]);
        }
        double k = smooth(weights, (int) Math.ceil(Math.min(0.2 * n, 3 * Math.sqrt(n / efficiency))));
        double[] terms = new double[n];
        double total = SampleStatistics.mean(weights) * n;
        for (int i = 0; i < n; i++) {
            terms[i] = Math.log(weights[i] / total) + logLikelihoods[i];
        }
        double elpd = SampleStatistics.logSumExp(terms);
        double variance = 0;
        for (int i = 0; i < n; i++) {
            double deviation = Math.exp(terms[i] - elpd) - weights[i] / total;
            variance += deviation * deviation;
        }
        return new ParetoSmoothing(elpd, Math.sqrt(variance / efficiency), k, k <= limit(n));
    }

    /** Returns the effective sample size of the likelihoods divided by the number of draws. */
    private static double relativeEfficiency(double[][] chains, double maxLog) {
        double[][] likelihoods = new double[chains.length][];
        for (int c = 0; c < chains.length; c++) {
            likelihoods[c] =
                    Arrays.stream(chains[c]).map(log -> Math.exp(log - maxLog)).toArray();
        }
        double size = EffectiveSampleSize.of(likelihoods);
        return Double.isNaN(size) ? 1 : size / (chains.length * chains[0].length);
    }

    /**
     * Replaces the first {@code tail} of the descending weights by quantiles of a fitted generalised Pareto
     * distribution, and returns its shape k. The greatest weight must be 1.
     */
    private static double smooth(double[] weights, int tail) {
        double cutoff = weights[tail];
        double[] excess = new double[tail];
        for (int i = 0; i < tail; i++) {
            excess[i] = weights[tail - 1 - i] - cutoff;
        }
        double quartile = excess[Math.max(0, (int) (tail / 4.0 + 0.5) - 1)];
        if (!(quartile > 0)) {
            // Equal weights need no smoothing; a tail that is mostly one repeated draw cannot be judged.
            return cutoff > 0.99 ? 0 : Double.POSITIVE_INFINITY;
        }
        // The estimate of θ is its mean over a grid, weighted by the profile likelihood.
        double[] thetas = new double[30 + (int) Math.sqrt(tail)];
        double[] profile = new double[thetas.length];
        for (int j = 0; j < thetas.length; j++) {
            thetas[j] = 1 / excess[tail - 1] + (1 - Math.sqrt(thetas.length / (j + 0.5))) / (3 * quartile);
            double shape = shape(thetas[j], excess);
            profile[j] = tail * (Math.log(-thetas[j] / shape) - shape - 1);
        }
        double normaliser = SampleStatistics.logSumExp(profile);
        double theta = 0;
        for (int j = 0; j < thetas.length; j++) {
            theta += thetas[j] * Math.exp(profile[j] - normaliser);
        }
        double rawShape = shape(theta, excess);
        double scale = -rawShape / theta;
        // A weak prior, worth ten draws, pulls the shape towards 1/2.
        double k = (rawShape * tail + 5) / (tail + 10);
        if (!Double.isFinite(k)) {
            return Double.POSITIVE_INFINITY;
        }
        for (int i = 0; i < tail; i++) {
            weights[i] = Math.min(1, cutoff + scale * Math.expm1(-k * Math.log((i + 0.5) / tail)) / k);
        }
        return k;
    }

    /** Returns the maximum likelihood estimate of the shape, given θ = -shape/scale. */
    private static double shape(double theta, double[] excess) {
        double sum = 0;
        for (double x : excess) {
            sum += Math.log(1 - theta * x);
        }
        return sum / excess.length;
    }
}
