package org.mindose.api;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.pf4j.ExtensionPoint;

/** A dose-response relationship for Δ or γ. It is offered to both clones, each with parameters of its own. */
public interface Shape extends ExtensionPoint {
    Target target();

    /** Returns a name of lower-case letters, digits and dashes, unique among the shapes of this target. */
    String name();

    /** Returns the parameters, in the order in which {@link #value} receives them. */
    List<Parameter> parameters(Constants constants);

    /**
     * Returns Δ, in [-1, 1], or γ, above 0.
     *
     * @param dose the weekly dose over the maximal dose, in [0, 1]; only a {@link #standalone} shape may get more
     * @param parameters values within the bounds of {@link #parameters}
     */
    double value(double dose, double[] parameters, Constants constants);

    /**
     * Writes the derivative of {@link #value} with respect to each parameter, and returns true. This only guides a sampler, so an
     * error costs time and not accuracy. The default returns false, and the engine then takes finite differences.
     *
     * @param value what {@link #value} returned for this dose and these parameters
     */
    default boolean differentiate(double dose, double[] parameters, Constants constants, double value, double[] out) {
        return false;
    }

    /**
     * Returns the dose from which Δ ≤ 0 holds at every higher dose and at no lower one, on the scale of {@link #value};
     * anything above 1 means that no dose works. This is only a short cut: where it is empty, the engine searches the
     * doses, and does not assume that the shape is monotone.
     */
    default OptionalDouble threshold(double[] parameters, Constants constants) {
        return OptionalDouble.empty();
    }

    /** Returns how the parameters vary over a cohort, by name. One that is left out has {@link Variation#BY_PATIENT}. */
    default Map<String, Variation> variations() {
        return Map.of();
    }

    /** Returns the parameters' units by name, for tables. A weekly dose needs none. */
    default Map<String, String> units() {
        return Map.of();
    }

    /**
     * Says whether this shape stays out of the product of shapes. A standalone Δ shape and the standalone γ shape of the
     * same name make one model, of that name. Such a model is a family of its own, and is always fitted. Its η and k_m are
     * log-normal, its α is estimated, and it has a resistant remainder and every {@link Trait} that it can. It infers a patient's clones where
     * nothing shows them.
     */
    default boolean standalone() {
        return false;
    }
}
