package org.mindose.screen;

import java.util.random.RandomGenerator;
import org.mindose.model.NoiseModel;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.FisherScoring;

/**
 * Maximises a likelihood by damped Fisher scoring from five {@link StartingPoints}. If they end at different local maxima it
 * takes five more, and a last five if those find a higher maximum.
 */
public final class FisherScoringMaximiser implements Maximiser {
    /** The tolerance of one ascent, in units of log-likelihood. */
    static final double TOLERANCE = 1e-3;

    /** The number of Latin hypercube starts in the first round. */
    private static final int FIRST_HYPERCUBE_STARTS = 2;

    private static final int EXTRA_HYPERCUBE_STARTS = 4;
    private static final int MAX_EXTRA_ROUNDS = 2;

    @Override
    public Optimum searchOnce(PatientLikelihood likelihood, NoiseModel.NoiseValues noise, RandomGenerator random) {
        return new Ascents(likelihood, noise, new StartingPoints(likelihood, noise, random).bestRandomPoint()).best;
    }

    @Override
    public Optimum refine(
            Optimum previous, PatientLikelihood likelihood, NoiseModel.NoiseValues noise, RandomGenerator random) {
        return new Ascents(likelihood, noise, previous.x().clone()).best;
    }

    @Override
    public Optimum search(PatientLikelihood likelihood, NoiseModel.NoiseValues noise, RandomGenerator random) {
        StartingPoints starts = new StartingPoints(likelihood, noise, random);
        return tryMoreStarts(new Ascents(likelihood, noise, starts.bestRandomPoint()), starts);
    }

    @Override
    public Optimum searchFrom(
            Optimum previous, PatientLikelihood likelihood, NoiseModel.NoiseValues noise, RandomGenerator random) {
        return tryMoreStarts(
                new Ascents(likelihood, noise, previous.x().clone()), new StartingPoints(likelihood, noise, random));
    }

    /** Adds the other starts to a first ascent, and returns the best optimum of all. */
    private static Optimum tryMoreStarts(Ascents ascents, StartingPoints starts) {
        starts.nearHypercube(ascents.best.x(), FIRST_HYPERCUBE_STARTS).forEach(ascents::climb);
        starts.withGammasOnBounds(ascents.best.x()).forEach(ascents::climb);
        boolean keepSearching = !ascents.allAgree;
        for (int round = 0; round < MAX_EXTRA_ROUNDS && keepSearching; round++) {
            double before = ascents.best.logLikelihood();
            ascents.climb(starts.bestRandomPoint());
            starts.nearHypercube(ascents.best.x(), EXTRA_HYPERCUBE_STARTS).forEach(ascents::climb);
            keepSearching = !(ascents.best.logLikelihood() - before < FisherScoring.SAME_MAXIMUM_TOLERANCE);
        }
        return ascents.best;
    }

    /** Runs ascents of one likelihood, and records the highest optimum and whether all of them ended there. */
    private static final class Ascents {
        private final FisherScoring scoring;
        private final FisherScoring.Objective objective;
        private Optimum best;
        private boolean allAgree = true;

        Ascents(PatientLikelihood likelihood, NoiseModel.NoiseValues noise, double[] x) {
            scoring = likelihood.coordinates().newFisherScoring();
            objective = likelihood.objective(noise);
            best = new Optimum(x, scoring.maximise(objective, x, TOLERANCE), new double[0]);
        }

        /**
         * Ascends from x, which it overwrites. The ascent stops early once its quadratic model leads to the best
         * optimum so far.
         */
        void climb(double[] x) {
            double value = scoring.maximise(
                    objective, x, TOLERANCE, new FisherScoring.LocalMaximum(best.x(), best.logLikelihood()));
            allAgree &= Math.abs(value - best.logLikelihood()) < FisherScoring.SAME_MAXIMUM_TOLERANCE;
            best = best.orBetter(new Optimum(x, value, new double[0]));
        }
    }
}
