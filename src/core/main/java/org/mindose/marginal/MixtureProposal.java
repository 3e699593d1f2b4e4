package org.mindose.marginal;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.cohort.Patient;
import org.mindose.hierarchy.CloneMixtures;
import org.mindose.hierarchy.Hierarchy;
import org.mindose.hierarchy.Mixture;
import org.mindose.hierarchy.Population;
import org.mindose.model.Noise;

/** Draws from {@link CloneMixtures}, so that the weights also sum over the sets of clones that a patient may have. */
final class MixtureProposal implements Proposal {
    private final Patient patient;
    private final Population population;
    private final CloneMixtures mixtures;
    private final double[] start;
    private final double[][] drawn;
    private Noise.Level level;
    private int set;

    MixtureProposal(Hierarchy hierarchy, Patient patient, Noise noise, double[] start) {
        this.patient = patient;
        this.start = start;
        population = new Population(hierarchy, new double[hierarchy.size()])
                .focus(hierarchy.effects().row(patient));
        mixtures = new CloneMixtures(population, patient, noise);
        drawn = mixtures.mixtures().stream().map(Mixture::mode).toArray(double[][]::new);
        level = noise.at(noise.typical());
    }

    @Override
    public void learn(double[] theta, Noise.Level noise, RandomGenerator random) {
        move(theta, noise);
        List<Clone> present = population.hierarchy().model().present(patient.clones(), start);
        mixtures.learn(
                population,
                noise,
                own -> mixtures.clones(own).equals(present)
                        ? List.of(population.law(present).latent(start))
                        : List.of(),
                random);
    }

    @Override
    public void condition(double[] theta, Noise.Level noise) {
        move(theta, noise);
        mixtures.condition(population);
    }

    private void move(double[] theta, Noise.Level noise) {
        population.set(population.hierarchy().fromDraw(theta));
        level = noise;
    }

    @Override
    public double draw(int i, RandomGenerator random) {
        propose(random);
        return mixtures.logWeight(set, drawn[set], population, level) + logShare(set);
    }

    @Override
    public double[] logWeights(int count, long seed) {
        SplittableRandom seeds = new SplittableRandom(seed);
        int[] sets = new int[count];
        double[][] points = new double[count][];
        for (int i = 0; i < count; i++) {
            propose(new SplittableRandom(seeds.nextLong()));
            sets[i] = set;
            points[i] = drawn[set].clone();
        }
        double[] logs = new double[count];
        for (int each = 0; each < drawn.length; each++) {
            int own = each;
            int[] places = IntStream.range(0, count).filter(i -> sets[i] == own).toArray();
            double[] ofSet = mixtures.logWeights(
                    own, Arrays.stream(places).mapToObj(i -> points[i]).toList(), population, level);
            for (int p = 0; p < places.length; p++) {
                logs[places[p]] = ofSet[p] + logShare(own);
            }
        }
        return logs;
    }

    private void propose(RandomGenerator random) {
        set = mixtures.choose(random);
        mixtures.mixtures().get(set).draw(population.law(mixtures.clones(set)), random, drawn[set]);
    }

    /** The other models take known clones as given, so the chance of having them is left out here too. */
    private double logShare(int own) {
        return drawn.length > 1 ? Math.log(population.hierarchy().share(mixtures.clones(own), population.theta())) : 0;
    }

    @Override
    public double[] values(RandomGenerator random) {
        return population.values(patient.clones(), mixtures.clones(set), drawn[set], random);
    }
}
