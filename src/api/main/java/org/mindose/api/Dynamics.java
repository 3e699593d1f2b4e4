package org.mindose.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.pf4j.ExtensionPoint;

/**
 * The biology of one model: states that move under a treatment, the fractions that they show, and whether a clone grows. Its name is the
 * model's. The engine calls it from many threads, and integrates it unless it has a {@link #solver}.
 */
public interface Dynamics extends ExtensionPoint {
    /** Returns a name of lower-case letters, digits and dashes, which no other model has. */
    String name();

    /**
     * Returns the name of the model's family. Models of one family share its weight by marginal AIC, and families are weighted by how well they
     * forecast visits that were held out. Give variants of one biology the same family; by default a model is a family of its own.
     */
    default String family() {
        return name();
    }

    /** Returns what the engine should add to these dynamics. */
    default Set<Trait> traits() {
        return Set.of();
    }

    /** Returns the parameters, in the order of {@link Point#parameter}. */
    List<Parameter> parameters(Constants constants);

    /** Returns how they vary over a cohort, by name. One that is left out has {@link Variation#BY_PATIENT}. */
    default Map<String, Variation> variations() {
        return Map.of();
    }

    /** Returns the parameters' units by name, for tables. A weekly dose needs none. */
    default Map<String, String> units() {
        return Map.of();
    }

    /** Returns the states' names, in the order of {@link Point#state}. */
    List<String> states();

    /** Writes the states on day 0, from the parameters. */
    void start(Point at, double[] states);

    /** Writes each state's change per day. */
    void rates(Point at, double[] rates);

    /** Writes the VAF; then, if it {@link #hasColonies}, the shares of het and of hom progenitors; and then its {@link #outcomes}. */
    void observe(Point at, double[] fractions);

    /**
     * Returns a number that is above 0 if a clone grows. The minimal dose is the least at which none does, in the state of the last visit.
     * Dynamics that do not tell the clones apart ignore which one is asked for.
     */
    double growth(Clone clone, Point at);

    /** Returns what it predicts beside the VAF and the colonies. */
    default List<NamedOutcome> outcomes() {
        return List.of();
    }

    default boolean hasColonies() {
        return false;
    }

    /**
     * Says whether a patient has a het clone, a hom clone or both. Their sizes on day 0, η_het and η_hom, then follow the parameters, and are 0 for
     * an absent clone. A parameter with the word {@code het} or {@code hom} in its name belongs to that clone.
     */
    default boolean hasClones() {
        return false;
    }

    /** Says whether a run fits it even where {@code --models} does not name it. */
    default boolean fittedByDefault() {
        return true;
    }

    /** Returns a clone's stem cells in any unit, for the response factor; NaN if it has none. */
    default double stemCells(Clone clone, Point at) {
        return Double.NaN;
    }

    /** Says whether {@link #growth} reads the states. This and all that follows are only short cuts. */
    default boolean growsByState() {
        return true;
    }

    /** Returns the dose from which a clone does not grow, as {@link Shape#threshold} does. */
    default OptionalDouble threshold(Clone clone, Point at) {
        return OptionalDouble.empty();
    }

    /** The methods that can be differentiated. */
    enum Part {
        START,
        RATES,
        OBSERVE
    }

    /**
     * Writes a row for each number that a method writes, with its derivatives by each parameter and then by each state, and returns true. An
     * entry that is always 0 can be left. With the default, the engine takes finite differences.
     */
    default boolean differentiate(Part part, Point at, double[][] rows) {
        return false;
    }

    /** Returns the equations in a few plain sentences, for a report's methods. */
    default String description() {
        return "";
    }

    /** Returns a closed form for one treatment. */
    default Optional<Solver> solver(Treatment treatment, Constants constants) {
        return Optional.empty();
    }
}
