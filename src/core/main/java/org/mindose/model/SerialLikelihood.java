package org.mindose.model;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.mindose.api.Fraction;
import org.mindose.api.Likelihood;
import org.mindose.numerics.SampleStatistics;

/**
 * The joint likelihood of one patient's VAFs under a model with a serial deviation, which the {@link SerialKalmanFilter}
 * integrates out. Not thread-safe.
 */
final class SerialLikelihood implements SerialKalmanFilter.VisitAverager {
    private static final double[][] NO_NOISE = {};

    private final Trajectory trajectory;
    private final int sdIndex;
    private final int sdCoordinate;
    /** The likelihood of each visit's measurements of the VAF, or null if it has none. */
    private final @Nullable Likelihood[] terms;

    /** The index of the observation model whose parameters each term takes. */
    private final int[] observations;

    private final SerialKalmanFilter filter;
    private final VafQuadrature quadrature;

    /** The log odds of the equations' VAF at each visit. */
    private final double[] logOdds;

    private final double[] work;
    private double[][] whitened = {};

    /** The noise parameters of the filter's last run at this point, by which its result is cached. */
    private double[][] noise = NO_NOISE;

    private double log;
    /** The derivative with respect to the deviation's standard deviation, in the last {@link #score}. */
    private double gradSd;

    /** Creates the likelihood from the terms that read the VAF, by observation model and visit. */
    SerialLikelihood(Model model, Trajectory trajectory, double[] days, @Nullable Likelihood[][] termsByObservation) {
        this.trajectory = trajectory;
        quadrature = new VafQuadrature(model.namedOutcomes());
        sdIndex = model.serialSdIndex();
        sdCoordinate = trajectory.coordinates().indexOf(sdIndex);
        terms = new Likelihood[days.length];
        observations = new int[days.length];
        for (int o = 0; o < termsByObservation.length; o++) {
            for (int v = 0; v < days.length; v++) {
                Likelihood term = termsByObservation[o][v];
                if (term == null) {
                    continue;
                }
                Likelihood earlier = terms[v];
                if (earlier == null) {
                    terms[v] = term;
                    observations[v] = o;
                } else {
                    terms[v] = product(earlier, term, o);
                }
            }
        }
        filter = new SerialKalmanFilter(days, v -> terms[v] != null);
        logOdds = new double[days.length];
        work = new double[days.length];
    }

    /** Returns the joint likelihood of two assays of one visit's VAF, which is called with the first's parameters. */
    private Likelihood product(Likelihood first, Likelihood second, int observation) {
        return (truth, parameters) -> first.log(truth, parameters) + second.log(truth, noise[observation]);
    }

    /** Reads the trajectory's new solution, and clears the cached result. */
    void update() {
        noise = NO_NOISE;
        for (int v = 0; v < logOdds.length; v++) {
            logOdds[v] = LogOdds.of(trajectory.at(v).get(Fraction.VAF));
        }
    }

    double log(NoiseModel.NoiseValues noiseValues) {
        if (noise != noiseValues.byModel()) {
            noise = noiseValues.byModel();
            log = filter.log(trajectory.parameter(sdIndex), this);
        }
        return log;
    }

    @Override
    public void average(int visit, double mean, double variance, double[] out) {
        Likelihood term = requireNonNull(terms[visit]);
        double[] parameters = noise[observations[visit]];
        if (!term.convolve(logOdds[visit] + mean, variance, parameters, out)) {
            quadrature.convolve(term, trajectory.at(visit), parameters, logOdds[visit] + mean, variance, out);
        }

        // This converts the derivatives of the average into those of its logarithm, by the formulas that give
        // cumulants from moments.
        double first = out[1];
        double square = first * first;
        out[4] += -4 * first * out[3] - 3 * out[2] * out[2] + 12 * square * out[2] - 6 * square * square;
        out[3] += first * (2 * square - 3 * out[2]);
        out[2] -= square;
    }

    /** Writes the derivative of the log-likelihood with respect to the equations' VAF at each visit. */
    void score(NoiseModel.NoiseValues noiseValues, double[] gradVaf) {
        log(noiseValues);
        Arrays.fill(gradVaf, 0);
        gradSd = filter.pullBack(gradVaf);
        for (int v = 0; v < gradVaf.length; v++) {
            gradVaf[v] *= LogOdds.slope(trajectory.at(v).get(Fraction.VAF));
        }
    }

    /** Adds the last {@link #score}'s derivative for the deviation's standard deviation to the coordinates' score. */
    void addScoreOfSd(double[] score) {
        score[sdCoordinate] += gradSd * trajectory.slope(sdCoordinate);
    }

    /**
     * Adds the lower triangle of the coordinates' Fisher information at the last {@link #score}.
     *
     * @param slopes the derivatives of the outcomes with respect to each of the patient's values
     */
    void addInformation(List<OutcomeArrays> slopes, double[] information) {
        PatientCoordinates coordinates = trajectory.coordinates();
        int n = coordinates.size();
        if (whitened.length < n) {
            whitened = new double[n][work.length];
        }

        filter.filtered(work);
        for (int v = 0; v < work.length; v++) {
            Likelihood term = terms[v];
            if (term != null) {
                work[v] = quadrature.information(term, trajectory.at(v), noise[observations[v]], logOdds[v] + work[v]);
            }
        }
        double logSdSlope = trajectory.slope(sdCoordinate) / trajectory.parameter(sdIndex);
        information[sdCoordinate * (n + 1)] += filter.computeGains(work) * logSdSlope * logSdSlope;

        for (int v = 0; v < work.length; v++) {
            work[v] = terms[v] == null ? 0 : LogOdds.slope(trajectory.at(v).get(Fraction.VAF));
        }
        for (int i = 0; i < n; i++) {
            double[] slope = slopes.get(coordinates.valueIndex(i)).get(Fraction.VAF);
            double scale = trajectory.slope(i);
            for (int v = 0; v < work.length; v++) {
                whitened[i][v] = slope[v] * work[v] * scale;
            }
            filter.whiten(whitened[i]);
            for (int j = 0; j <= i; j++) {
                information[i * n + j] += SampleStatistics.dot(whitened[i], whitened[j]);
            }
        }
    }

    /** Draws the deviation from its posterior. If the VAFs are impossible at this point, it returns no deviation. */
    SerialPath draw(NoiseModel.NoiseValues noiseValues, RandomGenerator random) {
        return Double.isFinite(log(noiseValues)) ? filter.draw(random) : SerialPath.NONE;
    }
}
