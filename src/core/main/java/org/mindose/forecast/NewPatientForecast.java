package org.mindose.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.mindose.api.ObservationModel;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.diagnostics.ConvergenceDiagnostics;
import org.mindose.dose.PatientDoses;
import org.mindose.dose.PopulationPosterior;
import org.mindose.fit.FitVariables;
import org.mindose.fit.Posterior;
import org.mindose.model.Model;
import org.mindose.model.NoiseModel;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;
import org.mindose.screen.ModelWeights;

/**
 * The posterior of a patient who was not in the cohort, under each model of the population, and the Bayesian model
 * average of these posteriors.
 *
 * @param priorWeights the models' weights before this patient's measurements are seen
 */
public record NewPatientForecast(Patient patient, List<NewPatientFit> byModel, double[] priorWeights) {
    /** Sampling continues until the model average has this effective sample size. */
    public static final double TARGET_ESS = 1000;
    /**
     * The selected model is then sampled until it has {@link ConvergenceDiagnostics#MIN_ESS} by itself, or has had this many
     * sweeps.
     */
    private static final int MAX_SWEEPS_FOR_SELECTED = 3000;
    /** The Monte Carlo error of a log evidence is capped at this value, at which the evidence is in effect unknown. */
    private static final double MAX_LOG_EVIDENCE_ERROR = 3;

    /**
     * Samples the patient's posterior under each model. A patient without visits is drawn straight from the population.
     *
     * @param populations one for each model, with the selected model first
     */
    public static NewPatientForecast of(
            List<PopulationPosterior> populations,
            double[] priorWeights,
            Patient patient,
            NoiseModel noise,
            long seed) {
        List<NewPatientSampler> samplers = new ArrayList<>();
        List<NewPatientFit> byModel = new ArrayList<>();
        for (PopulationPosterior population : populations) {
            FitVariables variables = new FitVariables(population.hierarchy(), new Cohort(List.of(patient)), noise);
            RandomGenerator random =
                    Seeds.stream(seed, "forecast", population.model().name());
            if (patient.visits().isEmpty()) {
                byModel.add(NewPatientFit.withoutVisits(population, variables, random));
            } else {
                samplers.add(new NewPatientSampler(population, variables, random));
                byModel.add(samplers.get(samplers.size() - 1).result());
            }
        }
        NewPatientForecast forecast = new NewPatientForecast(patient, byModel, priorWeights);
        if (!samplers.isEmpty()) {
            forecast.sampleUntilPrecise(samplers);
        }
        return forecast;
    }

    /**
     * Repeatedly extends the chains of the model that adds the most variance to the average for each sweep it has had,
     * until the average is precise enough or that model has had {@link NewPatientSampler#MAX_SWEEPS}.
     */
    private void sampleUntilPrecise(List<NewPatientSampler> samplers) {
        while (true) {
            double[] variances = varianceContributions();
            double growthNeeded = TARGET_ESS * Arrays.stream(variances).sum();
            double[] variancePerSweep = new double[variances.length];
            Arrays.setAll(variancePerSweep, m -> variances[m] / samplers.get(m).sweeps());
            int next = SampleStatistics.argMax(variancePerSweep);
            if (growthNeeded <= 1 || samplers.get(next).sweeps() >= NewPatientSampler.MAX_SWEEPS) {
                // The average is finished, but the selected model, which comes first, is also reported by itself.
                next = 0;
                growthNeeded = ConvergenceDiagnostics.MIN_ESS / byModel.get(0).effectiveSize();
                if (growthNeeded <= 1 || samplers.get(0).sweeps() >= MAX_SWEEPS_FOR_SELECTED) {
                    return;
                }
            }
            samplers.get(next).extend(growthNeeded);
            byModel.set(next, samplers.get(next).result());
        }
    }

    /** Returns the models' posterior weights, given the patient's measurements. */
    public double[] weights() {
        return shiftedWeights(0, 0);
    }

    /** Returns the weights that result if a shift is added to one model's log evidence. */
    private double[] shiftedWeights(int shiftedModel, double shift) {
        double[] logEvidence = new double[byModel.size()];
        if (hasComparableEvidence()) {
            Arrays.setAll(logEvidence, m -> byModel.get(m).logEvidence().value() + (m == shiftedModel ? shift : 0));
        }
        return ModelWeights.updated(priorWeights, logEvidence);
    }

    /**
     * Returns whether all the models predict the same subset of this patient's measurements. If they do not, their
     * marginal likelihoods are of different data, and the prior weights are kept.
     */
    private boolean hasComparableEvidence() {
        NoiseModel noise = byModel.get(0).posterior().variables().noise();
        List<Model> models = posteriors().stream().map(Posterior::model).toList();
        if (models.stream().map(Model::outcomes).distinct().count() == 1) {
            return true;
        }
        for (Visit visit : patient.visits()) {
            for (ObservationModel observation : noise.models()) {
                if (visit.has(observation)) {
                    long distinctAnswers = models.stream()
                            .map(model -> model.predicts(noise, observation, visit.measurement()))
                            .distinct()
                            .count();
                    if (distinctAnswers != 1) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    /**
     * Returns each model's contribution to the Monte Carlo variance of a model-averaged quantity of unit variance. For
     * a model of weight w this is w²/ESS, plus the square of the change in w when its log evidence rises by one
     * standard error.
     */
    private double[] varianceContributions() {
        double[] weights = weights();
        double[] variances = new double[weights.length];
        for (int m = 0; m < weights.length; m++) {
            NewPatientFit fit = byModel.get(m);
            double evidenceError =
                    Math.min(MAX_LOG_EVIDENCE_ERROR, fit.logEvidence().mcse());
            double weightError = shiftedWeights(m, evidenceError)[m] - weights[m];
            variances[m] = weights[m] * weights[m] / fit.effectiveSize() + weightError * weightError;
        }
        return variances;
    }

    /** Returns the effective sample size of the model average. */
    public double effectiveSize() {
        return 1 / Arrays.stream(varianceContributions()).sum();
    }

    public List<Posterior> posteriors() {
        return byModel.stream().map(NewPatientFit::posterior).toList();
    }

    public PatientDoses doses() {
        return PatientDoses.of(posteriors(), weights(), 0);
    }

    public PatientDraws draws() {
        return PatientDraws.of(posteriors(), weights(), 0, PatientDraws.DRAWS_FOR_PLANS);
    }

    /** Returns whether the patient is an outlier in the population of the model that has the most weight. */
    public boolean isOutlying(long seed) {
        return !patient.visits().isEmpty()
                && byModel.get(SampleStatistics.argMax(weights())).isOutlying(seed);
    }
}
