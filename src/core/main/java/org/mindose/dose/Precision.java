package org.mindose.dose;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.diagnostics.Convergence;
import org.mindose.diagnostics.Estimate;
import org.mindose.fit.AnswerDraws;
import org.mindose.fit.Posterior;
import org.mindose.notice.Numbers;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.numerics.Sample;
import org.mindose.rank.Ranking;
import org.mindose.rank.RankingWarnings;

/**
 * How precisely the computation gives one patient's averaged answer; {@link AnswerDraws} says how the models' errors add up.
 *
 * @param enough the chance that the present dose is enough, and its Monte Carlo error
 * @param medianMcse that of the median dose in µg/week, with an unreachable dose counted as the maximal one
 * @param weightsError how far that chance moves within the error of the marginal AICs' integrals, which no seed changes
 */
public record Precision(Estimate enough, double medianMcse, double rhat, double ess, double weightsError) {
    /** From this error on, the weights bear on how a chance reads. */
    private static final double ROUGH = 0.05;

    /** Takes the fits in the order of their rows, and the patient's averaged doses. */
    static Precision of(List<Ranking.Row> rows, List<Posterior> fits, int i, DoseSample averaged) {
        double maxDose = fits.get(0).model().biology().maxDose();
        double median = Math.min(maxDose, averaged.quantile(0.5));
        double[] chances = new double[rows.size()];
        double chance = 0;
        double ofChance = 0;
        double ofMedian = 0;
        double between = 0;
        double perEss = 0;
        for (int m = 0; m < rows.size(); m++) {
            double weight = rows.get(m).weight();
            if (weight > 0) {
                AnswerDraws draws = AnswerDraws.of(fits.get(m), i);
                AnswerDraws.Mixing mixing = draws.mixing();
                Estimate precision = draws.probabilityEnough();
                chances[m] = precision.value();
                chance += weight * precision.value();
                ofChance += Math.pow(weight * precision.mcse(), 2);
                ofMedian += Math.pow(weight * draws.chanceUpTo(median).mcse(), 2);
                between += weight * weight * mixing.between();
                perEss += weight * weight / mixing.ess();
            }
        }
        Estimate enough = new Estimate(chance, Math.sqrt(ofChance));
        double rhat = 1 / Math.sqrt(Math.max(0, 1 - between));
        return new Precision(
                enough,
                averaged.medianError(Math.sqrt(ofMedian), maxDose),
                rhat,
                1 / perEss,
                weightsError(rows, chances));
    }

    /** Says whether the answer has converged. Under the least ESS, R-hat and the error are themselves too rough to judge by. */
    public boolean converged() {
        return rhat < Convergence.RHAT_LIMIT && enough.mcse() <= AnswerDraws.MOST_ERROR && ess >= Convergence.LEAST_ESS;
    }

    /** A model's marginal AIC trades its weight against the others of its family. */
    private static double weightsError(List<Ranking.Row> rows, double[] probabilities) {
        double variance = 0;
        for (int m = 0; m < probabilities.length; m++) {
            Ranking.Row model = rows.get(m);
            double[] rivals = rows.stream()
                    .mapToDouble(row -> row.family().equals(model.family()) ? row.weight() : 0)
                    .toArray();
            double gap = rivals[m] > 0
                    ? probabilities[m]
                            - Sample.dot(rivals, probabilities)
                                    / Arrays.stream(rivals).sum()
                    : 0;
            variance += Math.pow(model.marginalAic().mcse() / 2 * model.weight() * gap, 2);
        }
        return Math.sqrt(variance);
    }

    /** Takes the patients' ids in the same order. */
    static List<Warning> warnings(List<String> ids, List<Precision> all) {
        Function<Predicate<Precision>, List<String>> where = test -> IntStream.range(0, all.size())
                .filter(i -> test.test(all.get(i)))
                .mapToObj(ids::get)
                .toList();
        return Stream.of(
                        Warning.about(
                                where.apply(precision -> !precision.converged()),
                                WarningCode.NOT_CONVERGED,
                                "The chains did not converge on the averaged answer (" + worst(all) + ")."),
                        Warning.about(
                                where.apply(precision -> precision.weightsError > ROUGH),
                                WarningCode.MODELS_DISAGREE,
                                "Models that fit about equally well disagree, and their weights are imprecise, so the probability that the present dose is enough may be off by over 5 points."))
                .flatMap(List::stream)
                .toList();
    }

    /** Says how precise the least precise of some answers are. */
    public static String worst(List<Precision> all) {
        return RankingWarnings.mixing(
                        all.stream().mapToDouble(Precision::rhat).max().orElseThrow(),
                        all.stream().mapToDouble(Precision::ess).min().orElseThrow())
                + ", error of a chance up to "
                + Numbers.format(
                        100
                                * all.stream()
                                        .mapToDouble(precision -> precision.enough.mcse())
                                        .max()
                                        .orElseThrow(),
                        2)
                + " points";
    }
}
