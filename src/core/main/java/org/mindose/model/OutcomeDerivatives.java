package org.mindose.model;

import java.util.Arrays;
import java.util.List;
import org.mindose.api.Fraction;
import org.mindose.api.Fractions;
import org.mindose.api.Likelihood;
import org.mindose.numerics.SampleStatistics;

/**
 * Collects the score and the Fisher information of each outcome at each visit, and converts them by the chain rule into
 * those of a patient's coordinates. Not thread-safe.
 */
final class OutcomeDerivatives implements Likelihood.Derivatives {
    /** The relative step of finite differences. */
    private static final double RELATIVE_STEP = 1e-3;

    private static final double MIN_STEP = 1e-100;

    final OutcomeArrays scores;
    private final OutcomeArrays informations;
    /** A work array for one coordinate's derivatives times the information, at each visit. */
    private final double[] weighted;
    /** Whether any measurement depends on each outcome. */
    private final boolean[] used;

    private int visit;

    /** Creates the tables for the four fractions and the named further outcomes. */
    OutcomeDerivatives(int visits, List<String> namedOutcomes) {
        scores = OutcomeArrays.of(visits, namedOutcomes);
        informations = OutcomeArrays.of(visits, namedOutcomes);
        weighted = new double[visits];
        used = new boolean[scores.all().length];
        // A serial deviation writes the scores of the VAF directly.
        used[0] = true;
    }

    /** Clears a visit's derivatives, and directs the next additions to that visit. */
    void startVisit(int visitIndex) {
        visit = visitIndex;
        for (int o = 0; o < used.length; o++) {
            scores.all()[o][visit] = 0;
            informations.all()[o][visit] = 0;
        }
    }

    @Override
    public void add(Fraction fraction, double score, double information) {
        add(OutcomeArrays.indexOf(fraction), score, information);
    }

    @Override
    public void add(String outcome, double score, double information) {
        add(scores.names().lastIndexOf(outcome), score, information);
    }

    private void add(int outcome, double score, double information) {
        scores.all()[outcome][visit] += score;
        informations.all()[outcome][visit] += information;
        used[outcome] = true;
    }

    /** Adds the derivatives of one measurement's log-likelihood at the current visit. */
    void collect(Likelihood term, Fractions truth, double[] parameters) {
        if (!term.differentiate(truth, parameters, this)) {
            addFiniteDifferences(term, truth, parameters);
        }
    }

    /**
     * Adds the derivatives of a plugin that gives none, by central differences. The absolute value of the observed
     * curvature approximates the information.
     */
    private void addFiniteDifferences(Likelihood term, Fractions truth, double[] parameters) {
        double centre = term.log(truth, parameters);
        for (int o = 0; o < used.length; o++) {
            String name = scores.names().get(o);
            double value = truth.get(name);
            double step =
                    RELATIVE_STEP * (o < OutcomeArrays.FRACTIONS.size() ? Math.min(value, 1 - value) : Math.abs(value));
            if (step > MIN_STEP) {
                double up = term.log(new PerturbedOutcomes(truth, name, value + step), parameters);
                double down = term.log(new PerturbedOutcomes(truth, name, value - step), parameters);
                double curvature = Math.abs(2 * centre - up - down) / (step * step);
                if (Double.isFinite(curvature)) {
                    add(o, (up - down) / (2 * step), curvature);
                }
            }
        }
    }

    /** A view of some outcomes in which one has another value. */
    private record PerturbedOutcomes(Fractions others, String name, double value) implements Fractions {
        @Override
        public double get(Fraction fraction) {
            return fraction.name().equalsIgnoreCase(name) ? value : others.get(fraction);
        }

        @Override
        public double get(String outcome) {
            return outcome.equals(name) ? value : others.get(outcome);
        }
    }

    /**
     * Writes the score of the coordinates, and the lower triangle of their information unless that array is empty.
     *
     * @param slopes the derivatives of the outcomes with respect to each of the patient's values
     */
    void applyChainRule(Trajectory trajectory, List<OutcomeArrays> slopes, double[] score, double[] information) {
        PatientCoordinates coordinates = trajectory.coordinates();
        int n = score.length;
        Arrays.fill(score, 0);
        Arrays.fill(information, 0);
        for (int o = 0; o < used.length; o++) {
            if (!used[o]) {
                continue;
            }
            double[] outcomeInformation = informations.all()[o];
            for (int i = 0; i < n; i++) {
                double[] slope = slopes.get(coordinates.valueIndex(i)).all()[o];
                score[i] += SampleStatistics.dot(scores.all()[o], slope);
                for (int v = 0; v < weighted.length; v++) {
                    weighted[v] = outcomeInformation[v] * slope[v];
                }
                for (int j = 0; j <= i && information.length > 0; j++) {
                    information[i * n + j] += SampleStatistics.dot(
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

    double vafInformation(int visitIndex) {
        return informations.vaf()[visitIndex];
    }
}
