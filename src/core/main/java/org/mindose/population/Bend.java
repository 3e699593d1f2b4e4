package org.mindose.population;

import java.util.Arrays;
import java.util.List;
import org.mindose.model.Coordinates;
import org.mindose.numerics.Cholesky;
import org.mindose.numerics.FisherScoring;
import org.mindose.numerics.RunningMoments;

/**
 * Straightens a patient's curved ridges. Where a rate enters the dynamics as its reciprocal, or a shape saturates, the
 * other coordinates do not follow x in a straight line, but do follow w = c + (x - c)/(1 + κ (x - c)).
 */
public final class Bend {
    /** Keeps the pole of w outside the bounds. */
    private static final double LEAST_DENOMINATOR = 0.05;

    private final double[] centre;
    private final double[] curvature;

    Bend(int n) {
        centre = new double[n];
        curvature = new double[n];
    }

    double apply(int j, double x) {
        return curvature[j] == 0 ? x : centre[j] + (x - centre[j]) / (1 + curvature[j] * (x - centre[j]));
    }

    /** Becomes the same curve as another bend, but touching the identity at x. */
    public void recentre(Bend other, double[] x) {
        for (int j = 0; j < x.length; j++) {
            curvature[j] = other.curvature[j] / (1 + other.curvature[j] * (x[j] - other.centre[j]));
            centre[j] = x[j];
        }
    }

    double slope(int j, double x) {
        double denominator = 1 + curvature[j] * (x - centre[j]);
        return 1 / (denominator * denominator);
    }

    /**
     * Measures each κ: moves that coordinate two sd either way from the patient's mean, lets the coordinates before it
     * find the ridge again, and compares how far they went.
     *
     * @param site whose precision measures those distances
     */
    public void measure(FisherScoring.Objective posterior, Coordinates coordinates, RunningMoments seen, Site site) {
        int n = centre.length;
        Arrays.setAll(centre, seen::mean);
        Arrays.fill(curvature, 0);
        for (int j = coordinates.clones() + 1; j < n; j++) {
            double step = Math.min(2 * Math.sqrt(seen.covariance(j, j)), 0.9 * Math.min(centre[j], 1 - centre[j]));
            double[] middle = ridge(posterior, coordinates, centre, j, 0);
            double[] below = ridge(posterior, coordinates, middle, j, -step);
            double[] above = ridge(posterior, coordinates, middle, j, step);
            double length = 0;
            double asymmetry = 0;
            for (int a = 0; a < j; a++) {
                for (int b = 0; b < j; b++) {
                    double along = Cholesky.symmetric(site.precision, n, a, b) * (above[b] - below[b]);
                    length += (above[a] - below[a]) * along;
                    asymmetry += (2 * middle[a] - above[a] - below[a]) * along;
                }
            }
            if (length > 1 && Double.isFinite(asymmetry)) {
                double room = 1 - LEAST_DENOMINATOR;
                curvature[j] = Math.max(-room / (1 - centre[j]), Math.min(room / centre[j], asymmetry / length / step));
            }
        }
    }

    private static double[] ridge(
            FisherScoring.Objective posterior, Coordinates coordinates, double[] from, int j, double step) {
        double[] x = from.clone();
        x[j] += step;
        coordinates.newFisherScoring(x, j).climb(posterior, x, 1e-3);
        return x;
    }

    List<double[]> state() {
        return List.of(centre, curvature);
    }
}
