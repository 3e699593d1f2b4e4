package org.mindose.screen;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.model.Model;
import org.mindose.numerics.Sample;

/**
 * The models' shares in an average. In a <em>steady</em> model a patient's parameters fix their whole future, and such models share their weight
 * by marginal AIC. Together they compete with each model that has chance, by how well they forecast the patients' later visits.
 */
public final class Weights {
    /** A model with less weight than this has no visible part in an average. */
    public static final double NOTABLE = 0.01;

    /**
     * The models of standalone shapes together get at least this of the steady models' weight. A likelihood cannot tell how wrong a simpler model
     * is at doses that nobody received, and with a quarter the average's 95% interval holds their 80% one.
     */
    public static final double STANDALONE_FLOOR = 0.25;

    /**
     * The log density that the steady models must gain on each later visit to draw level. A cohort's own visits lie too close together to show
     * how those models fail years ahead, so a tie goes to chance.
     */
    private static final double MARGIN = 0.25;

    private Weights() {}

    /** Returns Akaike weights, in proportion to exp(-criterion/2). */
    public static double[] akaike(double[] criteria) {
        return Sample.normalised(
                Arrays.stream(criteria).map(value -> -value / 2).toArray());
    }

    /**
     * Returns the weights of some of the screened models.
     *
     * @param clones the cohort's, since models that differ only in another clone count once
     */
    public static double[] of(List<ModelScore> some, List<ModelScore> screened, List<Clone> clones) {
        List<ModelScore> all = steady(Shortlist.distinct(screened, clones));
        List<ModelScore> steady = steady(some);
        double[] shares = ofSteady(steady, all);
        double together = steady.isEmpty()
                ? 0
                : forecast(all, ofSteady(all, all)) - MARGIN * all.get(0).laterVisits();
        return Sample.normalised(some.stream()
                .mapToDouble(score -> score.chance()
                        ? forecast(List.of(score), new double[] {1})
                        : together + Math.log(shares[steady.indexOf(score)]))
                .toArray());
    }

    private static List<ModelScore> steady(List<ModelScore> scores) {
        return scores.stream().filter(score -> !score.chance()).toList();
    }

    /** Returns the log density of every patient's later visits, given their earlier ones, under an average of models. */
    private static double forecast(List<ModelScore> models, double[] weights) {
        return IntStream.range(0, models.get(0).patients().size())
                .mapToDouble(i -> Sample.logSumExp(IntStream.range(0, weights.length)
                        .mapToDouble(m -> Math.log(weights[m])
                                + models.get(m).patients().get(i).laterLogDensity())
                        .toArray()))
                .sum();
    }

    /** Before the data, the standalone models together weigh as much as all the others, which would otherwise outvote them by their mere number. */
    private static double[] ofSteady(List<ModelScore> some, List<ModelScore> all) {
        double standalone = (double) all.stream().filter(ModelScore::standalone).count();
        double logOdds = Math.log(Math.max(1, all.size() - standalone) / Math.max(1, standalone));
        return floored(
                some.stream()
                        .mapToDouble(score -> (score.standalone() ? logOdds : 0) - score.marginalAic() / 2)
                        .toArray(),
                m -> some.get(m).standalone() && some.get(m).hasShapes(),
                STANDALONE_FLOOR);
    }

    /** Returns a cohort's weights, updated by a new patient's log evidence under each model. The flexible ones keep the floor, if they had it. */
    public static double[] updated(double[] cohort, double[] logEvidence, List<Model> models) {
        IntPredicate flexible = m -> models.get(m).hasChance()
                || (models.get(m).isStandalone() && models.get(m).hasShapes());
        return floored(
                IntStream.range(0, cohort.length)
                        .mapToDouble(m -> Math.log(cohort[m]) + logEvidence[m])
                        .toArray(),
                flexible,
                Math.min(
                        STANDALONE_FLOOR,
                        IntStream.range(0, cohort.length)
                                .filter(flexible)
                                .mapToDouble(m -> cohort[m])
                                .sum()));
    }

    /** Returns the weights of some logarithms, with a few raised together to a floor. */
    private static double[] floored(double[] logs, IntPredicate raising, double floor) {
        double[] weights = Sample.normalised(logs);
        int[] raised = IntStream.range(0, weights.length).filter(raising).toArray();
        double share = Arrays.stream(raised).mapToDouble(m -> weights[m]).sum();
        if (raised.length > 0 && share < floor) {
            double[] among = Sample.normalised(
                    Arrays.stream(raised).mapToDouble(m -> logs[m]).toArray());
            Arrays.setAll(weights, m -> weights[m] * (1 - floor) / (1 - share));
            for (int r = 0; r < raised.length; r++) {
                weights[raised[r]] = floor * among[r];
            }
        }
        return weights;
    }
}
