package org.mindose.dose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.api.Clone;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.diagnostics.Contraction;
import org.mindose.diagnostics.PowerScaling;
import org.mindose.fit.Posterior;
import org.mindose.fit.Variables;
import org.mindose.model.Model;
import org.mindose.model.WorkingDoses;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;
import org.mindose.population.Hierarchy;
import org.mindose.population.Population;

/**
 * How much of one dose is the prior. Each figure is the worst among the models with a fair weight: in a mean, a model that
 * fixes the dose by its form would hide one in which the prior moves it.
 *
 * @param patient empty for the starting dose of a new patient with these clones
 * @param priorDriven whether the dose is to be taken as the prior's
 */
public record PriorInfluence(
        String patient, List<Clone> clones, double contraction, PowerScaling scaling, boolean priorDriven) {
    private static final double LEAST_CONTRACTION = 0.5;
    /** A starting dose is judged on this many draws of the population, each with the same random new patients. */
    private static final int POPULATIONS = 500;

    private static final int NEW_PATIENTS = 40;

    private record OfModel(double contraction, PowerScaling scaling) {
        static OfModel of(double[] prior, double[] posterior, double[] logPrior) {
            return new OfModel(Contraction.of(prior, posterior), PowerScaling.of(posterior, logPrior));
        }
    }

    /** Returns one for each patient, and then one for each starting dose. */
    static List<PriorInfluence> of(List<Posterior> fits, double[] weights, long seed, Workers workers) {
        Cohort cohort = fits.get(0).cohort();
        List<Patient> subjects = Stream.concat(
                        cohort.patients().stream(),
                        Patient.CLONE_SETS.stream()
                                .filter(cohort.clones()::containsAll)
                                .map(clones -> cohort.newPatients(clones).get(0)))
                .toList();
        double least =
                Math.min(PatientDoses.FAIR_WEIGHT, Arrays.stream(weights).max().orElseThrow());
        int[] notable = IntStream.range(0, weights.length)
                .filter(m -> weights[m] >= least)
                .toArray();

        List<List<OfModel>> byModel = workers.map(notable.length, m -> ofModel(fits.get(notable[m]), subjects, seed));
        // A model's form can turn what is learned of untreated growth into a narrow dose, which neither figure shows.
        boolean untreated = Arrays.stream(cohort.dosesObserved()).noneMatch(dose -> dose > 0);
        return IntStream.range(0, subjects.size())
                .mapToObj(i -> {
                    double contraction = byModel.stream()
                            .mapToDouble(own -> own.get(i).contraction)
                            .min()
                            .orElseThrow();
                    PowerScaling scaling = byModel.stream()
                            .map(own -> own.get(i).scaling)
                            .max(Comparator.comparingDouble(own -> own.sensitivity() - own.noise()))
                            .orElseThrow();
                    return new PriorInfluence(
                            subjects.get(i).id(),
                            subjects.get(i).clones(),
                            contraction,
                            scaling,
                            untreated || contraction < LEAST_CONTRACTION || scaling.high());
                })
                .toList();
    }

    private static List<OfModel> ofModel(Posterior fit, List<Patient> subjects, long seed) {
        Model model = fit.model();
        Hierarchy hierarchy = fit.variables().hierarchy();
        PriorDoses prior = new PriorDoses(hierarchy, seed);
        List<double[]> draws = fit.draws();
        List<double[]> few = fit.thinned(POPULATIONS);
        double[] logPrior = logPrior(fit.variables(), draws);
        Map<Patient, double[]> byKind = new HashMap<>();
        List<OfModel> found = new ArrayList<>();
        for (int i = 0; i < fit.cohort().size(); i++) {
            Patient patient = subjects.get(i);
            double[] before = byKind.computeIfAbsent(
                    new Patient(
                            "", patient.clones(), List.of(), List.of(), patient.clonesKnown(), patient.covariates()),
                    kind -> capped(model, prior.of(kind).stream()));
            found.add(OfModel.of(
                    before,
                    capped(model, fit.values(draws, i).stream().map(values -> WorkingDoses.of(model, patient, values))),
                    logPrior));
        }
        for (Patient subject : subjects.subList(fit.cohort().size(), subjects.size())) {
            List<Patient> like = fit.cohort().newPatients(subject.clones());
            found.add(OfModel.of(
                    starting(hierarchy, Sample.thinned(prior.thetas(), POPULATIONS), like, seed),
                    starting(hierarchy, few, like, seed),
                    logPrior(fit.variables(), few)));
        }
        return found;
    }

    /** Returns under each population the dose that is enough for 95% of new patients. */
    private static double[] starting(Hierarchy hierarchy, List<double[]> thetas, List<Patient> like, long seed) {
        Model model = hierarchy.model();
        Population laws = new Population(hierarchy);
        return thetas.stream()
                .mapToDouble(theta -> {
                    laws.at(theta);
                    RandomGenerator random = Seeds.stream(seed, "prior influence");
                    return Sample.quantile(
                            Sample.sorted(capped(
                                    model,
                                    IntStream.range(0, NEW_PATIENTS)
                                            .mapToObj(i -> like.get(i * like.size() / NEW_PATIENTS))
                                            .map(patient ->
                                                    WorkingDoses.of(model, patient, laws.draw(patient, random))))),
                            0.95);
                })
                .toArray();
    }

    private static double[] capped(Model model, Stream<WorkingDoses> doses) {
        return doses.mapToDouble(own -> Math.min(model.biology().maxDose(), own.least()))
                .toArray();
    }

    /** Returns the density of the population's and the noise's priors, as they are stated. A file's rounding can put a draw outside one. */
    private static double[] logPrior(Variables variables, List<double[]> draws) {
        double[] logs = draws.stream()
                .mapToDouble(draw -> {
                    double[] noise = variables.noiseVector(draw);
                    return variables.hierarchy().logPrior(variables.hierarchy().fromDraw(draw))
                            + IntStream.range(0, noise.length)
                                    .mapToDouble(i -> variables
                                            .noise()
                                            .estimated()
                                            .get(i)
                                            .prior()
                                            .logDensity(noise[i]))
                                    .sum();
                })
                .toArray();
        double usual = Arrays.stream(logs).filter(Double::isFinite).average().orElse(0);
        return Arrays.stream(logs)
                .map(log -> Double.isFinite(log) ? log : usual)
                .toArray();
    }

    /** Says whether the prior drives the starting dose for some clones. */
    public static boolean drivesStart(List<PriorInfluence> all, List<Clone> clones) {
        return all.stream().anyMatch(own -> own.priorDriven && own.patient.isEmpty() && own.clones.equals(clones));
    }

    static List<Warning> warnings(List<PriorInfluence> all) {
        return Warning.about(
                all.stream()
                        .filter(own -> own.priorDriven && !own.patient.isEmpty())
                        .map(PriorInfluence::patient)
                        .toList(),
                WarningCode.PRIOR_DRIVEN,
                "The prior drives the minimal dose: the data narrow it little, or it moves with the prior's strength.");
    }
}
