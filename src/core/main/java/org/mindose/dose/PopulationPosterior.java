package org.mindose.dose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.cohort.Patient;
import org.mindose.diagnostics.Convergence;
import org.mindose.fit.FitSettings;
import org.mindose.fit.Posterior;
import org.mindose.fit.Variables;
import org.mindose.model.Model;
import org.mindose.numerics.Sample;
import org.mindose.population.Hierarchy;
import org.mindose.population.Population;

/**
 * What a fit says of the population, without any patient's data.
 *
 * @param thetas draws of the hierarchy's θ
 * @param noise the draws of the estimated noise that go with them
 */
public record PopulationPosterior(Hierarchy hierarchy, List<double[]> thetas, List<double[]> noise) {
    /** The number of new patients drawn for a curve, whose Monte Carlo error is then under 0.004. */
    public static final int NEW_PATIENTS = 20_000;

    public static PopulationPosterior of(Posterior posterior) {
        Variables variables = posterior.variables();
        List<double[]> draws = posterior.draws();
        return new PopulationPosterior(
                variables.hierarchy(),
                draws.stream()
                        .map(draw -> Arrays.copyOf(draw, variables.hierarchy().size()))
                        .toList(),
                draws.stream().map(variables::noiseVector).toList());
    }

    public Model model() {
        return hierarchy.model();
    }

    /** Returns the one law with the posterior means of each mean and variance: the paper's equation 15. */
    public PopulationPosterior pluggedIn() {
        int laws = hierarchy.laws().length;
        double[] theta = hierarchy.meanOfDraws(thetas);
        for (int a = laws; a < 2 * laws; a++) {
            int at = a;
            theta[a] = Math.sqrt(thetas.stream()
                    .mapToDouble(draw -> draw[at] * draw[at])
                    .average()
                    .orElseThrow());
        }
        return new PopulationPosterior(hierarchy, List.of(theta), noise.subList(0, 1));
    }

    /** Returns which θ the i-th of some new patients is drawn from. */
    public int lawOf(int i, int count) {
        return (int) ((long) i * thetas.size() / count);
    }

    /** Draws the values of new patients like each of these in turn, whose measurements are not read. */
    public List<double[]> newPatients(List<Patient> like, int count, RandomGenerator random) {
        Population population = new Population(hierarchy);
        List<double[]> values = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            if (i == 0 || lawOf(i, count) > lawOf(i - 1, count)) {
                population.at(thetas.get(lawOf(i, count)));
            }
            values.add(population.draw(like.get(i % like.size()), random));
        }
        return values;
    }

    /** Returns the bulk ESS of the middle one of θ's elements, given that the draws come chain after chain. */
    public double effectiveSize() {
        int length = thetas.size() / FitSettings.CHAINS;
        double[] sizes = new double[length == 0 ? 0 : hierarchy.size()];
        Arrays.setAll(sizes, a -> {
            double[][] chains = new double[FitSettings.CHAINS][length];
            IntStream.range(0, chains.length)
                    .forEach(c -> Arrays.setAll(chains[c], t -> thetas.get(c * length + t)[a]));
            return Convergence.of(chains).essBulk();
        });
        double size = Sample.median(sizes);
        return size > 1 ? size : 1;
    }

    /** Returns these draws of θ with the noise of another population, which was fitted to the assay at hand. */
    public PopulationPosterior withNoiseOf(PopulationPosterior other) {
        return new PopulationPosterior(
                hierarchy,
                thetas,
                IntStream.range(0, thetas.size())
                        .mapToObj(t -> other.noise.get(other.lawOf(t, thetas.size())))
                        .toList());
    }
}
