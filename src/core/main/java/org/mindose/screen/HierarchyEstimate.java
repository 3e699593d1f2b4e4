package org.mindose.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.hierarchy.Hierarchy;
import org.mindose.marginal.Proposal;
import org.mindose.mcmc.HierarchyChain;
import org.mindose.model.Coordinates;
import org.mindose.model.Model;
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.FisherScoring;
import org.mindose.numerics.Seeds;

/**
 * The population of a model whose laws are not the paper's: the mean of a short chain. The clones start from the paper's
 * flat prior, since a fitted law for η would by itself win a model the weight.
 *
 * @param theta as draws hold it
 * @param patients each one's values at the end of the chain
 */
record HierarchyEstimate(Hierarchy hierarchy, double[] theta, double[] noise, List<double[]> patients) {
    private static final int[] WINDOWS = {10, 10, 15, 20, 30, 45};
    private static final int DRAWS = 100;
    private static final double TOLERANCE = 1e-3;

    static HierarchyEstimate of(Model model, Cohort cohort, Noise noise, long seed) {
        Hierarchy hierarchy = new Hierarchy(model, cohort.clones(), cohort.covariates()).withFlatStart();
        RandomGenerator random = Seeds.stream(seed, "screen", model.name());
        HierarchyChain chain = new HierarchyChain(hierarchy, cohort, noise, random);
        for (int sweeps : WINDOWS) {
            for (int sweep = 0; sweep < sweeps; sweep++) {
                chain.sweep(random, true);
            }
            chain.retune();
        }
        List<double[]> thetas = new ArrayList<>();
        List<double[]> noises = new ArrayList<>();
        for (int sweep = 0; sweep < DRAWS; sweep++) {
            chain.sweep(random, false);
            thetas.add(hierarchy.toDraw(chain.theta()));
            noises.add(chain.noise());
        }
        return new HierarchyEstimate(hierarchy, hierarchy.meanOfDraws(thetas), noise.mean(noises), chain.values());
    }

    /** Returns the number of free population parameters; the shares sum to 1, and count only where they are used. */
    int parameters(Cohort cohort) {
        return hierarchy.parameters().size()
                + noise.length
                + cohort.patients().stream()
                        .mapToInt(patient -> hierarchy.cloneSets(patient).size() - 1)
                        .max()
                        .orElse(0);
    }

    /** Returns the number of values that a patient with these clones does not share. */
    int ownValues(List<Clone> clones) {
        return (int) Arrays.stream(hierarchy.model().valuesOf(clones))
                .filter(k -> hierarchy.sharedOf(k) < 0)
                .count();
    }

    MarginalLikelihood marginal(Cohort cohort, Noise noiseModel, long seed) {
        return MarginalLikelihood.product(IntStream.range(0, cohort.size())
                .mapToObj(i -> {
                    Patient patient = cohort.patients().get(i);
                    RandomGenerator random = Seeds.stream(seed, "marginal", patient.id());
                    Proposal proposal = Proposal.of(hierarchy, patient, noiseModel, patients.get(i));
                    proposal.learn(theta, noiseModel.at(noise), random);
                    return MarginalLikelihood.of(proposal, random.nextLong());
                })
                .toList());
    }

    /** Returns the peak of patient i's log-likelihood that is nearest to the chain, with the shared values held. */
    double maximum(int i, PatientLikelihood likelihood, Noise.Level level) {
        Coordinates coordinates = likelihood.coordinates();
        double[] x = coordinates.fromValues(patients.get(i));
        double[] held = coordinates.fromValues(
                Arrays.copyOf(hierarchy.centre(theta), hierarchy.model().size()));
        double[] lower = coordinates.searchLower();
        double[] upper = coordinates.searchUpper();
        for (int j = 0; j < x.length; j++) {
            if (hierarchy.sharedOf(coordinates.valueIndex(j)) >= 0) {
                lower[j] = held[j];
                upper[j] = held[j];
            }
            x[j] = Math.max(lower[j], Math.min(upper[j], x[j]));
        }
        return new FisherScoring(lower, upper, coordinates.filled(0.05, 1))
                .climb(likelihood.objective(level), x, TOLERANCE);
    }
}
