package org.mindose.population;

import org.mindose.numerics.Cholesky;
import org.mindose.model.Coordinates;
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.Scoring;
import java.util.function.ToDoubleFunction;
/** One patient's mode under a population law, and the Gaussian approximation there. Not thread-safe. */
public final class Laplace {
    private static final double TOLERANCE = 0.02;

    private final PatientLikelihood likelihood;
    private final Coordinates coordinates;
    private final Scoring scoring;
    private final Site site;
    private final Conditional conditional;
    private final double[] mode;

    public Laplace(PatientLikelihood likelihood, double[] start) {
        this.likelihood = likelihood;
        coordinates = likelihood.coordinates();
        scoring = coordinates.newScoring();
        site = new Site(start.length);
        conditional = new Conditional(coordinates, site);
        mode = start.clone();
    }

    /** Climbs from the last mode and expands the likelihood there. */
    public void update(Law law, Noise.Level noise) {
        scoring.climb(posterior(law, noise), mode, TOLERANCE, Double.NEGATIVE_INFINITY);
        expand(noise);
    }

    /** Does the same from the population's centre too, and keeps the higher mode. */
    public void restart(Law law, Noise.Level noise) {
        Scoring.Objective posterior = posterior(law, noise);
        double best = scoring.climb(posterior, mode, TOLERANCE, Double.NEGATIVE_INFINITY);
        double[] centre = mode.clone();
        for (int j = 0; j < centre.length; j++) {
            centre[j] = j < coordinates.clones() ? Math.max(-5, Math.min(1, mode[j])) : law.quantile(coordinates.valueIndex(j), 0.5);
        }
        if (scoring.climb(posterior, centre, TOLERANCE, best) > best) {
            System.arraycopy(centre, 0, mode, 0, mode.length);
        }
        expand(noise);
    }

    private void expand(Noise.Level noise) {
        likelihood.log(mode, noise);
        site.expand(likelihood, noise, mode);
    }

    private Scoring.Objective posterior(Law law, Noise.Level noise) {
        return new Scoring.Objective() {
            private double[] last = mode;

            @Override
            public double at(double[] x) {
                last = x.clone();
                return likelihood.log(x, noise) + law.logDensity(coordinates, x);
            }

            @Override
            public void differentiate(double[] score, double[] information) {
                likelihood.differentiate(noise, score, information);
                StartPrior.differentiate(coordinates.clones(), last, score, information);
                for (int j = coordinates.clones(); j < last.length; j++) {
                    int k = coordinates.valueIndex(j);
                    score[j] -= (last[j] - law.mean(k)) * law.precision(k);
                    information[j * last.length + j] += law.precision(k);
                }
            }
        };
    }

    /** Returns the expected log-likelihood under the approximation, as a function of the noise. */
    ToDoubleFunction<Noise.Level> expectedLogLikelihood() {
        int n = mode.length;
        double[][] covariance = new double[n][n];
        for (int j = 0; j < n; j++) {
            conditional.covarianceColumn(j, covariance[j]);
        }
        double[] score = new double[n];
        double[] information = new double[n * n];
        return noise -> {
            likelihood.differentiate(noise, score, information);
            double trace = 0;
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    trace += covariance[i][j] * Cholesky.symmetric(information, n, i, j);
                }
            }
            return likelihood.log(noise) - trace / 2;
        };
    }

    public PatientLikelihood likelihood() {
        return likelihood;
    }

    public Site site() {
        return site;
    }

    public Conditional conditional() {
        return conditional;
    }

    public double[] mode() {
        return mode.clone();
    }
}
