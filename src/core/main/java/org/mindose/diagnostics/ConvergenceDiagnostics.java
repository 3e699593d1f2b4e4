package org.mindose.diagnostics;

import java.util.Arrays;
import org.mindose.numerics.SampleStatistics;

/**
 * The convergence diagnostics of one variable, after Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021), Bayesian
 * Analysis 16(2). All are NaN for draws that are constant or not finite, and for chains of fewer than eight draws.
 *
 * @param rhat the rank-normalised split R-hat, or the folded one if that is greater
 * @param essBulk the effective sample size of the rank-normalised draws
 * @param essTail the lesser of the effective sample sizes of the 5% and the 95% quantile
 * @param mcseMean the Monte Carlo standard error of the mean
 */
public record ConvergenceDiagnostics(double rhat, double essBulk, double essTail, double mcseMean) {
    /** A converged variable has an R-hat under this. */
    public static final double RHAT_LIMIT = 1.01;
    /** A converged variable has at least this effective sample size. */
    public static final double MIN_ESS = 400;

    private static final int MIN_DRAWS = 8;

    public static ConvergenceDiagnostics of(double[][] chains) {
        double[] all = SampleStatistics.concatenate(chains);
        double[] sorted = SampleStatistics.sorted(all);
        double range = sorted[sorted.length - 1] - sorted[0];
        if (chains[0].length < MIN_DRAWS || !(range > 0 && Double.isFinite(range))) {
            return new ConvergenceDiagnostics(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
        }
        double[][] halves = split(chains);
        RankNormalisation ranks = new RankNormalisation(halves);
        double[][] bulk = ranks.normalScores();
        double bulkRhat = rhat(bulk);
        double foldedRhat = rhat(ranks.foldedNormalScores(SampleStatistics.quantile(sorted, 0.5)));
        double lowTail = EffectiveSampleSize.of(indicatorsAtMost(halves, SampleStatistics.quantile(sorted, 0.05)));
        double highTail = EffectiveSampleSize.of(indicatorsAtMost(halves, SampleStatistics.quantile(sorted, 0.95)));
        return new ConvergenceDiagnostics(
                foldedRhat > bulkRhat ? foldedRhat : bulkRhat,
                EffectiveSampleSize.of(bulk),
                Math.min(lowTail, highTail),
                Math.sqrt(SampleStatistics.variance(all) / EffectiveSampleSize.of(halves)));
    }

    /** Returns the mean of the draws with its Monte Carlo standard error, which is 0 if they are constant. */
    public static MonteCarloEstimate mean(double[][] chains) {
        double[] all = SampleStatistics.concatenate(chains);
        double variance = SampleStatistics.variance(all);
        // Splitting drops the middle draw of a chain of odd length. If only such draws differ from the rest, the
        // effective size is NaN, and the draws are treated as independent.
        double size = variance > 0 ? EffectiveSampleSize.of(split(chains)) : Double.NaN;
        return new MonteCarloEstimate(
                SampleStatistics.mean(all), Math.sqrt(variance / (Double.isNaN(size) ? all.length : size)));
    }

    /** Says whether R-hat and both effective sample sizes meet their limits. A diagnostic that is NaN fails. */
    public boolean passes() {
        return rhat < RHAT_LIMIT && essBulk >= MIN_ESS && essTail >= MIN_ESS;
    }

    /** Splits each chain into two halves, dropping the middle draw of an odd number. */
    private static double[][] split(double[][] chains) {
        int n = chains[0].length;
        double[][] halves = new double[2 * chains.length][];
        for (int c = 0; c < chains.length; c++) {
            halves[2 * c] = Arrays.copyOfRange(chains[c], 0, n / 2);
            halves[2 * c + 1] = Arrays.copyOfRange(chains[c], n - n / 2, n);
        }
        return halves;
    }

    /** Returns 1 for each draw that is at most a limit, and otherwise 0. */
    public static double[][] indicatorsAtMost(double[][] chains, double limit) {
        double[][] indicators = new double[chains.length][chains[0].length];
        for (int c = 0; c < chains.length; c++) {
            for (int i = 0; i < chains[c].length; i++) {
                indicators[c][i] = chains[c][i] <= limit ? 1 : 0;
            }
        }
        return indicators;
    }

    private static double rhat(double[][] chains) {
        int n = chains[0].length;
        double between = n
                * SampleStatistics.variance(Arrays.stream(chains)
                        .mapToDouble(SampleStatistics::mean)
                        .toArray());
        double within = SampleStatistics.mean(
                Arrays.stream(chains).mapToDouble(SampleStatistics::variance).toArray());
        return Math.sqrt((between / within + n - 1) / n);
    }
}
