package org.mindose.hierarchy;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.mindose.api.Clone;
import org.mindose.cohort.Patient;
import org.mindose.model.Noise;
import org.mindose.numerics.Sample;

/** A {@link Mixture} for each set of clones that a patient may have, and the chance of proposing from each. Not thread-safe. */
public final class CloneMixtures {
    /** An explanation that looks poor still gets this part of an even share, so that it is never lost. */
    private static final double EVEN = 0.3;

    private final List<Mixture> mixtures;
    private final double[] chances;

    public CloneMixtures(Population population, Patient patient, Noise noise) {
        Hierarchy hierarchy = population.hierarchy();
        mixtures = hierarchy.cloneSets(patient).stream()
                .map(set -> new Mixture(
                        new LatentLikelihood(hierarchy.model(), patient, set, noise),
                        population.law(set).size()))
                .toList();
        chances = new double[mixtures.size()];
    }

    public List<Mixture> mixtures() {
        return mixtures;
    }

    public List<Clone> clones(int set) {
        return mixtures.get(set).likelihood().clones();
    }

    /** Learns every mixture, given any points that are known to lie in each one's posterior. */
    public void learn(
            Population population, Noise.Level noise, IntFunction<List<double[]>> known, RandomGenerator random) {
        double[] logs = new double[chances.length];
        Arrays.setAll(
                logs, set -> mixtures.get(set).learn(population.law(clones(set)), noise, known.apply(set), random));
        double total = Sample.logSumExp(logs);
        double even = Double.isFinite(total) ? EVEN : 1;
        Arrays.setAll(
                chances, set -> even / chances.length + (even < 1 ? (1 - even) * Math.exp(logs[set] - total) : 0));
    }

    public void condition(Population population) {
        for (int set = 0; set < chances.length; set++) {
            mixtures.get(set).condition(population.law(clones(set)));
        }
    }

    /** Draws the set of clones to propose from. */
    public int choose(RandomGenerator random) {
        double left = random.nextDouble();
        int set = 0;
        while (set + 1 < chances.length && left >= chances[set]) {
            left -= chances[set++];
        }
        return set;
    }

    /** Returns the log importance weight of a point, without the population's share of its clones. */
    public double logWeight(int set, double[] u, Population population, Noise.Level noise) {
        return mixtures.get(set).logWeight(u, population.law(clones(set)), noise) - Math.log(chances[set]);
    }

    /** Returns {@link #logWeight} for many points of one set, in a batch. */
    public double[] logWeights(int set, List<double[]> points, Population population, Noise.Level noise) {
        Mixture mixture = mixtures.get(set);
        PatientLaw law = population.law(clones(set));
        double[] logs = points.stream()
                .mapToDouble(u -> mixture.logRatio(u, law) - Math.log(chances[set]))
                .toArray();
        mixture.likelihood().addLogs(points, law, noise, logs);
        return logs;
    }

    public Stream<double[]> state() {
        return Stream.concat(Stream.of(chances), mixtures.stream().flatMap(Mixture::state));
    }
}
