package org.mindose.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.dose.PopulationPosterior;
import org.mindose.fit.Posterior;
import org.mindose.fit.Variables;
import org.mindose.model.Coordinates;
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;
import org.mindose.notice.Refusal;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;
import org.mindose.population.Importance;
import org.mindose.population.Laplace;
import org.mindose.population.Law;
import org.mindose.screen.FisherScoringMaximiser;

/**
 * One new patient's posterior under one model, by {@link Importance} sampling under each draw of the population law.
 *
 * @param posterior as one chain of equally weighted draws
 * @param logEvidence the log marginal likelihood of the patient's measurements
 * @param effectiveSize of the weighted sample that the draws were taken from
 */
public record NewPatient(Posterior posterior, double logEvidence, double effectiveSize) {
    public static final double LEAST_EFFECTIVE_SIZE = 400;

    private static final int DRAWS = 4000;
    private static final int PER_LAW = 2 * Importance.CYCLE;
    private static final int RESTART_EVERY = 25;
    private static final int MOST_PASSES = 12;

    private record Proposal(int law, double[] x, double logWeight) {}

    public static NewPatient of(PopulationPosterior population, Patient patient, Noise noise, long seed) {
        Variables variables = new Variables(population.model(), new Cohort(List.of(patient)), noise);
        PatientLikelihood likelihood = new PatientLikelihood(population.model(), patient, noise);
        RandomGenerator random =
                Seeds.stream(seed, "forecast", population.model().name(), patient.id());
        if (patient.visits().isEmpty()) {
            int count = PopulationPosterior.NEW_PATIENTS;
            List<Proposal> draws = IntStream.range(0, count)
                    .map(i -> population.lawOf(i, count))
                    .mapToObj(law ->
                            new Proposal(law, population.laws().get(law).draw(likelihood.coordinates(), random), 0))
                    .toList();
            return new NewPatient(posterior(variables, population, likelihood, draws), 0, count);
        }
        Laplace laplace = new Laplace(
                likelihood,
                new FisherScoringMaximiser()
                        .glance(likelihood, noise.at(population.noise().get(0)), random)
                        .x());
        List<Proposal> proposals = new ArrayList<>();
        for (int pass = 1; ; pass++) {
            for (int law = 0; law < population.laws().size(); law++) {
                propose(laplace, population, law, noise.at(population.noise().get(law)), random, proposals);
            }
            double[] logs = proposals.stream().mapToDouble(Proposal::logWeight).toArray();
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
                List<Proposal> draws = Arrays.stream(Sample.resample(weights, DRAWS, random))
                        .mapToObj(proposals::get)
                        .toList();
                return new NewPatient(
                        posterior(variables, population, likelihood, draws), total - Math.log(logs.length), size);
            }
        }
    }

    private static void propose(
            Laplace laplace,
            PopulationPosterior population,
            int index,
            Noise.Level noise,
            RandomGenerator random,
            List<Proposal> proposals) {
        Law law = population.laws().get(index);
        if (index % RESTART_EVERY == 0) {
            laplace.restart(law, noise);
        } else {
            laplace.update(law, noise);
        }
        laplace.transport().fitWalls(law);
        Importance importance = new Importance(laplace);
        for (int i = 0; i < PER_LAW; i++) {
            double[] x = new double[laplace.likelihood().coordinates().size()];
            proposals.add(
                    new Proposal(index, x, importance.draw(i, law, noise, unused -> random.nextGaussian(), random, x)));
        }
    }

    private static Posterior posterior(
            Variables variables, PopulationPosterior population, PatientLikelihood likelihood, List<Proposal> draws) {
        double[][] chain = new double[draws.size()][variables.names().size()];
        for (int t = 0; t < chain.length; t++) {
            Proposal draw = draws.get(t);
            variables.write(
                    population.laws().get(draw.law),
                    population.noise().get(draw.law),
                    Double.NaN,
                    unused -> likelihood.coordinates().toValues(draw.x),
                    chain[t]);
        }
        return new Posterior(variables, new double[][][] {chain});
    }

    /** Returns the mean over draws of the sum of squared normal scores of the patient's parameters under the law. */
    double distance() {
        Variables variables = posterior.variables();
        Coordinates coordinates = new Coordinates(
                posterior.model(), posterior.cohort().patients().get(0).clones());
        return posterior.thinned(400).stream()
                .mapToDouble(draw -> {
                    Law law = Law.of(posterior.model(), variables.means(draw), variables.sds(draw));
                    double[] x = coordinates.fromValues(variables.values(draw, 0));
                    return IntStream.range(coordinates.clones(), x.length)
                            .mapToDouble(j -> Math.pow(law.normalScore(coordinates.valueIndex(j), x[j]), 2))
                            .sum();
                })
                .average()
                .orElseThrow();
    }
}
