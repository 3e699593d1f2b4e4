package org.mindose.dose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mindose.api.NoiseParameter;
import org.mindose.api.Parameter;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.fit.Posterior;
import org.mindose.fit.Variables;
import org.mindose.model.Model;
import org.mindose.model.Noise;
import org.mindose.model.WorkingDoses;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.numerics.Sample;

/** What a clinician must know before trusting a dose. */
public final class DoseWarnings {

    private static final int FEW_PATIENTS = 5;
    /** A population presses on a bound when this share of its values lies within a twentieth of the range from it, or within 5% on a log scale. */
    private static final double PRESSING = 0.4;

    private static final double NOTABLE = 0.025;

    /** Models with this much of the weight set the median. */
    static final double MOST = 0.5;
    /** A noise parameter this many times its typical value is large. */
    private static final double LARGE_NOISE = 3;

    private DoseWarnings() {}

    /** Returns what follows from the cohort's table alone. */
    public static List<Warning> ofCohort(Cohort cohort) {
        List<Warning> warnings = new ArrayList<>();
        double[] levels = given(cohort.dosesObserved());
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
            warnings.addAll(Warning.about(
                    cohort.ids(patient -> given(patient.dosesObserved()).length == 0),
                    WarningCode.DOSE_UNINFORMED,
                    "Not measured under treatment, so the minimal dose comes mostly from the other patients."));
            warnings.addAll(Warning.about(
                    cohort.ids(patient -> patient.dosesObserved().length == 1 && patient.dosesObserved()[0] > 0),
                    WarningCode.DOSE_UNINFORMED,
                    "Measured under one dose only, so the minimal dose comes mostly from the other patients."));
        }
        if (cohort.size() < FEW_PATIENTS) {
            warnings.add(Warning.of(
                    WarningCode.LITTLE_DATA,
                    "With fewer than " + FEW_PATIENTS
                            + " patients, the population law and the starting dose rest largely on the prior."));
        }
        return warnings;
    }

    /**
     * Returns what follows from each patient's result.
     *
     * @param seen the doses whose effect was seen for a patient, in ascending order
     * @param seenHow what to call those doses
     */
    public static List<Warning> ofPatients(
            Model selected,
            Cohort cohort,
            Noise noise,
            List<PatientDoses> results,
            Function<Patient, double[]> seen,
            String seenHow) {
        Function<BiPredicate<Patient, PatientDoses>, List<String>> where = test -> IntStream.range(0, cohort.size())
                .filter(i -> test.test(cohort.patients().get(i), results.get(i)))
                .mapToObj(i -> cohort.patients().get(i).id())
                .toList();
        String consequence =
                " by construction: the minimal dose can only be 0 or unreachable, which does not show that any dose will do.";
        List<Warning> warnings = new ArrayList<>(Warning.about(
                where.apply((patient, result) -> result.withoutThreshold() >= MOST),
                WarningCode.NO_THRESHOLD,
                "Most of the weight is on models that have no threshold for this patient's clones" + consequence));
        warnings.addAll(Warning.about(
                where.apply((patient, result) ->
                        result.withoutThreshold() < MOST && !WorkingDoses.hasThreshold(selected, patient.clones())),
                WarningCode.SELECTED_UNRELIABLE,
                "The selected model, " + selected.name() + ", has no threshold for this patient's clones"
                        + consequence));
        warnings.addAll(Warning.about(
                cohort.ids(patient -> selected.hasClones()
                        && patient.clones().size() > 1
                        && !patient.visits().isEmpty()
                        && patient.clonesShown(noise.models()).isEmpty()),
                WarningCode.VAF_ONLY,
                "VAF alone cannot tell the clones apart, so each clone's parameters and dose are weakly known."));

        warnings.addAll(Warning.about(
                where.apply((patient, result) -> isOutside(
                        seen.apply(patient),
                        result.overall().averaged().summary().interval().median(),
                        result.withoutThreshold() < MOST)),
                WarningCode.OUTSIDE_DOSES,
                "The minimal dose lies outside the doses " + seenHow + ", so it is an extrapolation."));
        warnings.addAll(Warning.about(
                where.apply((patient, result) ->
                        result.overall().averaged().summary().pUnreachable() > NOTABLE),
                WarningCode.MAY_BE_UNREACHABLE,
                "It is possible that no dose up to the maximal one works."));
        warnings.addAll(
                Warning.about(
                        where.apply((patient, result) -> result.disputed()),
                        WarningCode.MODELS_DISAGREE,
                        "A model with a tenth of the weight or more rules out the averaged dose, so the dose depends on which model is right."));
        warnings.addAll(Warning.about(
                where.apply((patient, result) -> result.overall().averaged().pNotMonotone() > NOTABLE),
                WarningCode.MAY_BE_UNREACHABLE,
                "Some doses above the minimal one may not work."));
        warnings.addAll(TreatmentWarnings.ofPatients(cohort));
        return warnings;
    }

    private static boolean isOutside(double[] seen, double dose, boolean hasThreshold) {
        return given(seen).length > 0 && (dose > seen[seen.length - 1] || (hasThreshold && dose < seen[0]));
    }

    /** Warns where a fit has explained the measurements away as noise. */
    public static List<Warning> ofNoise(Posterior posterior) {
        Variables variables = posterior.variables();
        List<Warning> warnings = new ArrayList<>();
        for (NoiseParameter parameter : variables.noise().estimated()) {
            double median =
                    Sample.median(Sample.join(posterior.trace(variables.names().indexOf(parameter.name()))));
            if (variables.noise().scales().contains(parameter.name())
                    && parameter.lower() > 0
                    && median > LARGE_NOISE * parameter.typical()) {
                warnings.add(Warning.of(
                        WarningCode.EXTREME_ESTIMATE,
                        parameter.name() + " is estimated at " + Numbers.brief(median) + ", against a typical "
                                + Numbers.brief(parameter.typical())
                                + ", so the fit treats the measurements largely as noise."));
            }
        }
        return warnings;
    }

    /** Warns of parameters whose patients crowd against a bound. */
    public static List<Warning> ofBounds(Posterior posterior) {
        List<String> pressing = new ArrayList<>();
        Variables variables = posterior.variables();
        List<double[]> draws = posterior.thinned(200);
        for (int k : Arrays.stream(variables.laws())
                .filter(k -> k < posterior.model().parameters().size())
                .toArray()) {
            Parameter parameter = posterior.model().parameters().get(k);
            DoubleUnaryOperator scale = posterior.model().variation(k).logScale() ? Math::log : value -> value;
            double reach = (posterior.model().variation(k).logScale() ? 1 : parameter.upper() - parameter.lower()) / 20;
            double[] values = IntStream.range(0, posterior.cohort().size())
                    .filter(i -> Arrays.binarySearch(
                                    posterior
                                            .model()
                                            .parametersOf(posterior
                                                    .cohort()
                                                    .patients()
                                                    .get(i)
                                                    .clones()),
                                    k)
                            >= 0)
                    .boxed()
                    .flatMapToDouble(
                            i -> draws.stream().mapToDouble(draw -> variables.values(draw, i)[k]))
                    .toArray();
            for (double bound : new double[] {parameter.lower(), parameter.upper()}) {
                long near = Arrays.stream(values)
                        .filter(value -> Math.abs(scale.applyAsDouble(value) - scale.applyAsDouble(bound)) < reach)
                        .count();
                if (near > PRESSING * values.length) {
                    pressing.add(parameter.name() + " on " + Numbers.brief(bound));
                }
            }
        }
        return pressing.isEmpty()
                ? List.of()
                : List.of(
                        Warning.of(
                                WarningCode.EXTREME_ESTIMATE,
                                "The population presses on a bound (" + Names.some(pressing)
                                        + "), so the bound shapes the doses. Slopes and steepness are per the maximal dose, which changes what their bounds allow."));
    }

    private static double[] given(double[] doses) {
        return Arrays.stream(doses).filter(dose -> dose > 0).toArray();
    }
}
