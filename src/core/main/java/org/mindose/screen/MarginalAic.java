package org.mindose.screen;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.approximation.MarginalLikelihood;
import org.mindose.approximation.Proposal;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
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
 * Not thread-safe.
 *
 * <p>These set the weights, and with VAF alone no affordable sample makes them precise. So the estimate and the integral's points are the
 * same under every seed, as in a quadrature. The criterion's error is reported, and so is what it can do to each patient's answer.
 */
public final class MarginalAic {
    /** Each patient is integrated to this relative error, or with this many draws. */
    private static final double ERROR = 0.06;

    private static final int MOST_DRAWS = 500;

    private final Cohort cohort;
    private final Noise noise;
    private final Position estimate;
    private final long points;
    private final Population population;
    private final List<MarginalLikelihood> patients;

    public MarginalAic(Model model, Cohort cohort, Noise noise, Position estimate) {
        this(model, cohort, noise, estimate, 0);
    }

    /** Takes another set of points, to check the stated error. */
    public MarginalAic(Model model, Cohort cohort, Noise noise, Position estimate, long points) {
        this.cohort = cohort;
        this.noise = noise;
        this.estimate = estimate;
        this.points = points;
        population = new Population(PopulationEstimate.hierarchyOf(model, cohort)).at(estimate.theta());
        patients = IntStream.range(0, cohort.size())
                .mapToObj(i -> integrate(i, cohort.patients().get(i)))
                .toList();
    }

    private MarginalLikelihood integrate(int i, Patient patient) {
        RandomGenerator random = Seeds.stream(points, "marginal", i);
        Noise.Level level = noise.at(estimate.noise());
        Proposal proposal = new Proposal(population, patient, noise);
        proposal.learn(population, level, List.of(estimate.patients().get(i)), random);
        return MarginalLikelihood.within(ERROR, MOST_DRAWS, proposal, population, level, random);
    }

    public Estimate criterion() {
        MarginalLikelihood marginal = MarginalLikelihood.product(patients);
        return new Estimate(
                Numbers.round(-2 * marginal.log() + 2 * parameters(population.hierarchy())),
                2 * Math.sqrt(marginal.variance()));
    }

    /** Returns each patient's log marginal likelihood. */
    double[] patientLogs() {
        return patients.stream().mapToDouble(MarginalLikelihood::log).toArray();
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
