package org.mindose.study;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.cohort.Patient;
import org.mindose.fit.Checkpoints;
import org.mindose.fit.Fit;
import org.mindose.fit.FitSettings;
import org.mindose.fit.Posterior;
import org.mindose.fit.Sampler;
import org.mindose.fit.Variables;
import org.mindose.model.Coordinates;
import org.mindose.model.Model;
import org.mindose.model.Noise;
import org.mindose.numerics.Normal;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;
import org.mindose.population.Law;
import org.mindose.rank.Ranking;
import org.mindose.simulate.Design;
import org.mindose.simulate.SyntheticCohort;

/**
 * One replicate of simulation-based calibration (Talts, Betancourt, Simpson, Vehtari and Gelman 2018): if the fit is
 * right, the rank of a truth drawn from the priors among the posterior's draws is uniform.
 *
 * @param ranks from 0 to {@link #DRAWS}, by variable
 * @param controlRanks the same under the posterior that leaves out the truncation's constant, which must fail. That is
 *     this posterior times each law's mass to the power of the number of patients, so reweighting the draws gives it.
 * @param controlSize the effective size of the reweighted draws
 */
public record Calibration(
        String model,
        long seed,
        boolean converged,
        Map<String, Integer> ranks,
        Map<String, Integer> controlRanks,
        double controlSize) {
    public static final int DRAWS = 99;

    public static Calibration run(Model model, Design design, Noise noise, FitSettings settings) {
        RandomGenerator random = Seeds.stream(settings.seed(), "calibration", model.name());
        Law law = Law.drawFromPrior(model.parameters().size(), random);
        double[] noiseVector = noise.drawFromPrior(random);
        Design both = new Design(design.plans().stream()
                .map(plan -> new Design.Plan(plan.id(), Patient.BOTH, plan.doses(), plan.visits()))
                .toList());
        Coordinates coordinates = new Coordinates(model, Patient.BOTH);
        SyntheticCohort synthetic = SyntheticCohort.simulate(
                model,
                both,
                (clones, own) -> coordinates.toValues(law.draw(coordinates, own)),
                noise,
                noiseVector,
                settings.seed());
        Variables variables = new Variables(model, synthetic.cohort(), noise);
        double[] truth = new double[variables.names().size()];
        variables.write(law, noiseVector, Double.NaN, synthetic.values()::get, truth);
        Fit fit = new Sampler(variables, settings, Workers.ONE).run(Checkpoints.NONE, round -> {});
        List<double[]> all = fit.posterior().draws();
        double[] weights = Ranking.weights(all.stream()
                .mapToDouble(draw -> -2 * synthetic.cohort().size() * logMass(variables, draw))
                .toArray());
        return new Calibration(
                model.name(),
                settings.seed(),
                fit.converged(),
                ranks(fit.posterior(), fit.posterior().thinned(DRAWS), truth, random),
                ranks(
                        fit.posterior(),
                        Arrays.stream(Sample.resample(weights, DRAWS, random))
                                .mapToObj(all::get)
                                .toList(),
                        truth,
                        random),
                1 / Sample.squaredNorm(weights));
    }

    private static double logMass(Variables variables, double[] draw) {
        Law law = Law.of(variables.model(), variables.means(draw), variables.sds(draw));
        return Arrays.stream(variables.laws())
                .mapToDouble(k -> Normal.logMass(-law.mean(k) / law.sd(k), (1 - law.mean(k)) / law.sd(k)))
                .sum();
    }

    /** Ranks the population's variables, the first patient's values and that patient's minimal dose. */
    private static Map<String, Integer> ranks(
            Posterior posterior, List<double[]> draws, double[] truth, RandomGenerator random) {
        Variables variables = posterior.variables();
        Map<String, ToDoubleFunction<double[]>> quantities = new TreeMap<>();
        IntStream.rangeClosed(0, variables.deviance() + posterior.model().size())
                .filter(v -> v != variables.deviance())
                .forEach(v -> quantities.put(variables.names().get(v), draw -> draw[v]));
        quantities.put(Variables.ofPatient("min_dose", 0), draw -> posterior.minimalDose(draw, 0));
        Map<String, Integer> ranks = new TreeMap<>();
        quantities.forEach((name, quantity) -> ranks.put(
                name, rank(draws.stream().mapToDouble(quantity).toArray(), quantity.applyAsDouble(truth), random)));
        return ranks;
    }

    /** Returns how many draws lie below the truth, with ties broken at random. */
    static int rank(double[] draws, double truth, RandomGenerator random) {
        return (int) Arrays.stream(draws).filter(draw -> draw < truth).count()
                + random.nextInt(1
                        + (int) Arrays.stream(draws)
                                .filter(draw -> draw == truth)
                                .count());
    }
}
