package org.mindose.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.mindose.model.Coordinates;
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.FisherScoring;

/** Fisher scoring from a Latin hypercube of starts. It takes more starts where the first ones end on different peaks. */
public final class FisherScoringMaximiser implements Maximiser {
    private static final int SPREAD_STARTS = 4;
    private static final int CANDIDATES = 24;
    /** The hypercube is this much wider than the box, so that some starts lie on its walls, as many optima do. */
    private static final double WIDE = 1.3;

    private static final int MOST_STARTS = 15;
    private static final double TOLERANCE = 1e-3;

    @Override
    public Optimum glance(PatientLikelihood likelihood, Noise.Level noise, RandomGenerator random) {
        return climb(likeliest(likelihood, noise, random), likelihood, noise);
    }

    @Override
    public Optimum follow(Optimum last, PatientLikelihood likelihood, Noise.Level noise, RandomGenerator random) {
        return climb(last.x().clone(), likelihood, noise);
    }

    private static Optimum climb(double[] x, PatientLikelihood likelihood, Noise.Level noise) {
        double value = likelihood
                .coordinates()
                .newFisherScoring()
                .climb(likelihood.objective(noise), x, TOLERANCE, Double.NEGATIVE_INFINITY);
        return new Optimum(x, value, new double[0]);
    }

    @Override
    public Optimum search(PatientLikelihood likelihood, Noise.Level noise, RandomGenerator random) {
        Coordinates coordinates = likelihood.coordinates();
        FisherScoring scoring = coordinates.newFisherScoring();
        FisherScoring.Objective objective = likelihood.objective(noise);
        Optimum best = new Optimum(coordinates.filled(-0.5, 0.5), Double.NEGATIVE_INFINITY, new double[0]);
        boolean agreed = true;
        for (int done = 0; done < MOST_STARTS && (done == 0 || !agreed); done += SPREAD_STARTS + 1) {
            List<double[]> starts = new ArrayList<>(List.of(likeliest(likelihood, noise, random)));
            starts.addAll(List.of(spread(coordinates, best.x(), random)));
            for (double[] x : starts) {
                double value = scoring.climb(objective, x, TOLERANCE, best.logLikelihood());
                agreed &= Double.isInfinite(best.logLikelihood())
                        ? Double.isFinite(value)
                        : Math.abs(value - best.logLikelihood()) < FisherScoring.SAME_PEAK;
                best = best.orBetter(new Optimum(x, value, new double[0]));
            }
        }
        return best;
    }

    /** Returns the best of some random points. Over long follow-ups most points put a clone at 0 or 1, with no slope. */
    private static double[] likeliest(PatientLikelihood likelihood, Noise.Level noise, RandomGenerator random) {
        Coordinates coordinates = likelihood.coordinates();
        Optimum best = new Optimum(coordinates.filled(-0.5, 0.5), Double.NEGATIVE_INFINITY, new double[0]);
        double[][] points = new double[CANDIDATES][coordinates.size()];
        for (double[] x : points) {
            Arrays.setAll(x, j -> j < coordinates.clones() ? random.nextDouble(-9, 2) : random.nextDouble());
        }
        double[] logs = new double[CANDIDATES];
        likelihood.addLogs(points, noise, logs);
        for (int i = 0; i < CANDIDATES; i++) {
            best = best.orBetter(new Optimum(points[i], logs[i], new double[0]));
        }
        return best.x();
    }

    /** Returns a Latin hypercube, with the ln η around those of a good point. */
    private static double[][] spread(Coordinates coordinates, double[] good, RandomGenerator random) {
        double[][] starts = new double[SPREAD_STARTS][coordinates.size()];
        for (int j = 0; j < coordinates.size(); j++) {
            for (int s = 0; s < SPREAD_STARTS; s++) {
                double share = (s + random.nextDouble()) / SPREAD_STARTS;
                int other = random.nextInt(s + 1);
                starts[s][j] = starts[other][j];
                starts[other][j] = j < coordinates.clones()
                        ? Math.max(-7, Math.min(1, good[j])) + 4 * share - 2
                        : Math.max(0, Math.min(1, 0.5 + WIDE * (share - 0.5)));
            }
        }
        return starts;
    }
}
