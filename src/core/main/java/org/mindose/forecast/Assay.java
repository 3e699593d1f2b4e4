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
import org.mindose.model.Noise;

/** How a patient's VAF is measured: by which of some observation models, and under which design. */
public record Assay(Noise noise, ObservationModel model, Map<String, Double> design) {
    /** Returns how a visit measured the VAF, if it did. */
    public static Optional<Assay> of(Noise noise, Visit visit) {
        return noise.models().stream()
                .filter(model ->
                        visit.has(model) && model.observed(visit.measurement()).containsKey(Fraction.VAF))
                .map(model -> new Assay(noise, model, model.designOf(visit.measurement())))
                .findFirst();
    }

    /** Returns how the next VAF would be measured: as the last was, or else as a plain fraction, which needs no design. */
    static Optional<Assay> next(Noise noise, Patient patient) {
        return patient.visits().stream()
                .flatMap(visit -> of(noise, visit).stream())
                .reduce((earlier, later) -> later)
                .or(() -> of(noise, new Visit(0, Measurement.of(Map.of("vaf", 0.5)))));
    }

    /** Returns the VAF that a visit measured with this assay. */
    public double read(Measurement measurement) {
        return model.observed(measurement).getOrDefault(Fraction.VAF, Double.NaN);
    }

    /** Says whether that is only an upper limit. */
    public boolean isLimit(Measurement measurement) {
        return model.columns().stream()
                .anyMatch(column -> measurement.upperLimits().contains(column.name()));
    }

    double draw(Fractions truth, double[] noiseVector, RandomGenerator random) {
        return read(noise.draw(model, truth, noiseVector, design, random));
    }
}
