package org.mindose.study;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.mindose.api.Parameter;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.fit.Checkpoints;
import org.mindose.fit.Fit;
import org.mindose.fit.FitSettings;
import org.mindose.fit.FitVariables;
import org.mindose.fit.Posterior;
import org.mindose.fit.Sampler;
import org.mindose.model.Model;
import org.mindose.model.NoiseModel;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.StandardNormal;
import org.mindose.numerics.Workers;
import org.mindose.population.HierarchicalModel;
import org.mindose.population.ParameterPoint;
import org.mindose.population.Population;
import org.mindose.rank.EffortStoppingRule;
import org.mindose.screen.Effort;
import org.mindose.screen.ModelWeights;
import org.mindose.simulate.Design;
import org.mindose.simulate.SyntheticCohort;

/**
 * One replicate of simulation-based calibration (Talts, Betancourt, Simpson, Vehtari and Gelman 2018). True values are
 * drawn from the priors, a cohort is simulated from them, and the model is fitted. If the sampler is correct, the rank
 * of each true value among the posterior draws is uniform.
 *
 * <p>A negative control shows that the test can fail. It is the posterior that omits the normalising constant of the
 * truncated normal distributions. That equals the correct posterior times each distribution's mass within its bounds,
 * to the power of the number of patients, so reweighting the draws gives it. A model without truncated distributions
 * has no such constant, and its control is the posterior itself.
 *
 * @param ranks the rank of each true value, from 0 to {@link #DRAWS}, by variable
 * @param controlRanks the ranks under the negative control
 * @param controlSize the effective sample size of the reweighted draws
 */
public record CalibrationReplicate(
        String model,
        long seed,
        boolean converged,
        Map<String, Integer> ranks,
        Map<String, Integer> controlRanks,
        double controlSize) {
    /** The number of posterior draws among which a true value is ranked. */
    public static final int DRAWS = 99;

    /** Simulates and fits one cohort, with the seed of the settings. */
    public static CalibrationReplicate run(Model model, Design design, NoiseModel noise, FitSettings settings) {
        RandomGenerator random = Seeds.stream(settings.seed(), "calibration", model.name());
        HierarchicalModel hierarchy = new HierarchicalModel(model, Patient.BOTH);
        Population population = new Population(hierarchy).set(hierarchy.drawFromPrior(random));
        double[] theta = hierarchy.toDraw(population.theta());
        double[] noiseVector = noise.drawFromPrior(random);
        Design withBothClones = new Design(design.schedules().stream()
                .map(plan -> new Design.PatientSchedule(plan.id(), Patient.BOTH, plan.doses(), plan.visits()))
                .toList());
        Patient withUnknownClones = new Patient("", Patient.BOTH, List.of(), List.of(), false);
        SyntheticCohort synthetic = SyntheticCohort.simulate(
                model,
                withBothClones,
                (clones, patientRandom) -> population.draw(withUnknownClones, patientRandom),
                noise,
                noiseVector,
                settings.seed());
        // The fit is not told which clones were drawn, so that their inference is calibrated too.
        Cohort cohort = new Cohort(synthetic.cohort().patients().stream()
                .map(patient -> patient.withClonesKnown(false))
                .toList());
        FitVariables variables = new FitVariables(model, cohort, noise);
        double[] truth = variables.draw(new ParameterPoint(theta, noiseVector, synthetic.values()), Double.NaN);
        Fit fit = new Sampler(variables, settings, Workers.ONE)
                .run(
                        new EffortStoppingRule(Effort.FULL, settings.seed(), Workers.ONE),
                        Checkpoints.NONE,
                        (round, shortfall) -> {});
        List<double[]> allDraws = fit.posterior().draws();
        // Akaike weights are proportional to exp(-criterion / 2), which here is mass^patients.
        double[] controlWeights = ModelWeights.akaike(allDraws.stream()
                .mapToDouble(draw -> -2 * synthetic.cohort().size() * logTruncationMass(variables, draw))
                .toArray());
        Map<String, Integer> ranks = ranks(fit.posterior(), fit.posterior().thinned(DRAWS), truth, random);
        List<double[]> controlDraws = Arrays.stream(SampleStatistics.resample(controlWeights, DRAWS, random))
                .mapToObj(allDraws::get)
                .toList();
        Map<String, Integer> controlRanks = ranks(fit.posterior(), controlDraws, truth, random);
        return new CalibrationReplicate(
                model.name(),
                settings.seed(),
                fit.converged(),
                ranks,
                controlRanks,
                1 / SampleStatistics.squaredNorm(controlWeights));
    }

    /** Returns the sum, over the truncated normal distributions, of the logarithm of the mass within the bounds. */
    private static double logTruncationMass(FitVariables variables, double[] draw) {
        if (!variables.model().hasPaperDistributions()) {
            return 0;
        }
        double[] means = variables.means(draw);
        double[] sds = variables.sds(draw);
        List<Parameter> bounds = variables.model().parameters();
        return Arrays.stream(variables.varyingValues())
                .mapToDouble(k -> Math.log(StandardNormal.cdf((bounds.get(k).upper() - means[k]) / sds[k])
                        - StandardNormal.cdf((bounds.get(k).lower() - means[k]) / sds[k])))
                .sum();
    }

    /** Ranks the population's variables, the first patient's values and that patient's minimal dose. */
    private static Map<String, Integer> ranks(
            Posterior posterior, List<double[]> draws, double[] truth, RandomGenerator random) {
        FitVariables variables = posterior.variables();
        Map<String, ToDoubleFunction<double[]>> quantities = new TreeMap<>();
        for (int v = 0; v < variables.names().size(); v++) {
            int index = v;
            String name = variables.names().get(v);
            if (v < variables.devianceIndex() || name.endsWith(FitVariables.ofPatient("", 0))) {
                quantities.put(name, draw -> draw[index]);
            }
        }
        quantities.put(FitVariables.ofPatient("min_dose", 0), draw -> posterior.minimalDose(draw, 0));
        Map<String, Integer> ranks = new TreeMap<>();
        quantities.forEach((name, quantity) -> ranks.put(
                name, rank(draws.stream().mapToDouble(quantity).toArray(), quantity.applyAsDouble(truth), random)));
        return ranks;
    }

    /** Returns how many draws lie below the truth, with ties broken at random. */
    static int rank(double[] draws, double truth, RandomGenerator random) {
        int below = (int) Arrays.stream(draws).filter(draw -> draw < truth).count();
        int tied = (int) Arrays.stream(draws).filter(draw -> draw == truth).count();
        return below + random.nextInt(1 + tied);
    }
}
