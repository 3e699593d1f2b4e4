package org.mindose.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.dose.DoseWarnings;
import org.mindose.dose.PatientDoses;
import org.mindose.model.Model;
import org.mindose.model.Noise;
import org.mindose.notice.Numbers;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;

/** All that a forecast reports of one patient. */
public record Advice(Patient patient, PatientDoses doses, Outlook outlook, boolean outlying, boolean precise) {
    public static Advice of(Forecast forecast, Outlook outlook, long seed) {
        return new Advice(
                forecast.patient(), forecast.doses(), outlook, forecast.isOutlying(seed), forecast.isPrecise());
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
                where.apply(
                        advice -> advice.outlook.projections().stream().anyMatch(plan -> plan.leaves(doseRange, 0))),
                WarningCode.PLAN_OUTSIDE_DOSES,
                "A plan, or the past treatment, has doses outside the " + Numbers.brief(doseRange[0]) + " to "
                        + Numbers.brief(doseRange[1])
                        + " µg/week that the cohort received, so its projection is an extrapolation."));
        warnings.addAll(Warning.about(
                where.apply(advice -> advice.outlook.isOutOfReach()),
                WarningCode.GOAL_OUT_OF_REACH,
                "No plan reaches the goal with the confidence asked for; the one that comes closest is shown."));
        warnings.addAll(DoseWarnings.ofPatients(
                selected,
                new Cohort(all.stream().map(Advice::patient).toList()),
                noise,
                all.stream().map(Advice::doses).toList(),
                patient -> doseRange,
                "the cohort received"));
        return warnings;
    }
}
