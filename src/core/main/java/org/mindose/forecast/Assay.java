package org.mindose.forecast;

import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.mindose.api.Fraction;
import org.mindose.api.Fractions;
import org.mindose.api.Measurement;
import org.mindose.api.ObservationModel;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.model.NoiseModel;

/**
 * The way in which a VAF is measured.
 *
 * @param noise all the observation models of the analysis
 * @param model the one among them that describes the VAF
 * @param design the values that are fixed before the measurement, such as the read depth, by column
 */
public record Assay(NoiseModel noise, ObservationModel model, Map<String, Double> design) {
    /** Returns the assay with which a visit measured the VAF, or nothing if it measured none. */
    public static Optional<Assay> of(NoiseModel noise, Visit visit) {
        for (ObservationModel model : noise.models()) {
            if (visit.has(model) && model.observed(visit.measurement()).containsKey(Fraction.VAF)) {
                return Optional.of(new Assay(noise, model, model.designOf(visit.measurement())));
            }
        }
        return Optional.empty();
    }

    /**
     * Returns the assay that is assumed for a patient's future VAFs, which is that of their last VAF. Without a VAF it
     * is that of a plain fraction, which needs no design, if some observation model reads one.
     */
    static Optional<Assay> forNextVisit(NoiseModel noise, Patient patient) {
        for (int v = patient.visits().size() - 1; v >= 0; v--) {
            Optional<Assay> assay = of(noise, patient.visits().get(v));
            if (assay.isPresent()) {
                return assay;
            }
        }
        // Only the column's name matters in this visit, and not its value.
        return of(noise, new Visit(0, Measurement.of(Map.of("vaf", 0.5))));
    }

    /** Returns the VAF that a visit measured with this assay. */
    public double measuredVaf(Measurement measurement) {
        return model.observed(measurement).getOrDefault(Fraction.VAF, Double.NaN);
    }

    /** Returns whether the measured VAF is only an upper limit, as in "under 1%". */
    public boolean isUpperLimit(Measurement measurement) {
        return model.columns().stream()
                .anyMatch(column -> measurement.upperLimits().contains(column.name()));
    }

    /** Simulates a measured VAF, given the true fractions and the noise parameters. */
    double draw(Fractions truth, double[] noiseVector, RandomGenerator random) {
        return measuredVaf(noise.draw(model, truth, noiseVector, design, random));
    }
}
