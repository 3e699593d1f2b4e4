package org.mindose.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.diagnostics.Convergence;
import org.mindose.dose.PatientDoses;
import org.mindose.dose.PopulationPosterior;
import org.mindose.fit.Posterior;
import org.mindose.fit.Variables;
import org.mindose.model.Model;
import org.mindose.model.Noise;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;
import org.mindose.screen.Weights;

/**
 * What is known of one new patient, under each model of the population.
 *
 * @param priorWeights the models' weights in the cohort
 */
public record Forecast(Patient patient, List<NewPatient> byModel, double[] priorWeights) {
    /** The effective size of the average that is sampled for. */
    public static final double EFFECTIVE_SIZE = 1000;
    /** The selected model's own figures get the usual least effective size, within this many sweeps. */
    private static final int SWEEPS_FOR_SELECTED = 3000;
    /** A log evidence with a greater error than this is as good as unknown. */
    private static final double GREATEST_ERROR = 3;

    /** Takes the populations with the selected model first. It goes on with the model that adds most to the average's error. */
    public static Forecast of(
            List<PopulationPosterior> populations, double[] priorWeights, Patient patient, Noise noise, long seed) {
        List<NewPatientSampler> samplers = new ArrayList<>();
        List<NewPatient> byModel = new ArrayList<>();
        for (PopulationPosterior population : populations) {
            Variables variables = new Variables(population.hierarchy(), new Cohort(List.of(patient)), noise);
            RandomGenerator random =
                    Seeds.stream(seed, "forecast", population.model().name());
            if (patient.visits().isEmpty()) {
                byModel.add(NewPatient.unseen(population, variables, random));
            } else {
                samplers.add(new NewPatientSampler(population, variables, random));
                byModel.add(samplers.get(samplers.size() - 1).result());
            }
        }
        Forecast forecast = new Forecast(patient, byModel, priorWeights);
        while (!samplers.isEmpty()) {
            double[] variances = forecast.variances();
            double excess = EFFECTIVE_SIZE * Arrays.stream(variances).sum();
            double[] gains = new double[variances.length];
            Arrays.setAll(gains, m -> variances[m] / samplers.get(m).sweeps());
            int next = Sample.greatest(gains);
            if (excess <= 1 || samplers.get(next).sweeps() >= NewPatientSampler.MOST_SWEEPS) {
                next = 0;
                excess = Convergence.LEAST_ESS / byModel.get(0).effectiveSize();
                if (excess <= 1 || samplers.get(0).sweeps() >= SWEEPS_FOR_SELECTED) {
                    break;
                }
            }
            samplers.get(next).extend(excess);
            byModel.set(next, samplers.get(next).result());
        }
        return forecast;
    }

    /** Returns the models' weights, updated by the patient's own measurements. */
    public double[] weights() {
        return weights(0, 0);
    }

    /** Returns them with one model's log evidence raised. */
    private double[] weights(int raised, double by) {
        double[] logEvidence = new double[byModel.size()];
        if (hasComparableEvidence()) {
            Arrays.setAll(logEvidence, m -> byModel.get(m).logEvidence().value() + (m == raised ? by : 0));
        }
        return Weights.updated(priorWeights, logEvidence);
    }

    /** Says whether every model predicts the same of this patient's measurements. If not, their evidence is of different data, and the cohort's weights stand. */
    private boolean hasComparableEvidence() {
        Noise noise = byModel.get(0).posterior().variables().noise();
        List<Model> models = posteriors().stream().map(Posterior::model).toList();
        return models.stream().map(Model::outcomes).distinct().count() == 1
                || patient.visits().stream()
                        .allMatch(visit -> noise.models().stream()
                                .filter(visit::has)
                                .allMatch(observation -> models.stream()
                                                .map(model -> model.predicts(noise, observation, visit.measurement()))
                                                .distinct()
                                                .count()
                                        == 1));
    }

    /** Returns what each model adds to the squared error of an averaged quantity of unit variance: by its draws, and by its weight. */
    private double[] variances() {
        double[] weights = weights();
        double[] variances = new double[weights.length];
        Arrays.setAll(variances, m -> {
            NewPatient own = byModel.get(m);
            double shift = weights(m, Math.min(GREATEST_ERROR, own.logEvidence().mcse()))[m] - weights[m];
            return weights[m] * weights[m] / own.effectiveSize() + shift * shift;
        });
        return variances;
    }

    /** Returns the effective number of draws in the average. */
    public double effectiveSize() {
        return 1 / Arrays.stream(variances()).sum();
    }

    public List<Posterior> posteriors() {
        return byModel.stream().map(NewPatient::posterior).toList();
    }

    public PatientDoses doses() {
        return PatientDoses.of(posteriors(), weights(), 0);
    }

    public PatientDraws draws() {
        return PatientDraws.of(posteriors(), weights(), 0, PatientDraws.FOR_PLANS);
    }

    /** Says whether the patient is a surprise under the model that has the most weight. */
    public boolean isOutlying(long seed) {
        return !patient.visits().isEmpty()
                && byModel.get(Sample.greatest(weights())).isOutlying(seed);
    }
}
