package org.mindose.api;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.pf4j.ExtensionPoint;

/**
 * A dose-response curve for the stem cells' self-renewal Δ or their exit from quiescence γ; see {@link Target}. The
 * paper's models are all combinations of a Δ shape and a γ shape for each of the two clones, so a new shape adds many
 * models. Each clone has its own copy of the shape's parameters.
 */
public interface Shape extends ExtensionPoint {
    Target target();

    /** Returns a name of lower-case letters, digits and dashes, unique among the shapes of this target. */
    String name();

    /** Returns the parameters, in the order in which {@link #value} receives them. */
    List<Parameter> parameters(Constants constants);

    /**
     * Returns Δ, in [-1, 1], or γ, above 0.
     *
     * @param dose the scaled dose, in [0, 1]; only a {@link #standalone} shape may receive more than 1
     * @param parameters values within the bounds of {@link #parameters}
     */
    double value(double dose, double[] parameters, Constants constants);

    /**
     * Writes the derivative of {@link #value} with respect to each parameter, and returns true. The gradient only
     * guides the sampler's proposals, so an error in it costs time and not accuracy. The default returns false, and the
     * engine then takes finite differences.
     *
     * @param value what {@link #value} returned for this dose and these parameters
     */
    default boolean differentiate(
            double dose, double[] parameters, Constants constants, double value, double[] gradient) {
        return false;
    }

    /**
     * Returns the scaled dose t such that Δ ≤ 0 at t and above, and at no lower dose. A value above 1 means that no
     * dose works. The default is empty, and the engine then searches the doses without assuming that Δ is monotone.
     */
    default OptionalDouble threshold(double[] parameters, Constants constants) {
        return OptionalDouble.empty();
    }

    /** Returns the parameters' population distributions by name. The default is {@link Variation#BY_PATIENT}. */
    default Map<String, Variation> variations() {
        return Map.of();
    }

    /** Returns the parameters' units by name, for tables. A weekly dose needs none. */
    default Map<String, String> units() {
        return Map.of();
    }

    /**
     * Says whether this shape is kept out of the combinations with other shapes. A standalone Δ shape and the
     * standalone γ shape of the same name make one model of that name, which is a family of its own and is always
     * fitted. In that model η and k_m are log-normal, α is estimated, a fraction of each clone does not respond, every
     * applicable {@link Trait} is added, and a patient's clones are inferred if no measurement shows them.
     */
    default boolean standalone() {
        return false;
    }
}
