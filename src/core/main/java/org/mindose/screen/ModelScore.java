package org.mindose.screen;

import java.util.List;
import java.util.SortedMap;
import org.mindose.model.Model;
import org.mindose.model.Slot;

/**
 * What the screen found for one model.
 *
 * @param shapes the shapes' names, in the order of {@link Slot}; empty for other dynamics
 * @param family see {@link org.mindose.api.Dynamics#family}
 * @param averaged whether it may take part in the average; see {@link Weights#admits}
 * @param k the number of parameters of a patient with both clones
 * @param populationCapped whether the search behind the marginal AIC stopped at its cap of rounds, short of its tolerance
 * @param noise the observation models' parameters at the maximum likelihood
 * @param noiseAtBound those of them whose estimate lies on a bound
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

    /** One patient's maximum log-likelihood, and the criteria with that patient's own parameter count. */
    public record PatientScore(String patient, double logLikelihood, double aic, double bic) {}

    /** Says whether the model stands apart from the product of shapes. */
    public boolean standalone() {
        return !family.equals(Model.PAPER);
    }

    public boolean hasShapes() {
        return !shapes.get(0).isEmpty();
    }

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
