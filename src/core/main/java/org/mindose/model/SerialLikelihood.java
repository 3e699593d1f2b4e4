package org.mindose.model;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.mindose.api.Fraction;
import org.mindose.api.Likelihood;
import org.mindose.numerics.Sample;

/** The likelihood of one patient's VAFs under a model with a serial deviation, which the {@link SerialFilter} integrates out. Not thread-safe. */
final class SerialLikelihood implements SerialFilter.Visits {
    private static final double[][] NO_NOISE = {};

    private final Trajectory trajectory;
    private final int sdIndex;
    private final int sdCoordinate;
    /** By visit: the likelihood of what depends on the VAF, or null, and the observation model whose parameters it takes. */
    private final @Nullable Likelihood[] terms;

    private final int[] observations;
    private final SerialFilter filter;
    private final VafQuadrature quadrature;

    private final double[] logOdds;
    private final double[] work;
    private double[][] whitened = {};

    /** The noise of the filter's last run at this point, and its result. */
    private double[][] noise = NO_NOISE;

    private double log;
    private double bySd;

    /** Takes the likelihoods that read the VAF, by observation model and visit. */
    SerialLikelihood(Model model, Trajectory trajectory, double[] days, @Nullable Likelihood[][] byObservation) {
        this.trajectory = trajectory;
        quadrature = new VafQuadrature(model.namedOutcomes());
        sdIndex = model.serialSd();
        sdCoordinate = trajectory.coordinates().indexOf(sdIndex);
        terms = new Likelihood[days.length];
        observations = new int[days.length];
        for (int o = 0; o < byObservation.length; o++) {
            for (int v = 0; v < days.length; v++) {
                Likelihood term = byObservation[o][v];
                if (term != null) {
                    terms[v] = terms[v] == null ? term : product(terms[v], term, o);
                    observations[v] = terms[v] == term ? o : observations[v];
                }
            }
        }
        filter = new SerialFilter(days, v -> terms[v] != null);
        logOdds = new double[days.length];
        work = new double[days.length];
    }

    /** Joins two assays of one visit's VAF. The product takes the parameters of the first. */
    private Likelihood product(Likelihood first, Likelihood second, int observation) {
        return (truth, parameters) -> first.log(truth, parameters) + second.log(truth, noise[observation]);
    }

    /** Follows the trajectory to its new point. */
    void move() {
        noise = NO_NOISE;
        for (int v = 0; v < logOdds.length; v++) {
            logOdds[v] = LogOdds.of(trajectory.at(v).get(Fraction.VAF));
        }
    }

    double log(Noise.Level level) {
        if (noise != level.byModel()) {
            noise = level.byModel();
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

        // The derivatives of a logarithm follow from those of its argument as cumulants follow from moments.
        double first = out[1];
        double square = first * first;
        out[4] += -4 * first * out[3] - 3 * out[2] * out[2] + 12 * square * out[2] - 6 * square * square;
        out[3] += first * (2 * square - 3 * out[2]);
        out[2] -= square;
    }

    /** Writes the score of each visit's VAF. */
    void score(Noise.Level level, double[] byVaf) {
        log(level);
        Arrays.fill(byVaf, 0);
        bySd = filter.pullBack(byVaf);
        for (int v = 0; v < byVaf.length; v++) {
            byVaf[v] *= LogOdds.slope(trajectory.at(v).get(Fraction.VAF));
        }
    }

    /** Adds the part of the last {@link #score} that belongs to the deviation's size to a score by coordinate. */
    void addScoreOfSize(double[] score) {
        score[sdCoordinate] += bySd * trajectory.slope(sdCoordinate);
    }

    /** Adds the lower triangle of the Fisher information by coordinate at the last {@link #score}, given the trajectory's slopes by value. */
    void addInformation(List<FractionTable> slopes, double[] information) {
        Coordinates coordinates = trajectory.coordinates();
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
        double byLogSd = trajectory.slope(sdCoordinate) / trajectory.parameter(sdIndex);
        information[sdCoordinate * (n + 1)] += filter.expect(work) * byLogSd * byLogSd;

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
                information[i * n + j] += Sample.dot(whitened[i], whitened[j]);
            }
        }
    }

    /** Draws the deviation given the VAFs. Where the point gives them no likelihood, there is none. */
    SerialPath draw(Noise.Level level, RandomGenerator random) {
        return Double.isFinite(log(level)) ? filter.draw(random) : SerialPath.NONE;
    }
}
