package org.mindose.dose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.api.NoiseParameter;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.diagnostics.PosteriorContraction;
import org.mindose.diagnostics.PowerScaling;
import org.mindose.fit.FitVariables;
import org.mindose.fit.Posterior;
import org.mindose.model.Model;
import org.mindose.model.WorkingDoses;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;
import org.mindose.population.HierarchicalModel;
import org.mindose.population.Population;

/**
 * How much one dose depends on the prior, by two diagnostics that complement each other. Power-scaling cannot detect a
 * uniform prior or a bound, and contraction cannot detect a narrow prior that conflicts with the data.
 *
 * <p>Each diagnostic is the worst among the models with a substantial weight. In a mean, a model that fixes the dose by
 * its form would hide one in which the prior moves it.
 *
 * @param patient the patient's id, or empty for the starting dose of a new patient with these clones
 * @param contraction the share of the dose's prior variance that the data have removed; see {@link PosteriorContraction}
 * @param scaling how far the dose moves when the priors of the population and the noise are raised to a power
 * @param priorDriven whether the dose is marked as driven by the prior
 */
public record PriorInfluence(
        String patient, List<Clone> clones, double contraction, PowerScaling scaling, boolean priorDriven) {
    /** A dose with less contraction than this is driven by the prior. */
    private static final double MIN_CONTRACTION = 0.5;

    /** A starting dose is judged on this many draws of the population. */
    private static final int POPULATION_DRAWS = 500;

    /** The number of new patients under each of those draws. All draws use the same random numbers. */
    private static final int NEW_PATIENTS = 40;

    /** The starting dose that is judged is enough for this share of new patients. */
    private static final double STARTING_DOSE_QUANTILE = 0.95;

    /** The two diagnostics of one dose under one model. */
    private record PriorDiagnostics(double contraction, PowerScaling scaling) {
        static PriorDiagnostics of(double[] priorDoses, double[] posteriorDoses, double[] logPriors) {
            return new PriorDiagnostics(
                    PosteriorContraction.of(priorDoses, posteriorDoses), PowerScaling.of(posteriorDoses, logPriors));
        }
    }

    /** Returns the influence on each patient's dose, and then on each starting dose. */
    static List<PriorInfluence> of(List<Posterior> fits, double[] weights, long seed, Workers workers) {
        Cohort cohort = fits.get(0).cohort();
        List<Patient> subjects = new ArrayList<>(cohort.patients());
        for (List<Clone> clones : StartingDose.cloneSets(cohort)) {
            subjects.add(cohort.newPatients(clones).get(0));
        }
        double minWeight = Math.min(
                PatientDoses.SUBSTANTIAL_WEIGHT, Arrays.stream(weights).max().orElseThrow());
        List<Posterior> heavyFits = IntStream.range(0, weights.length)
                .filter(m -> weights[m] >= minWeight)
                .mapToObj(fits::get)
                .toList();
        List<List<PriorDiagnostics>> byModel = workers.map(heavyFits, fit -> diagnose(fit, seed));
        // Without treatment every dose is marked. A model's form can turn what the data show of untreated growth
        // into a narrow dose, which neither diagnostic detects.
        boolean untreated = Arrays.stream(cohort.dosesObserved()).noneMatch(dose -> dose > 0);
        List<PriorInfluence> influences = new ArrayList<>();
        for (int i = 0; i < subjects.size(); i++) {
            PriorDiagnostics worst = worstOverModels(byModel, i);
            boolean priorDriven = untreated || worst.contraction < MIN_CONTRACTION || worst.scaling.high();
            influences.add(new PriorInfluence(
                    subjects.get(i).id(), subjects.get(i).clones(), worst.contraction, worst.scaling, priorDriven));
        }
        return influences;
    }

    private static PriorDiagnostics worstOverModels(List<List<PriorDiagnostics>> byModel, int subject) {
        List<PriorDiagnostics> ofSubject =
                byModel.stream().map(ofModel -> ofModel.get(subject)).toList();
        return new PriorDiagnostics(
                ofSubject.stream()
                        .mapToDouble(PriorDiagnostics::contraction)
                        .min()
                        .orElseThrow(),
                ofSubject.stream()
                        .map(PriorDiagnostics::scaling)
                        .max(Comparator.comparingDouble(scaling -> scaling.sensitivity() - scaling.noise()))
                        .orElseThrow());
    }

    /** Returns one model's diagnostics for each patient, and then for each starting dose. */
    private static List<PriorDiagnostics> diagnose(Posterior fit, long seed) {
        Model model = fit.model();
        HierarchicalModel hierarchy = fit.variables().hierarchy();
        PriorDoses prior = new PriorDoses(hierarchy, seed);
        List<double[]> draws = fit.draws();
        double[] logPriors = logPriors(fit.variables(), draws);
        // Patients with the same clones and covariates share one sample of prior doses.
        Map<Patient, double[]> priorDosesByTemplate = new HashMap<>();
        List<PriorDiagnostics> diagnostics = new ArrayList<>();
        for (int i = 0; i < fit.cohort().size(); i++) {
            Patient patient = fit.cohort().patients().get(i);
            Patient template = new Patient(
                    "", patient.clones(), List.of(), List.of(), patient.clonesKnown(), patient.covariates());
            double[] priorDoses =
                    priorDosesByTemplate.computeIfAbsent(template, key -> cappedDoses(model, prior.of(key)));
            List<WorkingDoses> posterior = fit.values(draws, i).stream()
                    .map(values -> WorkingDoses.of(model, patient, values))
                    .toList();
            diagnostics.add(PriorDiagnostics.of(priorDoses, cappedDoses(model, posterior), logPriors));
        }
        List<double[]> thinnedDraws = fit.thinned(POPULATION_DRAWS);
        for (List<Clone> clones : StartingDose.cloneSets(fit.cohort())) {
            List<Patient> templates = fit.cohort().newPatients(clones);
            diagnostics.add(PriorDiagnostics.of(
                    startingDoses(
                            hierarchy, SampleStatistics.thinned(prior.thetas(), POPULATION_DRAWS), templates, seed),
                    startingDoses(hierarchy, thinnedDraws, templates, seed),
                    logPriors(fit.variables(), thinnedDraws)));
        }
        return diagnostics;
    }

    /** Returns, for each draw of the population, the dose that is enough for 95% of new patients like the templates. */
    private static double[] startingDoses(
            HierarchicalModel hierarchy, List<double[]> thetas, List<Patient> templates, long seed) {
        Model model = hierarchy.model();
        Population population = new Population(hierarchy);
        double[] startingDoses = new double[thetas.size()];
        for (int t = 0; t < startingDoses.length; t++) {
            population.setFromDraw(thetas.get(t));
            RandomGenerator random = Seeds.stream(seed, "prior influence");
            List<WorkingDoses> doses = new ArrayList<>();
            for (int i = 0; i < NEW_PATIENTS; i++) {
                Patient patient = templates.get(i * templates.size() / NEW_PATIENTS);
                doses.add(WorkingDoses.of(model, patient, population.draw(patient, random)));
            }
            startingDoses[t] = SampleStatistics.quantile(
                    SampleStatistics.sorted(cappedDoses(model, doses)), STARTING_DOSE_QUANTILE);
        }
        return startingDoses;
    }

    /** Returns the minimal doses, with an unreachable one counted as the maximal dose. */
    private static double[] cappedDoses(Model model, List<WorkingDoses> draws) {
        return draws.stream()
                .mapToDouble(doses -> Math.min(model.biology().maxDose(), doses.minimalDose()))
                .toArray();
    }

    /**
     * Returns each draw's log prior density. Rounding in a file can put a draw just outside a prior's support, and such
     * a draw gets the mean of the others.
     */
    private static double[] logPriors(FitVariables variables, List<double[]> draws) {
        double[] logs =
                draws.stream().mapToDouble(draw -> logPrior(variables, draw)).toArray();
        double finiteMean =
                Arrays.stream(logs).filter(Double::isFinite).average().orElse(0);
        return Arrays.stream(logs)
                .map(log -> Double.isFinite(log) ? log : finiteMean)
                .toArray();
    }

    /**
     * Returns the log density of the priors of the population and the noise, on the scales on which they are stated.
     */
    private static double logPrior(FitVariables variables, double[] draw) {
        List<NoiseParameter> parameters = variables.noise().estimated();
        double[] noise = variables.noiseVector(draw);
        double ofNoise = IntStream.range(0, noise.length)
                .mapToDouble(i -> parameters.get(i).prior().logDensity(noise[i]))
                .sum();
        return variables.hierarchy().logPrior(variables.hierarchy().fromDraw(draw)) + ofNoise;
    }

    /** Says whether the prior drives the starting dose of a new patient with the given clones. */
    public static boolean drivesStartingDose(List<PriorInfluence> influences, List<Clone> clones) {
        return influences.stream()
                .anyMatch(influence ->
                        influence.priorDriven && influence.patient.isEmpty() && influence.clones.equals(clones));
    }

    static List<Warning> warnings(List<PriorInfluence> influences) {
        List<String> patients = influences.stream()
                .filter(influence -> influence.priorDriven && !influence.patient.isEmpty())
                .map(PriorInfluence::patient)
                .toList();
        return Warning.about(
                patients,
                WarningCode.PRIOR_DRIVEN,
                "The prior drives the minimal dose: the data narrow it little, or it moves with the prior's strength.");
    }
}
