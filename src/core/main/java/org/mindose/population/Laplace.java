package org.mindose.population;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.mindose.model.Coordinates;
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.Cholesky;
import org.mindose.numerics.FisherScoring;
import org.mindose.numerics.Seeds;

/** One patient's mode under a population law, and the Gaussian approximation there. Not thread-safe. */
public final class Laplace {
    private static final double TOLERANCE = 0.02;
    private static final int CANDIDATES = 12;

    private final PatientLikelihood likelihood;
    private final Coordinates coordinates;
    private final FisherScoring scoring;
    private final Site site;
    private final TransportMap transport;
    private final double[] mode;

    public Laplace(PatientLikelihood likelihood, double[] start) {
        this.likelihood = likelihood;
        coordinates = likelihood.coordinates();
        scoring = coordinates.newFisherScoring();
        site = new Site(start.length);
        transport = new TransportMap(coordinates, site);
        mode = start.clone();
    }

    /** Climbs from the last mode and expands the likelihood there. */
    public void update(Law law, Noise.Level noise) {
        scoring.follow(posterior(likelihood, law, noise), mode, TOLERANCE);
        expand(noise);
    }

    /** Does the same from the population's centre and from the best of some of its draws, and keeps the highest mode. */
    public void restart(Law law, Noise.Level noise) {
        FisherScoring.Objective posterior = posterior(likelihood, law, noise);
        double best = scoring.follow(posterior, mode, TOLERANCE);
        double[] centre = mode.clone();
        for (int j = 0; j < centre.length; j++) {
            centre[j] = j < coordinates.clones()
                    ? Math.max(-5, Math.min(1, mode[j]))
                    : law.quantile(coordinates.valueIndex(j), 0.5);
        }
        RandomGenerator random = Seeds.stream(0, "restart");
        double[] likeliest = centre;
        double highest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < CANDIDATES; i++) {
            double[] x = law.draw(coordinates, random);
            for (int c = 0; c < coordinates.clones(); c++) {
                x[c] += centre[c];
            }
            double value = posterior.at(x);
            if (value > highest) {
                highest = value;
                likeliest = x;
            }
        }
        for (double[] x : List.of(centre, likeliest)) {
            Arrays.setAll(x, j -> j < coordinates.clones() ? Math.max(-9, Math.min(5, x[j])) : x[j]);
            double value = scoring.climb(posterior, x, TOLERANCE, new FisherScoring.Peak(mode, best));
            if (value > best) {
                best = value;
                System.arraycopy(x, 0, mode, 0, mode.length);
            }
        }
        expand(noise);
    }

    private void expand(Noise.Level noise) {
        likelihood.log(mode, noise);
        site.expand(likelihood, noise, mode, site.bend());
    }

    /** Returns a patient's log posterior under a law, as something to maximise. */
    public static FisherScoring.Objective posterior(PatientLikelihood likelihood, Law law, Noise.Level noise) {
        Coordinates coordinates = likelihood.coordinates();
        return new FisherScoring.Objective() {
            private final double[] last = new double[coordinates.size()];

            @Override
            public double at(double[] x) {
                System.arraycopy(x, 0, last, 0, x.length);
                return likelihood.log(x, noise) + law.logDensity(coordinates, x);
            }

            @Override
            public void differentiate(double[] score, double[] information) {
                likelihood.differentiate(noise, score, information);
                law.addScore(coordinates, last, score);
                StartPrior.addInformation(coordinates.clones(), last, information);
                for (int j = coordinates.clones(); j < last.length; j++) {
                    information[j * last.length + j] += law.precision(coordinates.valueIndex(j));
                }
            }
        };
    }

    /** Returns the expected log-likelihood under the approximation, as a function of the noise. */
    ToDoubleFunction<Noise.Level> expectedLogLikelihood() {
        int n = mode.length;
        double[][] covariance = new double[n][n];
        for (int j = 0; j < n; j++) {
            transport.covarianceColumn(j, covariance[j]);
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

    public TransportMap transport() {
        return transport;
    }

    public double[] mode() {
        return mode.clone();
    }
}
