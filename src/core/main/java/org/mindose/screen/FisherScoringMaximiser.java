package org.mindose.screen;

import java.util.random.RandomGenerator;
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.FisherScoring;

/** Fisher scoring from several {@link Starts}. It takes more where the first ones end on different peaks. */
public final class FisherScoringMaximiser implements Maximiser {
    private static final int FIRST_SPREAD = 2;
    private static final int FURTHER_SPREAD = 4;
    private static final int FURTHER_ROUNDS = 2;
    private static final double TOLERANCE = 1e-3;

    @Override
    public Optimum glance(PatientLikelihood likelihood, Noise.Level noise, RandomGenerator random) {
        return new Ascents(likelihood, noise, new Starts(likelihood, noise, random).likeliest()).best;
    }

    @Override
    public Optimum follow(Optimum last, PatientLikelihood likelihood, Noise.Level noise, RandomGenerator random) {
        return new Ascents(likelihood, noise, last.x().clone()).best;
    }

    @Override
    public Optimum search(PatientLikelihood likelihood, Noise.Level noise, RandomGenerator random) {
        Starts starts = new Starts(likelihood, noise, random);
        return widen(new Ascents(likelihood, noise, starts.likeliest()), starts);
    }

    @Override
    public Optimum searchAfter(Optimum last, PatientLikelihood likelihood, Noise.Level noise, RandomGenerator random) {
        return widen(new Ascents(likelihood, noise, last.x().clone()), new Starts(likelihood, noise, random));
    }

    private static Optimum widen(Ascents ascents, Starts starts) {
        starts.spread(ascents.best.x(), FIRST_SPREAD).forEach(ascents::climb);
        starts.walls(ascents.best.x()).forEach(ascents::climb);
        boolean open = !ascents.agreed;
        for (int round = 0; round < FURTHER_ROUNDS && open; round++) {
            double before = ascents.best.logLikelihood();
            ascents.climb(starts.likeliest());
            starts.spread(ascents.best.x(), FURTHER_SPREAD).forEach(ascents::climb);
            open = !(ascents.best.logLikelihood() - before < FisherScoring.SAME_PEAK);
        }
        return ascents.best;
    }

    /** The climbs of one likelihood so far: the highest end, and whether all ended there. */
    private static final class Ascents {
        private final FisherScoring scoring;
        private final FisherScoring.Objective objective;
        private Optimum best;
        private boolean agreed = true;

        Ascents(PatientLikelihood likelihood, Noise.Level noise, double[] x) {
            scoring = likelihood.coordinates().newFisherScoring();
            objective = likelihood.objective(noise);
            best = new Optimum(x, scoring.climb(objective, x, TOLERANCE), new double[0]);
        }

        void climb(double[] x) {
            double value =
                    scoring.climb(objective, x, TOLERANCE, new FisherScoring.Peak(best.x(), best.logLikelihood()));
            agreed &= Math.abs(value - best.logLikelihood()) < FisherScoring.SAME_PEAK;
            best = best.orBetter(new Optimum(x, value, new double[0]));
        }
    }
}
