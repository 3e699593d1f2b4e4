package org.mindose.api;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.pf4j.ExtensionPoint;

/** The distribution of a measurement, given the true outcomes at its visit. */
public interface ObservationModel extends ExtensionPoint {
    /** Returns a name of lower-case letters, digits and dashes, unique among observation models. */
    String name();

    /** Returns the columns that this model reads. A visit has all of them filled, or none. */
    List<Column> columns();

    /**
     * Returns the likelihood of a measurement. Compute here whatever does not depend on the truth or the parameters.
     *
     * @throws IllegalArgumentException if the measurement is impossible; the user sees the message beside its row
     */
    Likelihood likelihood(Measurement measurement);

    /**
     * Draws a measurement that fills {@link #columns}.
     *
     * @param design the values of {@link #designColumns} at this visit
     */
    Measurement draw(Fractions truth, double[] parameters, Map<String, Double> design, RandomGenerator random);

    /** Returns the parameters of the measurement noise, which the engine estimates. */
    default List<NoiseParameter> parameters() {
        return List.of();
    }

    /**
     * Returns the columns of a simulation's design table that this model needs, such as a number of colonies. A
     * measurement is simulated at the visits where all of them are above 0.
     */
    default List<String> designColumns() {
        return List.of(columns().get(0).name() + "_measured");
    }

    /** Returns the values of {@link #designColumns} with which predictive checks replicate a measurement. */
    default Map<String, Double> designOf(Measurement measurement) {
        Map<String, Double> design = new HashMap<>();
        for (String column : designColumns()) {
            design.put(column, measurement.values().getOrDefault(column, 1.0));
        }
        return design;
    }

    /** Returns the clones that a measurement shows to be present, or nothing if it cannot distinguish the clones. */
    default Optional<Set<Clone>> clonesShown(Measurement measurement) {
        return Optional.empty();
    }

    /** Returns the measured values of the fractions, for the report's figures and residuals. */
    default Map<Fraction, Double> observed(Measurement measurement) {
        return Map.of();
    }

    /**
     * Returns the measured values of all outcomes by name: those of {@link #observed}, and any {@link NamedOutcome}.
     * The diagnostics and forecasts read these.
     */
    default Map<String, Double> observedOutcomes(Measurement measurement) {
        Map<String, Double> byName = new HashMap<>();
        observed(measurement).forEach((fraction, value) -> byName.put(fraction.label(), value));
        return byName;
    }

    /**
     * Returns this model adapted to one table, given all of that table's measurements of its columns. A model can use
     * this to infer how the values were rounded.
     */
    default ObservationModel forTable(List<Measurement> measurements) {
        return this;
    }
}
