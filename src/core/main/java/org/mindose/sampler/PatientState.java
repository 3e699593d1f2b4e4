package org.mindose.sampler;

import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.mindose.approximation.LatentLikelihood;
import org.mindose.approximation.Linearisation;
import org.mindose.approximation.Mixture;
import org.mindose.approximation.TransportMap;
import org.mindose.model.Noise;
import org.mindose.numerics.Sample;
import org.mindose.population.PatientDistribution;
import org.mindose.population.Population;

/** One patient in one subgroup, in one chain: their scores, and their part in a Hamiltonian trajectory. */
final class PatientState {
    /** The mixture's average counts as this many linearisations along the chain. */
    private static final int WEIGHT_OF_MIXTURE = 4;

    final double[] scores;
    final Momentum momentum;

    private final Mixture mixture;
    private final LatentLikelihood likelihood;
    private final Linearisation site;
    private final Linearisation average;
    private final Linearisation expansion;

    /** The number of expansions in the average. */
    private final double[] count = {0};

    private final TransportMap map;

    /** The scores where the trajectory has got to. */
    private final double[] reached;

    PatientState(Mixture mixture) {
        this.mixture = mixture;
        likelihood = mixture.likelihood();
        int n = likelihood.size();
        scores = new double[n];
        reached = new double[n];
        momentum = new Momentum(Sample.repeated(1, n));
        site = new Linearisation(likelihood);
        average = new Linearisation(likelihood);
        expansion = new Linearisation(likelihood);
        map = new TransportMap(site, n);
    }

    LatentLikelihood likelihood() {
        return likelihood;
    }

    PatientDistribution law(Population population) {
        return likelihood.law(population);
    }

    double[] latent(Population population) {
        double[] latent = new double[scores.length];
        law(population).toLatent(scores, latent);
        return latent;
    }

    /** Starts a trajectory in the white coordinates of the current point. */
    void launch(Population population, RandomGenerator random) {
        map.condition(law(population));
        map.toWhite(scores, momentum.position);
        momentum.draw(random);
    }

    /** Finds the force where the trajectory has got to, and says whether that point is finite. The population gathers that on θ. */
    boolean feel(Population population, Noise.Level noise, double[] spare) {
        PatientDistribution law = law(population);
        map.condition(law);
        map.fromWhite(momentum.position, reached);
        if (!likelihood.moveTo(reached, law)) {
            return false;
        }
        likelihood.pullBack(law, noise, momentum.force);
        map.pullBack(law, reached, 1, momentum.force, spare);
        population.gatherClassShare(likelihood.subgroup().resistant(), 1);
        momentum.scaleForce();
        return true;
    }

    /** Returns the patient's share of the log density at the point last felt. */
    double logDensity(Population population, Noise.Level noise) {
        return likelihood.log(law(population), noise)
                + likelihood.logClassShare(population)
                - Sample.squaredNorm(reached) / 2
                + Math.log(map.jacobian());
    }

    /** Moves the patient to the point last felt. */
    void accept() {
        System.arraycopy(reached, 0, scores, 0, scores.length);
    }

    /** Moves the likelihood to the current point; with {@code study}, it adds the expansion there to the next linearisation. */
    void settle(Population population, Noise.Level noise, boolean study) {
        PatientDistribution law = law(population);
        likelihood.moveTo(scores, law);
        if (study) {
            expansion.expand(likelihood, law, noise);
            average.blend(expansion, 1 / ++count[0]);
        }
    }

    /** Puts the average in use, once the mixture has been learned. */
    void retune() {
        mixture.average(site);
        site.blend(average, count[0] / (count[0] + WEIGHT_OF_MIXTURE));
        count[0] = 0;
        momentum.retune(true);
    }

    Stream<double[]> state() {
        return Stream.of(Stream.of(scores, count), site.state(), average.state(), momentum.state())
                .flatMap(Function.identity());
    }
}
