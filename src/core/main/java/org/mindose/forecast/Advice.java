package org.mindose.forecast;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.mindose.api.Fraction;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.dose.DoseWarnings;
import org.mindose.dose.PatientDoses;
import org.mindose.model.Model;
import org.mindose.model.Noise;
import org.mindose.notice.Numbers;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;

/** All that a forecast reports of one patient, without the draws behind it. */
public record Advice(
        Patient patient,
        PatientDoses doses,
        Projection.Goal goal,
        List<Projection> projections,
        List<Measured> readings,
        boolean outlying,
        boolean precise) {
    /** The plan that keeps to the patient's own table, with its last dose carried forward. */
    public static final String STAY = "stay";

    /** A measured VAF. */
    public record Measured(double day, double vaf) {}

    public static Advice of(Forecast forecast, Map<String, List<Dose>> plans, Projection.Goal goal, long seed) {
        Map<String, List<Dose>> all = new LinkedHashMap<>(Map.of(STAY, List.of()));
        all.putAll(plans);
        Patient patient = forecast.patient();
        return new Advice(
                patient,
                forecast.doses(),
                goal,
                all.entrySet().stream()
                        .map(plan -> Projection.of(forecast, plan.getKey(), plan.getValue(), goal))
                        .toList(),
                forecast
                        .byModel()
                        .get(0)
                        .posterior()
                        .variables()
                        .noise()
                        .observed(patient, Fraction.VAF)
                        .entrySet()
                        .stream()
                        .map(entry -> new Measured(entry.getKey(), entry.getValue()))
                        .toList(),
                forecast.isOutlying(seed),
                forecast.isPrecise());
    }

    /** Returns the warnings on some patients, in order of id, given the range of doses whose effect the cohort saw. */
    public static List<Warning> warnings(List<Advice> all, Model selected, Noise noise, double[] doseRange) {
        Function<Predicate<Advice>, List<String>> where = test ->
                all.stream().filter(test).map(advice -> advice.patient.id()).toList();
        List<Warning> warnings = new ArrayList<>(
                Warning.about(
                        where.apply(Advice::outlying),
                        WarningCode.OUTSIDE_POPULATION,
                        "The measurements lie far outside the cohort's population, so the forecast may not hold. Check the rows first."));
        warnings.addAll(
                Warning.about(
                        where.apply(advice -> !advice.precise),
                        WarningCode.FEW_EFFECTIVE_DRAWS,
                        "The sampler found few effective draws, so the numbers are rough and the intervals may be far too narrow."));
        warnings.addAll(Warning.about(
                where.apply(advice -> advice.patient.visits().isEmpty()),
                WarningCode.NO_VISITS,
                "Without a measurement, the forecast is the population's."));
        warnings.addAll(Warning.about(
                where.apply(advice -> advice.projections.stream().anyMatch(plan -> plan.leaves(doseRange, 0))),
                WarningCode.PLAN_OUTSIDE_DOSES,
                "A plan, or the past treatment, has doses outside the " + Numbers.brief(doseRange[0]) + " to "
                        + Numbers.brief(doseRange[1])
                        + " µg/week that the cohort received, so its projection is an extrapolation."));
        DoseWarnings.ofPatients(
                        selected,
                        new Cohort(all.stream().map(Advice::patient).toList()),
                        noise,
                        all.stream().map(advice -> advice.doses.overall()).toList(),
                        patient -> doseRange,
                        "the cohort received")
                .stream()
                .filter(warning -> !warning.patients().isEmpty())
                .forEach(warnings::add);
        return warnings;
    }
}
