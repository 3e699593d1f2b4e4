package org.mindose.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.mindose.diagnostics.Estimate;
import org.mindose.dose.PopulationPosterior;
import org.mindose.fit.Posterior;
import org.mindose.fit.Variables;
import org.mindose.numerics.Sample;
import org.mindose.population.Population;
import org.mindose.population.Position;
import org.mindose.rank.PredictiveCheck;

/**
 * One new patient's posterior under one model.
 *
 * @param logEvidence the log marginal likelihood of the patient's measurements
 * @param effectiveSize the worse of that of their minimal dose and that of their VAF three years on
 * @param pull see {@link NewPatientChain#pull}
 */
public record NewPatient(Posterior posterior, Estimate logEvidence, double effectiveSize, double pull) {
    /** A patient is a surprise if fewer than this share of the population would be as far out, or if they pull it this much. */
    private static final double SURPRISE = 0.005;

    private static final double STRONG_PULL = 3;

    /** Draws a patient without any visit, who is one of the population. */
    static NewPatient unseen(PopulationPosterior population, Variables variables, RandomGenerator random) {
        int count = PopulationPosterior.NEW_PATIENTS;
        List<double[]> values = population.newPatients(variables.cohort().patients(), count, random);
        double[][] chain = new double[count][];
        Arrays.setAll(chain, i -> {
            int law = population.lawOf(i, count);
            return variables.draw(
                    new Position(
                            population.thetas().get(law), population.noise().get(law), List.of(values.get(i))),
                    Double.NaN);
        });
        return new NewPatient(new Posterior(variables, new double[][][] {chain}), new Estimate(0, 0), count, 0);
    }

    /** Says whether the patient's parameters, their misfit or their pull would be a surprise in this population. */
    boolean isOutlying(long seed) {
        return pull > STRONG_PULL
                || typicality() < SURPRISE
                || PredictiveCheck.of(posterior, seed).scatter().stream()
                        .anyMatch(scatter -> scatter.pValue() < SURPRISE);
    }

    /** Returns the chance that a patient of the population lies further from its centre than this one does on average. */
    private double typicality() {
        Variables variables = posterior.variables();
        Population laws = new Population(variables.hierarchy());
        List<double[]> scores = posterior.thinned(400).stream()
                .map(draw -> laws.at(draw).scores(posterior.cohort().patients().get(0), variables.values(draw, 0)))
                .toList();
        return RegularizedGamma.Q.value(
                scores.stream().mapToInt(own -> own.length).average().orElseThrow() / 2,
                scores.stream().mapToDouble(Sample::squaredNorm).average().orElseThrow() / 2);
    }
}
