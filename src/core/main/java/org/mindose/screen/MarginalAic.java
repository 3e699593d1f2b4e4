package org.mindose.screen;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.approximation.MarginalLikelihood;
import org.mindose.approximation.PatientProposal;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.diagnostics.MonteCarloEstimate;
import org.mindose.model.Model;
import org.mindose.model.NoiseModel;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Seeds;
import org.mindose.population.HierarchicalModel;
import org.mindose.population.ParameterPoint;
import org.mindose.population.Population;

/**
 * The marginal AIC at a {@link PopulationEstimate}: -2 log marginal likelihood + 2 × the number of population
 * parameters. Each patient's parameters are integrated out by importance sampling. This class is not thread-safe.
 *
 * <p>The marginal AICs set the models' weights. With the VAF alone they have a Monte Carlo error of 1 to 4, which no
 * affordable sample removes. So the estimate and the integration points are the same under every seed, as in a
 * quadrature. The error is reported, and so is its possible effect on each patient's answer.
 */
public final class MarginalAic {
    /** Sampling stops once a patient's marginal likelihood has this relative error. */
    private static final double TARGET_RELATIVE_ERROR = 0.06;

    /** Sampling stops after this many draws for a patient, whatever the error. */
    private static final int MAX_DRAWS = 500;

    private final Cohort cohort;
    private final NoiseModel noise;
    private final ParameterPoint estimate;
    private final long integrationSeed;
    private final Population population;
    private final List<MarginalLikelihood> patients;

    public MarginalAic(Model model, Cohort cohort, NoiseModel noise, ParameterPoint estimate) {
        this(model, cohort, noise, estimate, 0);
    }

    /** Integrates with the points of another seed, so that the reported error can be checked. */
    public MarginalAic(Model model, Cohort cohort, NoiseModel noise, ParameterPoint estimate, long integrationSeed) {
        this.cohort = cohort;
        this.noise = noise;
        this.estimate = estimate;
        this.integrationSeed = integrationSeed;
        population = new Population(PopulationEstimate.hierarchyOf(model, cohort)).setFromDraw(estimate.theta());
        patients = IntStream.range(0, cohort.size())
                .mapToObj(i -> integrate(i, cohort.patients().get(i)))
                .toList();
    }

    private MarginalLikelihood integrate(int i, Patient patient) {
        RandomGenerator random = Seeds.stream(integrationSeed, "marginal", i);
        NoiseModel.NoiseValues level = noise.at(estimate.noise());
        PatientProposal proposal = new PatientProposal(population, patient, noise);
        proposal.adapt(population, level, List.of(estimate.patients().get(i)), random);
        return MarginalLikelihood.withTargetError(
                TARGET_RELATIVE_ERROR, MAX_DRAWS, proposal, population, level, random);
    }

    /** Returns the marginal AIC with its Monte Carlo standard error. */
    public MonteCarloEstimate criterion() {
        MarginalLikelihood marginal = MarginalLikelihood.product(patients);
        return new MonteCarloEstimate(
                Numbers.round(-2 * marginal.log() + 2 * parameterCount(population.hierarchy())),
                2 * Math.sqrt(marginal.variance()));
    }

    /** Returns each patient's log marginal likelihood. */
    double[] patientLogMarginals() {
        return patients.stream().mapToDouble(MarginalLikelihood::log).toArray();
    }

    /**
     * Counts the parameters of the population and the noise. The shares of the sets of clones add one less than their
     * number, since they sum to 1, and count only if some patient's clones are inferred.
     */
    private int parameterCount(HierarchicalModel hierarchy) {
        return hierarchy.parameters().size()
                + noise.estimated().size()
                + cohort.patients().stream()
                        .mapToInt(patient -> hierarchy.cloneSets(patient).size() - 1)
                        .max()
                        .orElse(0);
    }
}
