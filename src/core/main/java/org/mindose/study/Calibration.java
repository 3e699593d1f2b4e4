package org.mindose.study;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.api.Parameter;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.fit.Checkpoints;
import org.mindose.fit.Fit;
import org.mindose.fit.FitSettings;
import org.mindose.fit.Posterior;
import org.mindose.fit.Sampler;
import org.mindose.fit.Variables;
import org.mindose.model.Model;
import org.mindose.model.Noise;
import org.mindose.numerics.Normal;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;
import org.mindose.population.Hierarchy;
import org.mindose.population.Population;
import org.mindose.population.Position;
import org.mindose.rank.EffortRule;
import org.mindose.screen.Effort;
import org.mindose.screen.Weights;
import org.mindose.simulate.Design;
import org.mindose.simulate.SyntheticCohort;

/**
 * One replicate of simulation-based calibration (Talts, Betancourt, Simpson, Vehtari and Gelman 2018): if the fit is
 * right, the rank of a truth drawn from the priors among the posterior's draws is uniform.
 *
 * @param ranks from 0 to {@link #DRAWS}, by variable
 * @param controlRanks the same under the posterior that leaves out the truncation's constant, which must fail. That is
 *     this posterior times each law's mass to the power of the number of patients, so reweighting the draws gives it. Other laws
 *     have no such constant, and their control is the posterior itself.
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
        Hierarchy hierarchy = new Hierarchy(model, Patient.BOTH);
        Population laws = new Population(hierarchy).set(hierarchy.drawFromPrior(random));
        double[] theta = hierarchy.toDraw(laws.theta());
        double[] noiseVector = noise.drawFromPrior(random);
        Design both = new Design(design.plans().stream()
                .map(plan -> new Design.Plan(plan.id(), Patient.BOTH, plan.doses(), plan.visits()))
                .toList());
        Patient unknown = new Patient("", Patient.BOTH, List.of(), List.of(), false);
        SyntheticCohort synthetic = SyntheticCohort.simulate(
                model, both, (clones, own) -> laws.draw(unknown, own), noise, noiseVector, settings.seed());
        // The fit is not told which clones were drawn, so that their inference is calibrated too.
        Cohort cohort = new Cohort(synthetic.cohort().patients().stream()
                .map(patient -> patient.withClonesKnown(false))
                .toList());
        Variables variables = new Variables(model, cohort, noise);
        double[] truth = variables.draw(new Position(theta, noiseVector, synthetic.values()), Double.NaN);
        Fit fit = new Sampler(variables, settings, Workers.ONE)
                .run(
                        new EffortRule(Effort.FULL, settings.seed(), Workers.ONE),
                        Checkpoints.NONE,
                        (round, shortfall) -> {});
        List<double[]> all = fit.posterior().draws();
        double[] weights = Weights.akaike(all.stream()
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
        if (!variables.model().hasPaperLaws()) {
            return 0;
        }
        double[] means = variables.means(draw);
        double[] sds = variables.sds(draw);
        List<Parameter> bounds = variables.model().parameters();
        return Arrays.stream(variables.laws())
                .mapToDouble(k -> Math.log(Normal.cdf((bounds.get(k).upper() - means[k]) / sds[k])
                        - Normal.cdf((bounds.get(k).lower() - means[k]) / sds[k])))
                .sum();
    }

    /** Ranks the population's variables, the first patient's values and that patient's minimal dose. */
    private static Map<String, Integer> ranks(
            Posterior posterior, List<double[]> draws, double[] truth, RandomGenerator random) {
        Variables variables = posterior.variables();
        Map<String, ToDoubleFunction<double[]>> quantities = new TreeMap<>();
        IntStream.range(0, variables.names().size())
                .filter(v ->
                        v < variables.deviance() || variables.names().get(v).endsWith(Variables.ofPatient("", 0)))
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
