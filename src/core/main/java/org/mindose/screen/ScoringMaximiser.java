package org.mindose.screen;

import org.mindose.model.Coordinates;
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;
import java.util.random.RandomGenerator;
import org.mindose.numerics.Scoring;
/** Fisher scoring from a Latin hypercube of starts. It takes more starts where the first ones end on different peaks. */
public final class ScoringMaximiser implements Maximiser {
    private static final int FEWEST_STARTS = Integer.getInteger("fs", 4);
    private static final int MOST_STARTS = Integer.getInteger("ms", 12);
    private static final double TOLERANCE = Double.parseDouble(System.getProperty("tol", "1e-3"));
    /** Searches that end within this of each other found the same peak. */
    private static final double SAME_PEAK = 0.05;

    @Override
    public Optimum glance(PatientLikelihood likelihood, Noise.Level noise, RandomGenerator random) {
        return climb(likelihood.coordinates().filled(-0.5, 0.5), likelihood, noise);
    }

    @Override
    public Optimum follow(Optimum last, PatientLikelihood likelihood, Noise.Level noise, RandomGenerator random) {
        return climb(last.x().clone(), likelihood, noise);
    }

    private static Optimum climb(double[] x, PatientLikelihood likelihood, Noise.Level noise) {
        double value = likelihood.coordinates().newScoring().climb(likelihood.objective(noise), x, TOLERANCE, Double.NEGATIVE_INFINITY);
        return new Optimum(x, value, new double[0]);
    }

    @Override
    public Optimum search(PatientLikelihood likelihood, Noise.Level noise, RandomGenerator random) {
        Coordinates coordinates = likelihood.coordinates();
        Scoring scoring = coordinates.newScoring();
        Scoring.Objective objective = likelihood.objective(noise);
        Optimum best = new Optimum(coordinates.filled(-0.5, 0.5), Double.NEGATIVE_INFINITY, new double[0]);
        boolean agreed = true;
        for (int done = 0; done < MOST_STARTS && (done == 0 || !agreed); done += FEWEST_STARTS) {
            for (double[] x : starts(coordinates, random)) {
                double value = scoring.climb(objective, x, TOLERANCE, best.logLikelihood());
                agreed &= Double.isInfinite(best.logLikelihood()) ? Double.isFinite(value) : Math.abs(value - best.logLikelihood()) < SAME_PEAK;
                best = best.orBetter(new Optimum(x, value, new double[0]));
            }
        }
        return best;
    }

    private static double[][] starts(Coordinates coordinates, RandomGenerator random) {
        double[][] starts = new double[FEWEST_STARTS][coordinates.size()];
        for (int j = 0; j < coordinates.size(); j++) {
            for (int s = 0; s < FEWEST_STARTS; s++) {
                double share = (s + random.nextDouble()) / FEWEST_STARTS;
                int other = random.nextInt(s + 1);
                starts[s][j] = starts[other][j];
                starts[other][j] = j < coordinates.clones() ? 4 * share - 3 : share;
            }
        }
        return starts;
    }
}
