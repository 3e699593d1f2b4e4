package org.mindose.approximation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.mindose.model.Noise;
import org.mindose.numerics.Cholesky;
import org.mindose.numerics.FisherScoring;
import org.mindose.numerics.Sample;
import org.mindose.population.PatientDistribution;

/** Laplace's approximation of one patient with one set of clones: a mode, and the {@link Linearisation} there. Not thread-safe. */
public final class Laplace {
    private static final double TOLERANCE = 0.02;
    private static final int CANDIDATES = 24;

    /** No mode is sought further than this many standard deviations from the law's centre. */
    private static final double FURTHEST = 30;

    /** The step of a finite difference in the scores, and the most standard deviations by which a tilt may move the centre. */
    private static final double NUDGE = 1e-4;

    private static final double GREATEST_TILT = 2;

    private final LatentLikelihood likelihood;
    private final int n;
    private final Linearisation site;
    private final TransportMap map;
    private final FisherScoring scoring;

    /** The log-likelihood over the stand-in, where that was expanded. */
    private double offset;

    /** Some scores, and the log posterior there. */
    public record Mode(double[] scores, double value) {
        private static final Comparator<Mode> BEST_FIRST = Comparator.comparingDouble(mode -> -mode.value);
    }

    public Laplace(LatentLikelihood likelihood) {
        this.likelihood = likelihood;
        n = likelihood.size();
        site = new Linearisation(likelihood);
        map = new TransportMap(site, n);
        scoring =
                new FisherScoring(Sample.repeated(-FURTHEST, n), Sample.repeated(FURTHEST, n), Sample.repeated(0.3, n));
    }

    public LatentLikelihood likelihood() {
        return likelihood;
    }

    /** Climbs from some latent vectors and from the likeliest of some random ones, and returns the ends, the highest first. */
    public List<Mode> search(
            PatientDistribution law, Noise.Level noise, List<double[]> known, int fresh, RandomGenerator random) {
        FisherScoring.Objective posterior = posterior(law, noise);
        List<Mode> candidates = new ArrayList<>();
        for (int i = 0; i < CANDIDATES; i++) {
            double[] v = new double[n];
            Arrays.setAll(v, j -> candidates.isEmpty() ? 0 : random.nextGaussian());
            candidates.add(new Mode(v, likelihood.log(v, law, noise)));
        }
        candidates.sort(Mode.BEST_FIRST);
        List<Mode> modes = new ArrayList<>();
        known.stream()
                .map(latent -> scores(law, latent))
                .forEach(v -> modes.add(new Mode(v, scoring.climb(posterior, v, TOLERANCE))));
        candidates.stream()
                .limit(fresh)
                .forEach(start -> modes.add(new Mode(start.scores, scoring.climb(posterior, start.scores, TOLERANCE))));
        modes.sort(Mode.BEST_FIRST);
        return modes;
    }

    private double[] scores(PatientDistribution law, double[] latent) {
        double[] v = new double[n];
        law.toScores(latent, v);
        Arrays.setAll(v, i -> Math.max(-FURTHEST, Math.min(FURTHEST, v[i])));
        return v;
    }

    /** Follows the mode after the law or the noise has changed a little, and expands the likelihood there. */
    public void follow(PatientDistribution law, Noise.Level noise) {
        double[] held = scores(law, likelihood.latent());
        map.condition(law);
        double[] predicted = map.centre.clone();
        FisherScoring.Objective posterior = posterior(law, noise);
        double[] v = posterior.at(held) > posterior.at(predicted) ? held : predicted;
        scoring.follow(posterior, v, TOLERANCE);
        expand(v, law, noise);
    }

    /** Expands the likelihood at some scores. */
    public void expand(double[] v, PatientDistribution law, Noise.Level noise) {
        double log = likelihood.log(v, law, noise);
        site.expand(likelihood, law, noise);
        offset = log - site.log(site.point);
    }

    /**
     * Tilts the last expansion by the slope of the approximation's log volume, which moves its centre from the mode towards the mean.
     * Without that term an estimate of θ stops short of the maximum of Laplace's approximation wherever the likelihood is skewed.
     */
    public void tilt(PatientDistribution law, Noise.Level noise) {
        double[] mode = scores(law, likelihood.latent());
        double[] slope = new double[n];
        for (int i = 0; i < n; i++) {
            double[] v = mode.clone();
            v[i] += NUDGE;
            slope[i] = logVolume(v, law, noise);
        }
        int serial = law.sharedSerialSd();
        double alongSerial = serial < 0 ? 0 : law.nudged(serial, NUDGE, () -> logVolume(mode, law, noise));
        double here = logVolume(mode, law, noise);
        if (serial >= 0) {
            // The size of a serial deviation acts mostly through the volume, which no other shared value does.
            site.shift[serial] += (alongSerial - here) / NUDGE;
            offset -= (alongSerial - here) / NUDGE * site.point[serial];
        }
        Arrays.setAll(slope, i -> (slope[i] - here) / NUDGE);
        double[] white = slope.clone();
        Cholesky.forward(map.factor, n, white);
        double trusted = Math.min(1, GREATEST_TILT / Math.sqrt(Sample.squaredNorm(white)));
        for (int i = n - 1; i >= 0 && trusted > 0; i--) {
            double alongLine = slope[i] / law.scale(i);
            slope[law.partner(i)] -= law.cross(i) * alongLine;
            site.shift[i] += trusted * alongLine;
            offset -= trusted * alongLine * site.point[i];
        }
    }

    private double logVolume(double[] v, PatientDistribution law, Noise.Level noise) {
        expand(v, law, noise);
        map.condition(law);
        return Math.log(map.jacobian());
    }

    private FisherScoring.Objective posterior(PatientDistribution law, Noise.Level noise) {
        double[] last = new double[n];
        return new FisherScoring.Objective() {
            @Override
            public double at(double[] v) {
                System.arraycopy(v, 0, last, 0, n);
                return likelihood.log(v, law, noise) - Sample.squaredNorm(v) / 2;
            }

            @Override
            public void differentiate(double[] score, double[] information) {
                site.expand(likelihood, law, noise);
                map.standardise(law);
                System.arraycopy(map.factor, 0, information, 0, n * n);
                for (int i = 0; i < n; i++) {
                    score[i] = map.centre[i];
                    for (int j = 0; j < n; j++) {
                        score[i] -= Cholesky.symmetric(information, n, i, j) * last[j];
                    }
                }
            }
        };
    }

    /** Returns the log marginal likelihood of the stand-in under any law. */
    public double logMarginal(PatientDistribution law) {
        map.condition(law);
        law.toLine(map.centre, site.point);
        return offset + site.log(site.point) - Sample.squaredNorm(map.centre) / 2 + Math.log(map.jacobian());
    }

    /** Lets the law gather a multiple of the derivatives of the last {@link #logMarginal}. */
    public void pullBack(PatientDistribution law, double weight) {
        double[] v = map.centre;
        for (int i = 0; i < site.point.length; i++) {
            double by = weight * (site.shift[i] - site.precisionTimes(i, site.point));
            law.gatherLine(i, by, i < n ? by * v[i] : 0, i < n ? by * v[law.partner(i)] : 0);
        }
        map.pullBack(law, v, weight, new double[n], new double[n * n]);
    }

    /** Returns the expected log-likelihood under the approximation, as a function of the noise. Call it right after an expansion. */
    public ToDoubleFunction<Noise.Level> expectedLogLikelihood(PatientDistribution law) {
        map.condition(law);
        int m = site.point.length;
        double[] covariance = new double[m * m];
        for (int k = 0; k < n; k++) {
            double[] v = new double[n];
            v[k] = 1;
            Cholesky.backward(map.factor, n, v);
            double[] x = new double[m];
            for (int i = 0; i < n; i++) {
                x[law.place(i)] = law.slopeAlongLine(i, likelihood.latent())
                        * (law.scale(i) * v[i] + law.cross(i) * v[law.partner(i)]);
            }
            for (int i = 0; i < m; i++) {
                for (int j = 0; j <= i; j++) {
                    covariance[i * m + j] += (i == j ? 1 : 2) * x[i] * x[j];
                }
            }
        }
        double[] score = new double[m];
        double[] information = new double[m * m];
        return noise -> {
            likelihood.inner().differentiate(noise, score, information);
            return likelihood.inner().log(noise) - Sample.dot(covariance, information) / 2;
        };
    }
}
