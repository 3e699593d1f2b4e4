package org.mindose.dose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mindose.diagnostics.ConvergenceDiagnostics;
import org.mindose.diagnostics.MonteCarloEstimate;
import org.mindose.fit.AnswerDraws;
import org.mindose.fit.Posterior;
import org.mindose.notice.Numbers;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.numerics.SampleStatistics;
import org.mindose.rank.Ranking;
import org.mindose.rank.RankingWarnings;

/**
 * The Monte Carlo precision of one patient's model-averaged answer. {@link AnswerDraws} explains how the models' errors
 * add up.
 *
 * @param enough the probability that the present dose is enough, with its Monte Carlo error
 * @param medianMcse the Monte Carlo error of the median dose in µg/week, with an unreachable dose counted as the
 *     maximal one
 * @param weightsError the error in that probability that comes from the error of the marginal AICs. No seed or longer
 *     chain changes it.
 */
public record AnswerPrecision(
        MonteCarloEstimate enough, double medianMcse, double rhat, double ess, double weightsError) {
    /** A {@link #weightsError} above this gets a warning. */
    private static final double MAX_WEIGHTS_ERROR = 0.05;

    /** Computes the precision for the i-th patient. The rows and the fits hold the same models in the same order. */
    static AnswerPrecision of(List<Ranking.RankedModel> rows, List<Posterior> fits, int i, DoseSample averaged) {
        double maxDose = fits.get(0).model().biology().maxDose();
        double median = Math.min(maxDose, averaged.quantile(0.5));
        double[] probabilities = new double[rows.size()];
        double probability = 0;
        double probabilityVariance = 0;
        double shareUnderMedianVariance = 0;
        double betweenChainShare = 0;
        double reciprocalEss = 0;
        for (int m = 0; m < rows.size(); m++) {
            double weight = rows.get(m).weight();
            if (weight > 0) {
                AnswerDraws draws = AnswerDraws.of(fits.get(m), i);
                AnswerDraws.Mixing mixing = draws.mixing();
                MonteCarloEstimate underModel = draws.probabilityEnough();
                probabilities[m] = underModel.value();
                probability += weight * underModel.value();
                probabilityVariance += Math.pow(weight * underModel.mcse(), 2);
                shareUnderMedianVariance +=
                        Math.pow(weight * draws.probabilityDoseAtMost(median).mcse(), 2);
                betweenChainShare += weight * weight * mixing.betweenChainShare();
                reciprocalEss += weight * weight / mixing.ess();
            }
        }
        MonteCarloEstimate enough = new MonteCarloEstimate(probability, Math.sqrt(probabilityVariance));
        double rhat = 1 / Math.sqrt(Math.max(0, 1 - betweenChainShare));
        return new AnswerPrecision(
                enough,
                averaged.medianError(Math.sqrt(shareUnderMedianVariance), maxDose),
                rhat,
                1 / reciprocalEss,
                weightsError(rows, probabilities));
    }

    /**
     * Says whether the answer has converged. It requires a minimum ESS too, since R-hat and the error are themselves
     * unreliable below it.
     */
    public boolean converged() {
        return rhat < ConvergenceDiagnostics.RHAT_LIMIT
                && enough.mcse() <= AnswerDraws.MAX_PROBABILITY_ERROR
                && ess >= ConvergenceDiagnostics.MIN_ESS;
    }

    /**
     * Propagates the errors of the marginal AICs to the averaged probability by the delta method. A model's marginal
     * AIC moves weight within its family, so the derivative is -w (p - the family's mean p) / 2 for a model with weight
     * w and probability p.
     */
    private static double weightsError(List<Ranking.RankedModel> rows, double[] probabilities) {
        double variance = 0;
        for (int m = 0; m < probabilities.length; m++) {
            Ranking.RankedModel model = rows.get(m);
            double[] familyWeights = rows.stream()
                    .mapToDouble(row -> row.family().equals(model.family()) ? row.weight() : 0)
                    .toArray();
            double familyMean = SampleStatistics.dot(familyWeights, probabilities)
                    / Arrays.stream(familyWeights).sum();
            double difference = model.weight() > 0 ? probabilities[m] - familyMean : 0;
            variance += Math.pow(model.marginalAic().mcse() / 2 * model.weight() * difference, 2);
        }
        return Math.sqrt(variance);
    }

    /** Returns the warnings about imprecise answers. The ids and the precisions are in the same order. */
    static List<Warning> warnings(List<String> ids, List<AnswerPrecision> precisions) {
        List<String> notConverged = new ArrayList<>();
        List<String> sensitiveToWeights = new ArrayList<>();
        for (int i = 0; i < precisions.size(); i++) {
            if (!precisions.get(i).converged()) {
                notConverged.add(ids.get(i));
            }
            if (precisions.get(i).weightsError > MAX_WEIGHTS_ERROR) {
                sensitiveToWeights.add(ids.get(i));
            }
        }
        List<Warning> warnings = new ArrayList<>();
        warnings.addAll(Warning.about(
                notConverged,
                WarningCode.NOT_CONVERGED,
                "The chains did not converge on the averaged answer (" + worst(precisions) + ")."));
        warnings.addAll(
                Warning.about(
                        sensitiveToWeights,
                        WarningCode.MODELS_DISAGREE,
                        "Models that fit about equally well disagree, and their weights are imprecise, so the probability that the present dose is enough may be off by over 5 percentage points."));
        return warnings;
    }

    /** Describes the worst R-hat, ESS and error among some answers. */
    public static String worst(List<AnswerPrecision> precisions) {
        double greatestRhat =
                precisions.stream().mapToDouble(AnswerPrecision::rhat).max().orElseThrow();
        double leastEss =
                precisions.stream().mapToDouble(AnswerPrecision::ess).min().orElseThrow();
        double greatestError = precisions.stream()
                .mapToDouble(precision -> precision.enough.mcse())
                .max()
                .orElseThrow();
        return RankingWarnings.mixing(greatestRhat, leastEss) + ", error of a probability up to "
                + Numbers.format(100 * greatestError, 2) + " percentage points";
    }
}
