package org.mindose.model;

import java.util.Arrays;
import java.util.List;
import org.mindose.api.Fraction;
import org.mindose.api.Fractions;
import org.mindose.api.Likelihood;
import org.mindose.numerics.Sample;

/** Gathers each visit's score and information for each outcome, and carries them over to the coordinates. */
final class FractionDerivatives implements Likelihood.Derivatives {
    private static final double STEP = 1e-3;

    final FractionTable scores;
    private final FractionTable informations;
    /** One coordinate's slopes times the information. */
    private final double[] weighted;
    /** By outcome: whether any measurement has read it. */
    private final boolean[] read;

    private int visit;

    /** Takes the names of the outcomes beside the fractions. */
    FractionDerivatives(int visits, List<String> named) {
        scores = FractionTable.of(visits, named);
        informations = FractionTable.of(visits, named);
        weighted = new double[visits];
        read = new boolean[scores.all().length];
        // A serial deviation writes the scores of the VAF directly.
        read[0] = true;
    }

    void startVisit(int next) {
        visit = next;
        for (int o = 0; o < read.length; o++) {
            scores.all()[o][visit] = 0;
            informations.all()[o][visit] = 0;
        }
    }

    @Override
    public void add(Fraction fraction, double score, double information) {
        add(
                fraction == Fraction.VAF ? 0 : fraction == Fraction.WT ? 1 : fraction == Fraction.HET ? 2 : 3,
                score,
                information);
    }

    @Override
    public void add(String outcome, double score, double information) {
        add(scores.names().lastIndexOf(outcome), score, information);
    }

    private void add(int outcome, double score, double information) {
        scores.all()[outcome][visit] += score;
        informations.all()[outcome][visit] += information;
        read[outcome] = true;
    }

    void collect(Likelihood term, Fractions truth, double[] parameters) {
        if (!term.differentiate(truth, parameters, this)) {
            differences(term, truth, parameters);
        }
    }

    /** The default for a plugin without derivatives: central differences, and the size of the observed curvature. */
    private void differences(Likelihood term, Fractions truth, double[] parameters) {
        double centre = term.log(truth, parameters);
        for (int o = 0; o < read.length; o++) {
            String moved = scores.names().get(o);
            double value = truth.get(moved);
            double step = STEP * (o < FractionTable.FRACTIONS.size() ? Math.min(value, 1 - value) : Math.abs(value));
            if (step > 1e-100) {
                double up = term.log(new Moved(truth, moved, value + step), parameters);
                double down = term.log(new Moved(truth, moved, value - step), parameters);
                double curvature = Math.abs(2 * centre - up - down) / (step * step);
                if (Double.isFinite(curvature)) {
                    add(o, (up - down) / (2 * step), curvature);
                }
            }
        }
    }

    /** Some outcomes, with one of them replaced. */
    private record Moved(Fractions others, String name, double value) implements Fractions {
        @Override
        public double get(Fraction fraction) {
            return fraction.name().equalsIgnoreCase(name) ? value : others.get(fraction);
        }

        @Override
        public double get(String outcome) {
            return outcome.equals(name) ? value : others.get(outcome);
        }
    }

    /** Sums over the visits by the chain rule, given a trajectory's slopes by value. */
    void chain(Trajectory trajectory, List<FractionTable> slopes, double[] score, double[] information) {
        Coordinates coordinates = trajectory.coordinates();
        int n = score.length;
        Arrays.fill(score, 0);
        Arrays.fill(information, 0);
        for (int o = 0; o < read.length; o++) {
            double[] own = informations.all()[o];
            for (int i = 0; i < n && read[o]; i++) {
                double[] slope = slopes.get(coordinates.valueIndex(i)).all()[o];
                score[i] += Sample.dot(scores.all()[o], slope);
                for (int v = 0; v < weighted.length; v++) {
                    weighted[v] = own[v] * slope[v];
                }
                for (int j = 0; j <= i && information.length > 0; j++) {
                    information[i * n + j] += Sample.dot(
                            weighted, slopes.get(coordinates.valueIndex(j)).all()[o]);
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
