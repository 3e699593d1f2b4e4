package org.mindose.dose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.cohort.Patient;
import org.mindose.diagnostics.ConvergenceDiagnostics;
import org.mindose.fit.FitSettings;
import org.mindose.fit.FitVariables;
import org.mindose.fit.Posterior;
import org.mindose.model.Model;
import org.mindose.numerics.SampleStatistics;
import org.mindose.population.HierarchicalModel;
import org.mindose.population.Population;

/**
 * The posterior of the population's parameters, without any patient's data.
 *
 * @param thetas the draws of the hierarchy's parameters θ
 * @param noise the matching draws of the estimated noise parameters
 */
public record PopulationPosterior(HierarchicalModel hierarchy, List<double[]> thetas, List<double[]> noise) {
    /** The number of new patients drawn for a curve, whose Monte Carlo error is then under 0.004. */
    public static final int NEW_PATIENTS = 20_000;

    public static PopulationPosterior of(Posterior posterior) {
        FitVariables variables = posterior.variables();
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

    /**
     * Returns a single population, in which each mean and each variance is its posterior mean. This is the paper's
     * equation 15.
     */
    public PopulationPosterior pluggedIn() {
        int meanCount = hierarchy.varyingValues().length;
        double[] theta = hierarchy.meanOfDraws(thetas);
        // In θ, the standard deviations follow the means.
        for (int a = meanCount; a < 2 * meanCount; a++) {
            int sd = a;
            theta[sd] = Math.sqrt(thetas.stream()
                    .mapToDouble(draw -> draw[sd] * draw[sd])
                    .average()
                    .orElseThrow());
        }
        return new PopulationPosterior(hierarchy, List.of(theta), noise.subList(0, 1));
    }

    /**
     * Returns the index of the draw of θ from which the i-th of {@code count} new patients is drawn. The patients are
     * divided evenly among the draws.
     */
    public int thetaIndexOf(int i, int count) {
        return (int) ((long) i * thetas.size() / count);
    }

    /**
     * Draws the parameter values of new patients, who take the clones and covariates of each template in turn. The
     * templates' measurements are ignored.
     */
    public List<double[]> newPatients(List<Patient> templates, int count, RandomGenerator random) {
        Population population = new Population(hierarchy);
        List<double[]> values = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            if (i == 0 || thetaIndexOf(i, count) > thetaIndexOf(i - 1, count)) {
                population.setFromDraw(thetas.get(thetaIndexOf(i, count)));
            }
            values.add(population.draw(templates.get(i % templates.size()), random));
        }
        return values;
    }

    /**
     * Returns the median bulk ESS over the elements of θ, and at least 1. It assumes that the draws are stored chain
     * after chain.
     */
    public double effectiveSize() {
        int length = thetas.size() / FitSettings.CHAINS;
        double[] sizes = new double[length == 0 ? 0 : hierarchy.size()];
        for (int a = 0; a < sizes.length; a++) {
            double[][] chains = new double[FitSettings.CHAINS][length];
            for (int c = 0; c < chains.length; c++) {
                for (int t = 0; t < length; t++) {
                    chains[c][t] = thetas.get(c * length + t)[a];
                }
            }
            sizes[a] = ConvergenceDiagnostics.of(chains).essBulk();
        }
        double size = SampleStatistics.median(sizes);
        return size > 1 ? size : 1;
    }

    /** Returns these draws of θ with the noise of another population, which was fitted to the assay at hand. */
    public PopulationPosterior withNoiseOf(PopulationPosterior other) {
        return new PopulationPosterior(
                hierarchy,
                thetas,
                IntStream.range(0, thetas.size())
                        .mapToObj(t -> other.noise.get(other.thetaIndexOf(t, thetas.size())))
                        .toList());
    }
}
