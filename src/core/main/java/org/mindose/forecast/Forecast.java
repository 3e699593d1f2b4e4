package org.mindose.forecast;

import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.mindose.cohort.Patient;
import org.mindose.dose.PatientDoses;
import org.mindose.dose.PopulationPosterior;
import org.mindose.fit.Posterior;
import org.mindose.model.Noise;
import org.mindose.rank.PredictiveCheck;
import org.mindose.screen.Weights;

/**
 * What is known of one new patient, under each model of the population.
 *
 * @param weights the models' weights, updated by the patient's own measurements
 */
public record Forecast(Patient patient, List<NewPatient> byModel, double[] weights) {
    private static final double SURPRISE = 0.005;

    /** Takes the populations with the selected model first, and their weights. */
    public static Forecast of(
            List<PopulationPosterior> populations, double[] priorWeights, Patient patient, Noise noise, long seed) {
        List<NewPatient> byModel = populations.stream()
                .map(population -> NewPatient.of(population, patient, noise, seed))
                .toList();
        double[] criteria = IntStream.range(0, byModel.size())
                .mapToDouble(
                        m -> -2 * (Math.log(priorWeights[m]) + byModel.get(m).logEvidence()))
                .toArray();
        return new Forecast(
                patient,
                byModel,
                Weights.floored(criteria, m -> populations.get(m).model().isStandalone()));
    }

    /** Returns the cohort's observation models. */
    Noise noise() {
        return byModel.get(0).posterior().variables().noise();
    }

    public PatientDoses doses() {
        return PatientDoses.of(byModel.stream().map(NewPatient::posterior).toList(), weights, 0);
    }

    /** Applies a function to about this many draws in all, shared among the models by weight, and joins the results. */
    public <T> List<T> mix(int count, BiFunction<Posterior, List<double[]>, List<T>> each) {
        return IntStream.range(0, weights.length)
                .mapToObj(m -> each.apply(
                        byModel.get(m).posterior(),
                        byModel.get(m).posterior().thinned((int) Math.round(count * weights[m]))))
                .flatMap(List::stream)
                .toList();
    }

    /** Says whether the patient's parameters, or their misfit, would be a surprise in this population. */
    public boolean isOutlying(long seed) {
        NewPatient best = byModel.get(IntStream.range(0, weights.length)
                .boxed()
                .max(Comparator.comparingDouble(m -> weights[m]))
                .orElseThrow());
        return !patient.visits().isEmpty()
                && (best.typicality() < SURPRISE
                        || PredictiveCheck.of(best.posterior(), seed).scatter().stream()
                                .anyMatch(scatter -> scatter.pValue() < SURPRISE));
    }

    /** Says whether every model that matters has enough effective draws. */
    public boolean isPrecise() {
        return IntStream.range(0, weights.length)
                .allMatch(m -> (m > 0 && weights[m] < Weights.NOTABLE)
                        || byModel.get(m).effectiveSize() >= NewPatient.LEAST_EFFECTIVE_SIZE);
    }
}
