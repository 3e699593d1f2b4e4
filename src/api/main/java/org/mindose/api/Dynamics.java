package org.mindose.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.pf4j.ExtensionPoint;

/**
 * A model of the disease as differential equations: its parameters, its states, their rates of change under a
 * treatment, and the outcomes that can be measured.
 *
 * <p>The engine integrates the equations numerically, unless {@link #solver} gives a closed form. The fastest rate sets
 * the cost of that, so replace a state that equilibrates within days by its steady state. If the rates read
 * {@link Point#day}, the steps are at most a week long, so a shorter event can be missed.
 */
public interface Dynamics extends ExtensionPoint {
    /** Returns the model's unique name, made of lower-case letters, digits and dashes. */
    String name();

    /**
     * Returns the name of the model's family; by default a model is a family of its own. Families are weighted by how
     * well they forecast held-out visits, and the models of a family share its weight by marginal AIC. Give variants of
     * one model the same family and the same outcomes. The name {@code paper} is reserved.
     */
    default String family() {
        return name();
    }

    /** Returns the features that the engine should add to the equations. */
    default Set<Trait> traits() {
        return Set.of();
    }

    /** Returns the parameters, in the order of {@link Point#parameter}. */
    List<Parameter> parameters(Constants constants);

    /** Returns the parameters' population distributions by name. The default is {@link Variation#BY_PATIENT}. */
    default Map<String, Variation> variations() {
        return Map.of();
    }

    /** Returns the parameters' units by name, for tables. A weekly dose needs none. */
    default Map<String, String> units() {
        return Map.of();
    }

    /** Returns the states' names, in the order of {@link Point#state}. */
    List<String> states();

    /** Writes the initial states, those of day 0, from the parameters. */
    void start(Point point, double[] states);

    /** Writes each state's derivative with respect to time, per day. */
    void rates(Point point, double[] rates);

    /**
     * Writes the true outcomes in this order: the VAF; the fractions of heterozygous and of homozygous progenitors, if
     * the model {@link #hasColonies}; and its further {@link #outcomes}.
     */
    void observe(Point point, double[] fractions);

    /**
     * Returns a number that is above 0 if a clone grows. The minimal dose is the least dose at which no clone grows
     * from its state at the last visit. A model that does not distinguish the clones ignores {@code clone}.
     */
    double growth(Clone clone, Point point);

    /** Returns the outcomes that the model predicts besides the VAF and the colonies. */
    default List<NamedOutcome> outcomes() {
        return List.of();
    }

    /** Says whether the model predicts the fractions of progenitors, which colony counts measure. */
    default boolean hasColonies() {
        return false;
    }

    /**
     * Says whether the model distinguishes the heterozygous and the homozygous clone. If so, their sizes on day 0,
     * η_het and η_hom, are appended to the parameters, and are 0 for a clone that the patient lacks. A parameter with
     * the word {@code het} or {@code hom} in its name belongs to that clone.
     */
    default boolean hasClones() {
        return false;
    }

    /** Says whether a run fits this model even if {@code --models} does not name it. */
    default boolean fittedByDefault() {
        return true;
    }

    /**
     * Returns a clone's number of stem cells in any unit, or NaN if the model has none. The engine reports its ratio
     * between day 1,500 and day 0 as the response factor.
     */
    default double stemCells(Clone clone, Point point) {
        return Double.NaN;
    }

    /** Says whether {@link #growth} reads the states. Returning false saves solving the equations for it. */
    default boolean growsByState() {
        return true;
    }

    /** Returns the scaled dose from which a clone does not grow; see {@link Shape#threshold}. */
    default OptionalDouble threshold(Clone clone, Point point) {
        return OptionalDouble.empty();
    }

    /** The methods that {@link #differentiate} can be asked about. */
    enum Part {
        START,
        RATES,
        OBSERVE
    }

    /**
     * Writes the Jacobian of one method and returns true, or returns false to have the engine take finite differences.
     *
     * @param jacobian has a row for each number that the method writes, and a column for each parameter and then for
     *     each state; an entry that is always 0 need not be written
     */
    default boolean differentiate(Part part, Point point, double[][] jacobian) {
        return false;
    }

    /** Describes the equations in a few plain sentences, for the methods section of a report. */
    default String description() {
        return "";
    }

    /** Returns a closed-form solver for one treatment, or nothing to have the engine integrate numerically. */
    default Optional<Solver> solver(Treatment treatment, Constants constants) {
        return Optional.empty();
    }
}
