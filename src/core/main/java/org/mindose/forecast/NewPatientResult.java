package org.mindose.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.diagnostics.ConvergenceDiagnostics;
import org.mindose.dose.DoseWarnings;
import org.mindose.dose.PatientDoses;
import org.mindose.fit.AnswerDraws;
import org.mindose.fit.Posterior;
import org.mindose.model.Model;
import org.mindose.model.NoiseModel;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;

/**
 * A new patient's minimal doses and the diagnostics of their fit. It holds nothing about future doses.
 *
 * @param pEnough the probability that no clone grows under the dose of the last visit
 * @param effectiveSize the effective sample size of the patient's model-averaged posterior
 * @param outlying whether the patient is an outlier in the population
 * @param populationImprecise whether the models that suit the patient have too few effective draws of their population
 */
public record NewPatientResult(
        Patient patient,
        PatientDoses doses,
        double pEnough,
        double effectiveSize,
        boolean outlying,
        boolean populationImprecise) {
    /**
     * The effective sample size that the population's draws need. It is smaller than a patient's, because the
     * population's uncertainty is a small part of the patient's.
     */
    private static final double MIN_POPULATION_ESS = 100;

    /**
     * Summarises a new patient's posterior.
     *
     * @param populationSizes the effective sample size of each model's population
     */
    public static NewPatientResult of(NewPatientForecast forecast, double[] populationSizes, long seed) {
        double[] weights = forecast.weights();
        double populationVariance = IntStream.range(0, weights.length)
                .mapToDouble(m -> weights[m] * weights[m] / populationSizes[m])
                .sum();
        return new NewPatientResult(
                forecast.patient(),
                forecast.doses(),
                probabilityEnough(forecast.posteriors(), weights),
                forecast.effectiveSize(),
                forecast.isOutlying(seed),
                populationVariance > 1 / MIN_POPULATION_ESS);
    }

    private static double probabilityEnough(List<Posterior> posteriors, double[] weights) {
        DoubleStream.Builder terms = DoubleStream.builder();
        for (int m = 0; m < weights.length; m++) {
            if (weights[m] > 0) {
                terms.add(weights[m]
                        * AnswerDraws.of(posteriors.get(m), 0)
                                .probabilityEnough()
                                .value());
            }
        }
        return terms.build().sum();
    }

    /**
     * Returns the warnings about some new patients.
     *
     * @param all the patients' results, in the order of their ids
     * @param doseRange the lowest and highest weekly dose whose effect was observed in the cohort
     */
    public static List<Warning> warnings(
            List<NewPatientResult> all, Model selected, NoiseModel noise, double[] doseRange) {
        List<Warning> warnings = new ArrayList<>();
        warnings.addAll(Warning.about(
                idsWhere(all, NewPatientResult::outlying),
                WarningCode.OUTSIDE_POPULATION,
                "The patient's measurements are very unusual for this population, so the forecast may be wrong."));
        warnings.addAll(
                Warning.about(
                        idsWhere(all, result -> result.effectiveSize < ConvergenceDiagnostics.MIN_ESS),
                        WarningCode.NOT_CONVERGED,
                        "The patient's effective sample size is small, so the numbers are imprecise and the intervals may be far too narrow."));
        warnings.addAll(
                Warning.about(
                        idsWhere(all, NewPatientResult::populationImprecise),
                        WarningCode.NOT_CONVERGED,
                        "The forecast relies on a model whose fit to the cohort had a small effective sample size, so the numbers are imprecise."));
        warnings.addAll(Warning.about(
                idsWhere(all, result -> result.patient().visits().isEmpty()),
                WarningCode.LITTLE_DATA,
                "The patient has no measurement, so the forecast is based on the population alone."));
        warnings.addAll(DoseWarnings.ofPatients(
                selected,
                new Cohort(all.stream().map(NewPatientResult::patient).toList()),
                noise,
                all.stream().map(NewPatientResult::doses).toList(),
                patient -> doseRange,
                "from which the population was estimated"));
        return List.copyOf(warnings);
    }

    private static List<String> idsWhere(List<NewPatientResult> all, Predicate<NewPatientResult> condition) {
        return all.stream()
                .filter(condition)
                .map(result -> result.patient().id())
                .toList();
    }
}
