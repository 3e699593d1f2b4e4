package org.mindose.screen;

import java.util.List;
import java.util.SortedMap;
import org.mindose.model.Model;
import org.mindose.model.ShapeSlot;

/**
 * What the screen found for one model. The components' names are stored in {@code screen.json}.
 *
 * @param shapes the names of the model's shapes, in the order of {@link ShapeSlot}; each is empty for dynamics without
 *     shapes
 * @param family see {@link org.mindose.api.Dynamics#family}
 * @param averaged whether the model may take part in the model average; see {@link ModelWeights#admits}
 * @param k the number of parameters of a patient with both clones, without those that the cohort shares
 * @param marginalAicMcse the Monte Carlo standard error of the marginal AIC
 * @param populationCapped whether the {@link PopulationEstimate} reached its limit of rounds before it converged
 * @param noise the maximum likelihood estimates of the observation models' parameters, by name
 * @param noiseAtBound the names of the noise scales whose estimate lies on a bound
 */
public record ModelScore(
        String model,
        List<String> shapes,
        String family,
        boolean averaged,
        int k,
        double marginalAic,
        double marginalAicMcse,
        boolean populationCapped,
        SortedMap<String, Double> noise,
        List<String> noiseAtBound,
        List<PatientScore> patients) {

    /** One patient's maximum log-likelihood, and the AIC and BIC with that patient's number of parameters. */
    public record PatientScore(String patient, double logLikelihood, double aic, double bic) {}

    /** Says whether the model is outside the paper's family, which is all combinations of shapes. */
    public boolean standalone() {
        return !family.equals(Model.PAPER);
    }

    public boolean hasShapes() {
        return !shapes.get(0).isEmpty();
    }

    /** Returns the sum over the patients, as {@link #aic} and {@link #bic} do. */
    public double logLikelihood() {
        return patients.stream().mapToDouble(PatientScore::logLikelihood).sum();
    }

    public double aic() {
        return patients.stream().mapToDouble(PatientScore::aic).sum();
    }

    public double bic() {
        return patients.stream().mapToDouble(PatientScore::bic).sum();
    }
}
