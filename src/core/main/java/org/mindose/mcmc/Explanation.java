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

/** One patient with one set of clones, in one chain: their latent vector, and their part in a Hamiltonian trajectory. */
final class Explanation {
    private static final double[] NO_INFORMATION = {};
    /** The mixture's average counts as this many linearisations along the chain. */
    private static final int WEIGHT_OF_MIXTURE = 4;

    final double[] u;
    final Metric metric;

    private final Mixture mixture;
    /** The patient's covariates. */
    private final double[] row;

    private final LatentLikelihood likelihood;
    private final Linearisation site;
    private final Linearisation average;
    private final Linearisation expansion;
    /** The number of expansions in the average. */
    private final double[] count = {0};

    private final AffineMap map;
    private final double[] z;
    private final double[] trial;
    private final double[] score;
    private final double[] scratch;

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
        z = new double[n];
        trial = new double[n];
        score = new double[likelihood.size()];
        scratch = new double[n * n];
    }

    LatentLikelihood likelihood() {
        return likelihood;
    }

    PatientLaw law(Population population) {
        return population.focus(row).law(likelihood.clones());
    }

    /** Finds the white coordinates of the current point, from which a trajectory starts. */
    void whiten(Population population) {
        map.condition(law(population));
        map.toWhite(u, z);
    }

    /** Returns the patient's share of the log density where a trajectory has got to, and finds the forces there. */
    double feel(Population population, Noise.Level noise) {
        PatientLaw law = law(population);
        map.condition(law);
        map.fromWhite(z, trial);
        double log = likelihood.log(trial, law, noise) + law.logDensity(trial) + Math.log(map.jacobian());
        if (Double.isFinite(log)) {
            likelihood.differentiate(law, noise, score, NO_INFORMATION);
            map.pullBack(trial, law, score, metric.force, scratch);
            metric.scaleForce();
        }
        return log;
    }

    void launch(RandomGenerator random) {
        metric.launch(z, random);
    }

    void drift(double time) {
        metric.drift(time, z);
    }

    /** Accepts the end of the last trajectory. */
    void accept() {
        System.arraycopy(trial, 0, u, 0, u.length);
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
