package org.mindose.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.mindose.model.Coordinates;
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;

/** Points from which to climb one patient's likelihood.  */
record Starts(PatientLikelihood likelihood, Noise.Level noise, RandomGenerator random) {
    private static final int CANDIDATES = 24;
    private static final int NEIGHBOURS = 8;
    /** The hypercube is this much wider than the box, so that some starts lie on its walls, as many optima do. */
    private static final double WIDE = 1.3;

    private static final double LOG_ETA_REACH = 2;
    private static final double BOUNDED_REACH = 0.12;

    /** Returns the best of some random points. Over long follow-ups most points put a clone at 0 or 1, with no slope. */
    double[] likeliest() {
        Coordinates coordinates = likelihood.coordinates();
        double[][] points = new double[CANDIDATES][coordinates.size()];
        for (double[] x : points) {
            Arrays.setAll(x, j -> j < coordinates.clones() ? random.nextDouble(-9, 2) : random.nextDouble());
        }
        return bestOfEach(points, CANDIDATES).get(0);
    }

    /** Returns the best neighbour of each point of a Latin hypercube, whose ln η lie around those of a good point. */
    List<double[]> spread(double[] good, int count) {
        double[][] cube = hypercube(good, count);
        int clones = likelihood.coordinates().clones();
        double[][] points = new double[count * NEIGHBOURS][];
        for (int i = 0; i < points.length; i++) {
            double[] x = cube[i / NEIGHBOURS].clone();
            for (int j = 0; i % NEIGHBOURS > 0 && j < x.length; j++) {
                x[j] = j < clones
                        ? x[j] + random.nextDouble(-LOG_ETA_REACH, LOG_ETA_REACH)
                        : bounded(x[j] + random.nextDouble(-BOUNDED_REACH, BOUNDED_REACH));
            }
            points[i] = x;
        }
        return bestOfEach(points, NEIGHBOURS);
    }

    /** Returns a good point with the clones' γ on opposite bounds, both ways round. Most rival peaks differ so. */
    List<double[]> walls(double[] good) {
        int[] gammas = likelihood.coordinates().gammas();
        List<double[]> starts = List.of(good.clone(), good.clone());
        for (int c = 0; c < gammas.length; c++) {
            starts.get(0)[gammas[c]] = c % 2;
            starts.get(1)[gammas[c]] = 1 - c % 2;
        }
        return starts;
    }

    private double[][] hypercube(double[] good, int count) {
        Coordinates coordinates = likelihood.coordinates();
        double[][] cube = new double[count][coordinates.size()];
        for (int j = 0; j < coordinates.size(); j++) {
            for (int s = 0; s < count; s++) {
                double share = (s + random.nextDouble()) / count;
                int other = random.nextInt(s + 1);
                cube[s][j] = cube[other][j];
                cube[other][j] = j < coordinates.clones()
                        ? Math.max(-7, Math.min(1, good[j])) + LOG_ETA_REACH * (2 * share - 1)
                        : bounded(0.5 + WIDE * (share - 0.5));
            }
        }
        return cube;
    }

    /** Returns the likeliest point of each run of some length. */
    private List<double[]> bestOfEach(double[][] points, int length) {
        double[] logs =
                Arrays.stream(points).mapToDouble(x -> likelihood.log(x, noise)).toArray();
        List<double[]> chosen = new ArrayList<>();
        for (int first = 0; first < points.length; first += length) {
            int best = first;
            for (int i = first + 1; i < first + length; i++) {
                best = logs[i] > logs[best] ? i : best;
            }
            chosen.add(
                    logs[best] > Double.NEGATIVE_INFINITY
                            ? points[best]
                            : likelihood.coordinates().filled(-0.5, 0.5));
        }
        return chosen;
    }

    private static double bounded(double coordinate) {
        return Math.max(0, Math.min(1, coordinate));
    }
}
