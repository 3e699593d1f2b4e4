package org.mindose.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.mindose.approximation.Proposal;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.dose.PopulationPosterior;
import org.mindose.fit.Posterior;
import org.mindose.fit.Variables;
import org.mindose.model.Noise;
import org.mindose.notice.Refusal;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;
import org.mindose.population.Population;
import org.mindose.population.Position;

/**
 * One new patient's posterior under one model, by importance sampling under each draw of the population law.
 *
 * @param posterior as one chain of equally weighted draws
 * @param logEvidence the log marginal likelihood of the patient's measurements
 * @param effectiveSize of the weighted sample that the draws were taken from
 */
public record NewPatient(Posterior posterior, double logEvidence, double effectiveSize) {
    public static final double LEAST_EFFECTIVE_SIZE = 400;

    private static final int DRAWS = 4000;
    private static final int PER_LAW = 12;
    private static final int RESTART_EVERY = 25;
    private static final int MOST_PASSES = 12;

    private record Draw(int law, double[] values, double logWeight) {}

    public static NewPatient of(PopulationPosterior population, Patient patient, Noise noise, long seed) {
        Variables variables = new Variables(population.hierarchy(), new Cohort(List.of(patient)), noise);
        RandomGenerator random =
                Seeds.stream(seed, "forecast", population.model().name(), patient.id());
        if (patient.visits().isEmpty()) {
            int count = PopulationPosterior.NEW_PATIENTS;
            List<double[]> values = population.newPatients(List.of(patient), count, random);
            return new NewPatient(
                    posterior(
                            variables,
                            population,
                            IntStream.range(0, count)
                                    .mapToObj(i -> new Draw(population.lawOf(i, count), values.get(i), 0))
                                    .toList()),
                    0,
                    count);
        }
        Population laws = new Population(population.hierarchy());
        Proposal proposal = new Proposal(laws, patient, noise);
        List<Draw> proposals = new ArrayList<>();
        for (int pass = 1; ; pass++) {
            for (int law = 0; law < population.thetas().size(); law++) {
                propose(
                        proposal,
                        laws.at(population.thetas().get(law)),
                        law,
                        noise.at(population.noise().get(law)),
                        random,
                        proposals);
            }
            double[] logs = proposals.stream().mapToDouble(Draw::logWeight).toArray();
            double total = Sample.logSumExp(logs);
            if (!Double.isFinite(total)) {
                throw new Refusal("Patient " + patient.id() + ": model "
                        + population.model().name()
                        + " gives the measurements no likelihood. Check that patient's rows.");
            }
            double[] weights =
                    Arrays.stream(logs).map(log -> Math.exp(log - total)).toArray();
            double size = 1 / Sample.squaredNorm(weights);
            if (size >= 4 * LEAST_EFFECTIVE_SIZE || pass == MOST_PASSES) {
                List<Draw> draws = Arrays.stream(Sample.resample(weights, DRAWS, random))
                        .mapToObj(proposals::get)
                        .toList();
                return new NewPatient(posterior(variables, population, draws), total - Math.log(logs.length), size);
            }
        }
    }

    private static void propose(
            Proposal proposal,
            Population laws,
            int index,
            Noise.Level noise,
            RandomGenerator random,
            List<Draw> proposals) {
        if (index % RESTART_EVERY == 0) {
            proposal.learn(laws, noise, List.of(), random);
        } else {
            proposal.condition(laws);
        }
        for (int i = 0; i < PER_LAW; i++) {
            int set = proposal.draw(random);
            double logWeight =
                    proposal.logWeight(set, proposal.scores(set), laws, noise) + proposal.logShare(set, laws);
            proposals.add(new Draw(index, proposal.values(set, proposal.scores(set), laws, random), logWeight));
        }
    }

    private static Posterior posterior(Variables variables, PopulationPosterior population, List<Draw> draws) {
        double[][] chain = draws.stream()
                .map(draw -> variables.draw(
                        new Position(
                                population.thetas().get(draw.law),
                                population.noise().get(draw.law),
                                List.of(draw.values)),
                        Double.NaN))
                .toArray(double[][]::new);
        return new Posterior(variables, new double[][][] {chain});
    }

    /** Returns the chance that a patient of the population lies further from its centre than this one does on average. */
    double typicality() {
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
