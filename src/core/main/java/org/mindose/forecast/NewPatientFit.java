package org.mindose.forecast;

import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.mindose.cohort.Patient;
import org.mindose.diagnostics.MonteCarloEstimate;
import org.mindose.dose.PopulationPosterior;
import org.mindose.fit.FitVariables;
import org.mindose.fit.Posterior;
import org.mindose.numerics.SampleStatistics;
import org.mindose.population.ParameterPoint;
import org.mindose.population.Population;
import org.mindose.rank.PredictiveCheck;

/**
 * One new patient's posterior under one model.
 *
 * @param logEvidence the log marginal likelihood of the patient's measurements
 * @param effectiveSize the smaller of two effective sample sizes: that of the minimal dose, and that of the VAF three
 *     years ahead
 * @param populationShift the squared distance by which this patient's data move the population's parameters, in their
 *     posterior standard deviations
 */
public record NewPatientFit(
        Posterior posterior, MonteCarloEstimate logEvidence, double effectiveSize, double populationShift) {
    /** A patient is an outlier if a smaller share of the population than this would be as extreme. */
    private static final double OUTLIER_P_VALUE = 0.005;

    /** A patient is also an outlier if the squared shift is above this, which is 1.7 standard deviations. */
    private static final double MAX_POPULATION_SHIFT = 3;

    /** The number of draws over which the patient's distance from the population is averaged. */
    private static final int DISTANCE_DRAWS = 400;

    /** Draws a patient without visits, whose posterior is the population's predictive distribution. */
    static NewPatientFit withoutVisits(PopulationPosterior population, FitVariables variables, RandomGenerator random) {
        int count = PopulationPosterior.NEW_PATIENTS;
        List<double[]> values = population.newPatients(variables.cohort().patients(), count, random);
        double[][] chain = new double[count][];
        for (int i = 0; i < count; i++) {
            int populationDraw = population.thetaIndexOf(i, count);
            ParameterPoint position = new ParameterPoint(
                    population.thetas().get(populationDraw),
                    population.noise().get(populationDraw),
                    List.of(values.get(i)));
            chain[i] = variables.draw(position, Double.NaN);
        }
        return new NewPatientFit(
                new Posterior(variables, new double[][][] {chain}), new MonteCarloEstimate(0, 0), count, 0);
    }

    /**
     * Returns whether the patient is an outlier by their effect on the population, their parameters or their residuals.
     */
    boolean isOutlying(long seed) {
        return populationShift > MAX_POPULATION_SHIFT
                || distancePValue() < OUTLIER_P_VALUE
                || PredictiveCheck.of(posterior, seed).deviances().stream()
                        .anyMatch(scatter -> scatter.pValue() < OUTLIER_P_VALUE);
    }

    /**
     * Returns the probability that a patient of the population lies further from its centre than this one. It compares
     * the posterior mean of the squared norm of the standard normal latent variables with a chi-squared distribution.
     */
    private double distancePValue() {
        FitVariables variables = posterior.variables();
        Population population = new Population(variables.hierarchy());
        Patient patient = posterior.cohort().patients().get(0);
        List<double[]> latents = posterior.thinned(DISTANCE_DRAWS).stream()
                .map(draw -> population.setFromDraw(draw).randomEffects(patient, variables.values(draw, 0)))
                .toList();
        double degreesOfFreedom =
                latents.stream().mapToInt(latent -> latent.length).average().orElseThrow();
        double squaredDistance = latents.stream()
                .mapToDouble(SampleStatistics::squaredNorm)
                .average()
                .orElseThrow();
        return RegularizedGamma.Q.value(degreesOfFreedom / 2, squaredDistance / 2);
    }
}
