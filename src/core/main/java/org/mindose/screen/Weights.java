package org.mindose.screen;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.numerics.Sample;

/** The models' shares in an average. */
public final class Weights {
    /** A model with less weight than this has no visible part in an average. */
    public static final double NOTABLE = 0.01;

    /**
     * The models of standalone shapes together get at least this. A likelihood cannot tell how wrong a simpler model is at doses that
     * nobody received, and a quarter is enough for a flexible model to set the ends of a 95% interval.
     */
    public static final double STANDALONE_FLOOR = 0.25;

    private Weights() {}

    /** Returns Akaike weights, in proportion to exp(-criterion/2). */
    public static double[] akaike(double[] criteria) {
        return Sample.normalised(
                Arrays.stream(criteria).map(value -> -value / 2).toArray());
    }

    /**
     * Returns the weights of some of the screened models, by their marginal AIC. Before the data, the standalone models
     * together weigh as much as all the others, which would otherwise outvote them by their mere number.
     *
     * @param clones the cohort's, since models that differ only in another clone count once
     */
    public static double[] of(List<ModelScore> some, List<ModelScore> screened, List<Clone> clones) {
        List<ModelScore> distinct = Shortlist.distinct(screened, clones);
        double standalone =
                (double) distinct.stream().filter(ModelScore::standalone).count();
        double logOdds = Math.log(Math.max(1, distinct.size() - standalone) / Math.max(1, standalone));
        return floored(
                some.stream()
                        .mapToDouble(score -> score.marginalAic() - (score.standalone() ? 2 * logOdds : 0))
                        .toArray(),
                m -> some.get(m).standalone() && some.get(m).hasShapes());
    }

    /** Returns Akaike weights, with those of the standalone models raised together to the floor. */
    public static double[] floored(double[] criteria, IntPredicate standalone) {
        double[] weights = akaike(criteria);
        int[] raised = IntStream.range(0, weights.length).filter(standalone).toArray();
        double share = Arrays.stream(raised).mapToDouble(m -> weights[m]).sum();
        if (raised.length > 0 && share < STANDALONE_FLOOR) {
            double[] among =
                    akaike(Arrays.stream(raised).mapToDouble(m -> criteria[m]).toArray());
            Arrays.setAll(weights, m -> weights[m] * (1 - STANDALONE_FLOOR) / (1 - share));
            for (int r = 0; r < raised.length; r++) {
                weights[raised[r]] = STANDALONE_FLOOR * among[r];
            }
        }
        return weights;
    }
}
