package org.mindose.fit;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.cohort.Cohort;
import org.mindose.model.NoiseModel;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;
import org.mindose.population.HierarchicalModel;
import org.mindose.population.ParameterPoint;
import org.mindose.sampler.Chain;
import org.mindose.sampler.GibbsChain;
import org.mindose.sampler.PopulationChain;
import org.mindose.screen.CohortMaximum;
import org.mindose.screen.Optimum;
import org.mindose.screen.PopulationEstimate;

/** Makes the Markov chains of a fit, from overdispersed starting points or from given ones. */
public record ChainFactory(FitVariables variables, FitSettings settings, Workers workers) {
    /**
     * Starts the chains at overdispersed points around the screen's estimate of the population. If none is given, it
     * computes that same estimate.
     */
    public List<Chain> startAround(Optional<ParameterPoint> screened) {
        ParameterPoint estimate = screened.orElseGet(
                () -> new PopulationEstimate(variables.model(), variables.cohort(), variables.noise()).position());
        return startFrom(IntStream.range(0, settings.chains())
                .mapToObj(c -> overdispersedStart(estimate, settings.stream(variables.model(), c, "scatter")))
                .toList());
    }

    /** Starts one chain near an estimate of the population. Its random numbers do not depend on the model's name. */
    public Chain startOneNear(ParameterPoint estimate) {
        RandomGenerator random = Seeds.stream(settings.seed(), "single chain");
        ParameterPoint start = averagedStart(variables.hierarchy().approximatePriorMean(), estimate, estimate.noise());
        return new PopulationChain(variables.hierarchy(), variables.cohort(), variables.noise(), start, random);
    }

    /** Starts one chain from each point. A point need not hold the patients' values. */
    public List<Chain> startFrom(List<ParameterPoint> starts) {
        settings.method().requireCanFit(variables.model());
        HierarchicalModel hierarchy = variables.hierarchy();
        Cohort cohort = variables.cohort();
        NoiseModel noise = variables.noise();
        if (settings.method() == FitMethod.PAPER) {
            List<Optimum> optima = CohortMaximum.find(
                            variables.model(), cohort, noise, FitMethod.PAPER.maximiser(), settings.seed())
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
     * Returns a start whose θ is the mean of the estimate, the prior mean and a draw from the prior. Such starts vary
     * far more than the posterior, but stay away from a standard deviation of zero. The paper's method instead draws θ
     * from the prior alone, and starts each patient at their maximum likelihood estimate.
     */
    private ParameterPoint overdispersedStart(ParameterPoint estimate, RandomGenerator random) {
        HierarchicalModel hierarchy = variables.hierarchy();
        double[] theta = hierarchy.drawFromPrior(random);
        double[] noise = variables.noise().perturb(estimate.noise(), random);
        if (settings.method() == FitMethod.PAPER) {
            return new ParameterPoint(theta, noise, List.of());
        }
        return averagedStart(theta, estimate, noise);
    }

    /**
     * Returns a start whose θ is the mean of a given θ, the prior mean and the screen's estimate. The prior mean
     * replaces the estimate for the distribution of η, which the screen does not estimate. The given θ is overwritten.
     */
    private ParameterPoint averagedStart(double[] theta, ParameterPoint estimate, double[] noise) {
        HierarchicalModel hierarchy = variables.hierarchy();
        HierarchicalModel screened = hierarchy.withFlatInitialFractions();
        double[] screenedTheta = screened.fromDraw(estimate.theta());
        double[] priorMean = hierarchy.approximatePriorMean();
        for (int a = 0; a < theta.length; a++) {
            int screenedIndex = screened.names().indexOf(hierarchy.names().get(a));
            double estimated = screenedIndex < 0 ? priorMean[a] : screenedTheta[screenedIndex];
            theta[a] = (theta[a] + priorMean[a] + estimated) / 3;
        }
        return new ParameterPoint(hierarchy.toDraw(theta), noise, estimate.patients());
    }
}
