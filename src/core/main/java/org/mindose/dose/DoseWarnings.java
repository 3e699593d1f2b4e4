package org.mindose.dose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.mindose.api.NoiseParameter;
import org.mindose.api.Parameter;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.fit.FitVariables;
import org.mindose.fit.Posterior;
import org.mindose.model.Model;
import org.mindose.model.NoiseModel;
import org.mindose.model.WorkingDoses;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.numerics.SampleStatistics;

/** Builds the warnings that a clinician must see before trusting a minimal dose. */
public final class DoseWarnings {
    /** Models with at least this share of the weight determine the median. */
    static final double MAJORITY_WEIGHT = 0.5;

    private static final int MIN_PATIENTS = 5;

    /** A parameter gets a warning if more than this share of the patients' values lies near one bound. */
    private static final double MAX_SHARE_NEAR_BOUND = 0.4;

    /**
     * A value is near a bound if it is within the parameter's range divided by this. On a log scale, the range counts
     * as 1, so the distance is 5%.
     */
    private static final double NEAR_BOUND_DIVISOR = 20;

    private static final int BOUND_CHECK_DRAWS = 200;

    /** A probability above this, that no dose works or that a higher dose fails, gets a warning. */
    private static final double NOTABLE_PROBABILITY = 0.025;

    /** A noise scale of more than this many times its typical value gets a warning. */
    private static final double LARGE_NOISE_FACTOR = 3;

    private DoseWarnings() {}

    /** Returns the warnings that follow from the cohort's table alone. */
    public static List<Warning> ofCohort(Cohort cohort) {
        List<Warning> warnings = new ArrayList<>();
        double[] levels = positive(cohort.dosesObserved());
        if (levels.length == 0) {
            warnings.add(
                    Warning.of(
                            WarningCode.UNTREATED,
                            "Nobody was measured under treatment, so these data inform no dose. Every dose shown comes from the prior and the model's form."));
        } else if (levels.length == 1) {
            warnings.add(
                    Warning.of(
                            WarningCode.ONE_DOSE_LEVEL,
                            "Only one dose level was given (" + Numbers.brief(levels[0])
                                    + " µg/week), so the data cannot show how the response changes with the dose. The minimal doses come largely from the prior."));
        } else {
            warnings.addAll(
                    Warning.about(
                            cohort.ids(patient -> positive(patient.dosesObserved()).length == 0),
                            WarningCode.DOSE_UNINFORMED,
                            "The patient was not measured under treatment, so the minimal dose comes mostly from the other patients."));
            warnings.addAll(
                    Warning.about(
                            cohort.ids(
                                    patient -> patient.dosesObserved().length == 1 && patient.dosesObserved()[0] > 0),
                            WarningCode.DOSE_UNINFORMED,
                            "The patient was measured under one dose only, so the minimal dose comes mostly from the other patients."));
        }
        if (cohort.size() < MIN_PATIENTS) {
            warnings.add(
                    Warning.of(
                            WarningCode.LITTLE_DATA,
                            "With fewer than " + MIN_PATIENTS
                                    + " patients, the population distribution and the starting dose rest largely on the prior."));
        }
        return warnings;
    }

    /**
     * Returns the warnings that follow from each patient's result.
     *
     * @param results each patient's doses, in the cohort's order
     * @param observedDoses gives the doses whose effect was observed for a patient, in ascending order
     * @param observedDosesPhrase describes those doses in a message, after the words "the doses"
     */
    public static List<Warning> ofPatients(
            Model selected,
            Cohort cohort,
            NoiseModel noise,
            List<PatientDoses> results,
            Function<Patient, double[]> observedDoses,
            String observedDosesPhrase) {
        List<Warning> warnings = new ArrayList<>();
        warnings.addAll(Warning.about(
                idsWhere(cohort, results, (patient, result) -> result.weightWithoutThreshold() >= MAJORITY_WEIGHT),
                WarningCode.NO_THRESHOLD,
                noThreshold("this patient's minimal dose")));
        warnings.addAll(
                Warning.about(
                        idsWhere(
                                cohort,
                                results,
                                (patient, result) -> result.weightWithoutThreshold() < MAJORITY_WEIGHT
                                        && !WorkingDoses.hasThreshold(selected, patient.clones())),
                        WarningCode.SELECTED_UNRELIABLE,
                        "The selected model, " + selected.name()
                                + ", has no dose threshold for this patient's clones, so its minimal dose can only be 0 or unreachable, whatever the data."));
        // Where nobody has colony counts, the note that no mechanism is identified already says this.
        if (selected.hasClones()
                && !cohort.ids(patient -> patient.clonesShown(noise.models()).isPresent())
                        .isEmpty()) {
            warnings.addAll(
                    Warning.about(
                            cohort.ids(patient -> patient.clones().size() > 1
                                    && !patient.visits().isEmpty()
                                    && patient.clonesShown(noise.models()).isEmpty()),
                            WarningCode.VAF_ONLY,
                            "The VAF alone cannot tell the heterozygous from the homozygous clone, so each clone's parameters and dose are poorly known."));
        }
        warnings.addAll(Warning.about(
                idsWhere(cohort, results, (patient, result) -> isExtrapolated(observedDoses.apply(patient), result)),
                WarningCode.OUTSIDE_DOSES,
                "The minimal dose lies outside the doses " + observedDosesPhrase + ", so it is an extrapolation."));
        warnings.addAll(
                Warning.about(
                        idsWhere(
                                cohort,
                                results,
                                (patient, result) ->
                                        result.overall().averaged().summary().pUnreachable() > NOTABLE_PROBABILITY),
                        WarningCode.MAY_BE_UNREACHABLE,
                        "There is a probability of over 2.5% that even the highest dose would not stop the mutated cells from growing."));
        warnings.addAll(
                Warning.about(
                        idsWhere(cohort, results, (patient, result) -> result.modelsDisagree()),
                        WarningCode.MODELS_DISAGREE,
                        "A model with a tenth of the weight or more rules out the averaged dose, so the dose depends on which model is right."));
        warnings.addAll(Warning.about(
                idsWhere(
                        cohort,
                        results,
                        (patient, result) -> result.overall().averaged().pNotMonotone() > NOTABLE_PROBABILITY),
                WarningCode.MAY_BE_UNREACHABLE,
                "Some doses above the minimal one may not work."));
        warnings.addAll(TreatmentWarnings.ofPatients(cohort));
        return warnings;
    }

    /** Returns the message of {@link WarningCode#NO_THRESHOLD}, in which a phrase names the dose that is concerned. */
    static String noThreshold(String whichDose) {
        return "Most of the weight is on models without a dose threshold, in which " + whichDose
                + " can only be 0 or unreachable, whatever the data.";
    }

    private static List<String> idsWhere(
            Cohort cohort, List<PatientDoses> results, BiPredicate<Patient, PatientDoses> test) {
        List<String> ids = new ArrayList<>();
        for (int i = 0; i < cohort.size(); i++) {
            Patient patient = cohort.patients().get(i);
            if (test.test(patient, results.get(i))) {
                ids.add(patient.id());
            }
        }
        return ids;
    }

    /**
     * Says whether the averaged median lies outside the observed doses. A low median does not count where most models
     * have no threshold, since they give 0 by construction.
     */
    private static boolean isExtrapolated(double[] observedDoses, PatientDoses result) {
        if (positive(observedDoses).length == 0) {
            return false;
        }
        double median = result.overall().averaged().summary().interval().median();
        boolean hasThreshold = result.weightWithoutThreshold() < MAJORITY_WEIGHT;
        return median > observedDoses[observedDoses.length - 1] || (hasThreshold && median < observedDoses[0]);
    }

    /** Warns if a fit attributes the measurements largely to noise. */
    public static List<Warning> ofNoise(Posterior posterior) {
        FitVariables variables = posterior.variables();
        List<Warning> warnings = new ArrayList<>();
        for (NoiseParameter parameter : variables.noise().estimated()) {
            double median = SampleStatistics.median(SampleStatistics.concatenate(
                    posterior.trace(variables.names().indexOf(parameter.name()))));
            if (variables.noise().scaleNames().contains(parameter.name())
                    && parameter.lower() > 0
                    && median > LARGE_NOISE_FACTOR * parameter.typical()) {
                warnings.add(Warning.of(
                        WarningCode.EXTREME_ESTIMATE,
                        "The noise parameter " + parameter.name() + " is estimated at " + Numbers.brief(median)
                                + ", against a typical " + Numbers.brief(parameter.typical())
                                + ", so the fit treats the measurements largely as noise."));
            }
        }
        return warnings;
    }

    /** Warns of parameters for which many of the patients' values lie near a bound. */
    public static List<Warning> ofBounds(Posterior posterior) {
        Model model = posterior.model();
        List<double[]> draws = posterior.thinned(BOUND_CHECK_DRAWS);
        List<String> findings = new ArrayList<>();
        for (int k : posterior.variables().varyingValues()) {
            if (k >= model.parameters().size()) {
                continue;
            }
            Parameter parameter = model.parameters().get(k);
            boolean logScale = model.variation(k).logScale();
            DoubleUnaryOperator scale = logScale ? Math::log : value -> value;
            double nearDistance = (logScale ? 1 : parameter.upper() - parameter.lower()) / NEAR_BOUND_DIVISOR;
            double[] values = patientValues(posterior, draws, k);
            for (double bound : new double[] {parameter.lower(), parameter.upper()}) {
                long nearCount = Arrays.stream(values)
                        .filter(value ->
                                Math.abs(scale.applyAsDouble(value) - scale.applyAsDouble(bound)) < nearDistance)
                        .count();
                if (nearCount > MAX_SHARE_NEAR_BOUND * values.length) {
                    findings.add(parameter.name() + " near " + Numbers.brief(bound));
                }
            }
        }
        if (findings.isEmpty()) {
            return List.of();
        }
        return List.of(
                Warning.of(
                        WarningCode.EXTREME_ESTIMATE,
                        "Many patients' values lie next to a bound (" + Names.abbreviatedList(findings)
                                + "), so the bound affects the doses. Slopes and steepness are relative to the maximal dose, so changing that dose changes what their bounds allow."));
    }

    /** Returns the k-th parameter's values at some draws, for every patient whose clones have that parameter. */
    private static double[] patientValues(Posterior posterior, List<double[]> draws, int k) {
        DoubleStream.Builder values = DoubleStream.builder();
        for (int i = 0; i < posterior.cohort().size(); i++) {
            int[] parameters = posterior
                    .model()
                    .parametersOf(posterior.cohort().patients().get(i).clones());
            if (Arrays.binarySearch(parameters, k) >= 0) {
                for (double[] draw : draws) {
                    values.add(posterior.variables().values(draw, i)[k]);
                }
            }
        }
        return values.build().toArray();
    }

    private static double[] positive(double[] doses) {
        return Arrays.stream(doses).filter(dose -> dose > 0).toArray();
    }
}
