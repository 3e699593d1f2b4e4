package org.mindose.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.mindose.model.NoiseModel;
import org.mindose.model.PatientCoordinates;
import org.mindose.model.PatientLikelihood;

/**
 * Generates starting points for maximising one patient's likelihood. A point has each clone's ln η first, and then the
 * other parameters scaled to [0, 1].
 */
record StartingPoints(PatientLikelihood likelihood, NoiseModel.NoiseValues noise, RandomGenerator random) {
    private static final int RANDOM_POINTS = 24;

    /** The number of points that are tried at and around each point of the hypercube. */
    private static final int NEIGHBOURS = 8;

    /**
     * The hypercube is this many times as wide as the bounds, so that some starts lie on a bound, as many optima do.
     */
    private static final double HYPERCUBE_WIDTH = 1.3;

    /** A start or a neighbour moves ln η by up to this much. */
    private static final double LOG_ETA_RADIUS = 2;

    /** A neighbour moves any other coordinate by up to this much. */
    private static final double UNIT_RADIUS = 0.12;

    private static final double MIN_RANDOM_LOG_ETA = -9;
    private static final double MAX_RANDOM_LOG_ETA = 2;

    /** The hypercube is centred on an ln η of at most this. */
    private static final double MAX_CENTRAL_LOG_ETA = 1;

    /**
     * Returns the most likely of some random points. A single one would not do: over a long follow-up most points put a
     * clonal fraction at 0 or 1, where the likelihood is flat.
     */
    double[] bestRandomPoint() {
        PatientCoordinates coordinates = likelihood.coordinates();
        double[][] points = new double[RANDOM_POINTS][coordinates.size()];
        for (double[] x : points) {
            Arrays.setAll(
                    x,
                    j -> j < coordinates.etaCount()
                            ? random.nextDouble(MIN_RANDOM_LOG_ETA, MAX_RANDOM_LOG_ETA)
                            : random.nextDouble());
        }
        return bestOfEachGroup(points, RANDOM_POINTS).get(0);
    }

    /**
     * Returns the most likely neighbour of each point of a Latin hypercube, whose ln η lie around those of a good
     * point.
     */
    List<double[]> nearHypercube(double[] goodPoint, int count) {
        double[][] cube = hypercube(goodPoint, count);
        int clones = likelihood.coordinates().etaCount();
        double[][] points = new double[count * NEIGHBOURS][];
        for (int i = 0; i < points.length; i++) {
            double[] x = cube[i / NEIGHBOURS].clone();
            for (int j = 0; i % NEIGHBOURS > 0 && j < x.length; j++) {
                x[j] = j < clones
                        ? x[j] + random.nextDouble(-LOG_ETA_RADIUS, LOG_ETA_RADIUS)
                        : clampToUnit(x[j] + random.nextDouble(-UNIT_RADIUS, UNIT_RADIUS));
            }
            points[i] = x;
        }
        return bestOfEachGroup(points, NEIGHBOURS);
    }

    /**
     * Returns two copies of a good point with the clones' γ on opposite bounds, one each way round. Most competing
     * local maxima differ in this way.
     */
    List<double[]> withGammasOnBounds(double[] goodPoint) {
        int[] gammas = likelihood.coordinates().gammaCoordinates();
        List<double[]> starts = List.of(goodPoint.clone(), goodPoint.clone());
        for (int c = 0; c < gammas.length; c++) {
            starts.get(0)[gammas[c]] = c % 2;
            starts.get(1)[gammas[c]] = 1 - c % 2;
        }
        return starts;
    }

    private double[][] hypercube(double[] goodPoint, int count) {
        PatientCoordinates coordinates = likelihood.coordinates();
        double[][] cube = new double[count][coordinates.size()];
        for (int j = 0; j < coordinates.size(); j++) {
            for (int s = 0; s < count; s++) {
                // Each stratum gets one value, and an inside-out Fisher-Yates shuffle assigns it to a point.
                double share = (s + random.nextDouble()) / count;
                int other = random.nextInt(s + 1);
                cube[s][j] = cube[other][j];
                cube[other][j] = j < coordinates.etaCount()
                        ? Math.max(MIN_RANDOM_LOG_ETA + LOG_ETA_RADIUS, Math.min(MAX_CENTRAL_LOG_ETA, goodPoint[j]))
                                + LOG_ETA_RADIUS * (2 * share - 1)
                        : clampToUnit(0.5 + HYPERCUBE_WIDTH * (share - 0.5));
            }
        }
        return cube;
    }

    /**
     * Returns the most likely point of each group of consecutive points, or a central point if the whole group is
     * impossible.
     */
    private List<double[]> bestOfEachGroup(double[][] points, int groupSize) {
        double[] logLikelihoods =
                Arrays.stream(points).mapToDouble(x -> likelihood.log(x, noise)).toArray();
        List<double[]> chosen = new ArrayList<>();
        for (int first = 0; first < points.length; first += groupSize) {
            int best = first;
            for (int i = first + 1; i < first + groupSize; i++) {
                best = logLikelihoods[i] > logLikelihoods[best] ? i : best;
            }
            chosen.add(
                    logLikelihoods[best] > Double.NEGATIVE_INFINITY
                            ? points[best]
                            : likelihood.coordinates().filled(-0.5, 0.5));
        }
        return chosen;
    }

    private static double clampToUnit(double coordinate) {
        return Math.max(0, Math.min(1, coordinate));
    }
}
