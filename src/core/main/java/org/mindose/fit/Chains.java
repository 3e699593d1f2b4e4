package org.mindose.fit;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.cohort.Cohort;
import org.mindose.model.Noise;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;
import org.mindose.population.Hierarchy;
import org.mindose.population.Position;
import org.mindose.sampler.Chain;
import org.mindose.sampler.GibbsChain;
import org.mindose.sampler.PopulationChain;
import org.mindose.screen.CohortMaximum;
import org.mindose.screen.Optimum;
import org.mindose.screen.PopulationEstimate;

/** Makes a fit's chains, from scattered starts or from given ones. */
public record Chains(Variables variables, FitSettings settings, Workers workers) {
    /** Starts around the estimate of the population that a screen has found, if there is one, and otherwise finds the same one. */
    public List<Chain> around(Optional<Position> screened) {
        Position estimate = screened.orElseGet(
                () -> new PopulationEstimate(variables.model(), variables.cohort(), variables.noise()).position());
        return from(IntStream.range(0, settings.chains())
                .mapToObj(c -> scattered(estimate, settings.stream(variables.model(), c, "scatter")))
                .toList());
    }

    /** Starts a single chain near an estimate of the population, with random numbers that do not depend on the model's name. */
    public Chain near(Position estimate) {
        RandomGenerator random = Seeds.stream(settings.seed(), "single chain");
        Position start = start(variables.hierarchy().typical(), estimate, estimate.noise());
        return new PopulationChain(variables.hierarchy(), variables.cohort(), variables.noise(), start, random);
    }

    /** Starts one chain from each position, which may lack the patients. */
    public List<Chain> from(List<Position> starts) {
        settings.method().requireFits(variables.model());
        Hierarchy hierarchy = variables.hierarchy();
        Cohort cohort = variables.cohort();
        Noise noise = variables.noise();
        if (settings.method() == Method.PAPER) {
            List<Optimum> optima = CohortMaximum.find(
                            variables.model(), cohort, noise, Method.PAPER.maximiser(), settings.seed())
                    .optima();
            return starts.stream()
                    .<Chain>map(start -> new GibbsChain(hierarchy, cohort, noise, start, optima))
                    .toList();
        }
        return workers.map(
                starts.size(),
                c -> new PopulationChain(
                        hierarchy, cohort, noise, starts.get(c), settings.stream(variables.model(), c, "start")));
    }

    /**
     * Returns the mean of the estimate, the priors' mean and a draw from the priors. That is far wider than the posterior, and well
     * away from a spread of zero. The paper starts its laws from the priors alone, and its patients from their maxima.
     */
    private Position scattered(Position estimate, RandomGenerator random) {
        Hierarchy hierarchy = variables.hierarchy();
        double[] theta = hierarchy.drawFromPrior(random);
        double[] noise = variables.noise().near(estimate.noise(), random);
        if (settings.method() == Method.PAPER) {
            return new Position(theta, noise, List.of());
        }
        return start(theta, estimate, noise);
    }

    /** Returns the mean of some θ, the priors' mean and an estimate. It overwrites that θ. */
    private Position start(double[] theta, Position estimate, double[] noise) {
        Hierarchy hierarchy = variables.hierarchy();
        Hierarchy screened = hierarchy.withFlatStart();
        double[] found = screened.fromDraw(estimate.theta());
        double[] typical = hierarchy.typical();
        for (int a = 0; a < theta.length; a++) {
            int place = screened.names().indexOf(hierarchy.names().get(a));
            theta[a] = (theta[a] + typical[a] + (place < 0 ? typical[a] : found[place])) / 3;
        }
        return new Position(hierarchy.toDraw(theta), noise, estimate.patients());
    }
}
