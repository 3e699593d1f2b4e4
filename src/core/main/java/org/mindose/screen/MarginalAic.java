package org.mindose.screen;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.approximation.MarginalLikelihood;
import org.mindose.approximation.Proposal;
import org.mindose.cohort.Cohort;
import org.mindose.diagnostics.Estimate;
import org.mindose.model.Model;
import org.mindose.model.Noise;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Seeds;
import org.mindose.population.Hierarchy;
import org.mindose.population.Population;
import org.mindose.population.Position;

/**
 * The marginal AIC of a {@link PopulationEstimate}: -2 log marginal likelihood, plus twice the number of population parameters.
 *
 * <p>It sets the weights, and with VAF alone no affordable sample makes it precise. So the estimate and the integral's points are the
 * same under every seed, as in a quadrature. Their error is reported, and so is what it can do to each patient's answer.
 */
public record MarginalAic(Model model, Cohort cohort, Noise noise, Position estimate) {
    /** Each patient is integrated to this relative error, or with this many draws. */
    private static final double ERROR = 0.06;

    private static final int MOST_DRAWS = 500;

    public Estimate integrate() {
        return integrate(0);
    }

    /** Takes another set of points, to check the stated error. */
    public Estimate integrate(long points) {
        Hierarchy hierarchy = PopulationEstimate.hierarchyOf(model, cohort);
        Population population = new Population(hierarchy).at(estimate.theta());
        Noise.Level level = noise.at(estimate.noise());
        MarginalLikelihood marginal = MarginalLikelihood.product(IntStream.range(0, cohort.size())
                .mapToObj(i -> {
                    RandomGenerator random = Seeds.stream(points, "marginal", i);
                    Proposal proposal =
                            new Proposal(population, cohort.patients().get(i), noise);
                    proposal.learn(
                            population, level, List.of(estimate.patients().get(i)), random);
                    return MarginalLikelihood.within(ERROR, MOST_DRAWS, proposal, population, level, random);
                })
                .toList());
        return new Estimate(
                Numbers.round(-2 * marginal.log() + 2 * parameters(hierarchy)), 2 * Math.sqrt(marginal.variance()));
    }

    /** The shares sum to 1, and count only where they are used. */
    private int parameters(Hierarchy hierarchy) {
        return hierarchy.parameters().size()
                + noise.estimated().size()
                + cohort.patients().stream()
                        .mapToInt(patient -> hierarchy.cloneSets(patient).size() - 1)
                        .max()
                        .orElse(0);
    }
}
