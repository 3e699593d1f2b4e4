package org.mindose.mcmc;

import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.mindose.hierarchy.AffineMap;
import org.mindose.hierarchy.LatentLikelihood;
import org.mindose.hierarchy.Linearisation;
import org.mindose.hierarchy.Mixture;
import org.mindose.hierarchy.PatientLaw;
import org.mindose.hierarchy.Population;
import org.mindose.model.Noise;

/** One patient with one set of clones, in one chain: their latent vector, and the map and metric by which it moves. */
final class Explanation {

    /** The mixture's average counts as this many linearisations along the chain. */
    private static final int WEIGHT_OF_MIXTURE = 4;

    private static final int SLIDES = 6;

    final double[] u;
    final Metric metric;

    private final Mixture mixture;
    /** The patient's covariates. */
    final double[] row;

    private final LatentLikelihood likelihood;
    final Linearisation site;
    private final Linearisation average;
    private final Linearisation expansion;
    /** The number of expansions in the average. */
    private final double[] count = {0};

    private final AffineMap map;

    Explanation(Mixture mixture, int n, double[] row) {
        this.row = row;
        this.mixture = mixture;
        likelihood = mixture.likelihood();
        u = new double[n];
        metric = new Metric(DoubleStream.generate(() -> 1).limit(n).toArray());
        site = new Linearisation(likelihood.size());
        average = new Linearisation(likelihood.size());
        expansion = new Linearisation(likelihood.size());
        map = new AffineMap(site, n);
    }

    LatentLikelihood likelihood() {
        return likelihood;
    }

    PatientLaw law(Population population) {
        return population.focus(row).law(likelihood.clones());
    }

    /** Returns the log likelihood plus the log law at a point. */
    double logDensity(double[] at, Population population, Noise.Level noise) {
        PatientLaw law = law(population);
        return likelihood.log(at, law, noise) + law.logDensity(at);
    }

    /**
     * Takes random-walk steps on each coordinate that is in the bend of a bound, within that bend. The likelihood is nearly flat
     * there, which the map does not know, so a trajectory only crawls.
     */
    void slide(Population population, Noise.Level noise, RandomGenerator random) {
        PatientLaw law = law(population);
        double log = Double.NaN;
        for (int i = 0; i < u.length; i++) {
            for (int step = 0; step < SLIDES && law.isBent(i, u[i]); step++) {
                log = Double.isNaN(log) ? logDensity(u, population, noise) : log;
                double kept = u[i];
                u[i] += law.sd(i) * random.nextGaussian();
                double next = law.isBent(i, u[i]) ? logDensity(u, population, noise) : Double.NEGATIVE_INFINITY;
                if (next - log > -random.nextExponential()) {
                    log = next;
                } else {
                    u[i] = kept;
                }
            }
        }
    }

    /** Writes the white coordinates of the current point. */
    void whiten(Population population, double[] z) {
        map.condition(law(population));
        map.toWhite(u, z);
    }

    /** Adds the expansion at the likelihood's last point to the next linearisation. */
    void study(Population population, Noise.Level noise) {
        expansion.expand(likelihood, law(population), noise);
        average.blend(expansion, 1 / ++count[0]);
    }

    /** Puts the average in use, once the mixture has been learned. */
    void retune() {
        mixture.average(site);
        site.blend(average, count[0] / (count[0] + WEIGHT_OF_MIXTURE));
        count[0] = 0;
        metric.retune(true);
    }

    Stream<double[]> state() {
        return Stream.of(Stream.of(u, count), site.state(), average.state(), metric.state())
                .flatMap(Function.identity());
    }
}
