package org.mindose.model;

import java.util.Arrays;
import java.util.List;
import org.mindose.api.Fraction;
import org.mindose.api.FractionArrays;
import org.mindose.api.Fractions;
import org.mindose.api.Likelihood;
import org.mindose.numerics.Sample;

/** Gathers each visit's score and information for the four fractions, and carries them over to the coordinates. */
final class FractionDerivatives implements Likelihood.Derivatives {
    private static final double STEP = 1e-3;
    private static final List<Fraction> ALL = List.of(Fraction.values());

    final FractionTable scores;
    private final FractionTable informations;
    /** One coordinate's slopes times the information. */
    private final double[] weighted;
    /** Whether any measurement has read a fraction of the progenitors. */
    private boolean colonies;

    private int visit;

    FractionDerivatives(int visits) {
        scores = new FractionTable(visits);
        informations = new FractionTable(visits);
        weighted = new double[visits];
    }

    void startVisit(int next) {
        visit = next;
        clear(scores);
        clear(informations);
    }

    private void clear(FractionTable table) {
        table.vaf()[visit] = 0;
        table.wt()[visit] = 0;
        table.het()[visit] = 0;
        table.hom()[visit] = 0;
    }

    @Override
    public void add(Fraction fraction, double score, double information) {
        scores.get(fraction)[visit] += score;
        informations.get(fraction)[visit] += information;
        colonies |= fraction != Fraction.VAF;
    }

    void collect(Likelihood term, Fractions truth, double[] parameters) {
        if (!term.differentiate(truth, parameters, this)) {
            differences(term, truth, parameters);
        }
    }

    /** The default for a plugin without derivatives: central differences, and the size of the observed curvature. */
    private void differences(Likelihood term, Fractions truth, double[] parameters) {
        double centre = term.log(truth, parameters);
        for (Fraction moved : Fraction.values()) {
            double value = truth.get(moved);
            double step = STEP * Math.min(value, 1 - value);
            if (step > 1e-100) {
                double up = term.log(f -> f == moved ? value + step : truth.get(f), parameters);
                double down = term.log(f -> f == moved ? value - step : truth.get(f), parameters);
                double curvature = Math.abs(2 * centre - up - down) / (step * step);
                if (Double.isFinite(curvature)) {
                    add(moved, (up - down) / (2 * step), curvature);
                }
            }
        }
    }

    /** Sums over the visits by the chain rule, given a trajectory's slopes by value. */
    void chain(Trajectory trajectory, List<FractionArrays> slopes, double[] score, double[] information) {
        Coordinates coordinates = trajectory.coordinates();
        int n = score.length;
        Arrays.fill(score, 0);
        Arrays.fill(information, 0);
        for (Fraction fraction : colonies ? ALL : ALL.subList(0, 1)) {
            double[] own = informations.get(fraction);
            for (int i = 0; i < n; i++) {
                double[] slope = slopes.get(coordinates.valueIndex(i)).get(fraction);
                score[i] += Sample.dot(scores.get(fraction), slope);
                for (int v = 0; v < weighted.length; v++) {
                    weighted[v] = own[v] * slope[v];
                }
                for (int j = 0; j <= i && information.length > 0; j++) {
                    information[i * n + j] += Sample.dot(
                            weighted, slopes.get(coordinates.valueIndex(j)).get(fraction));
                }
            }
        }
        for (int i = 0; i < n; i++) {
            double slope = trajectory.slope(i);
            score[i] *= slope;
            for (int j = 0; j < n && information.length > 0; j++) {
                information[Math.max(i, j) * n + Math.min(i, j)] *= i == j ? slope * slope : slope;
            }
        }
    }

    double vafInformation(int at) {
        return informations.vaf()[at];
    }
}
