package org.mindose.api;

/**
 * Something that {@link Dynamics} predict beside the {@link Fraction}s, such as a blood count.
 *
 * @param name also that of the table's column which measures it
 * @param noise the name of an {@link ErrorModel}, or of an {@link ObservationModel} that reads this outcome
 */
public record NamedOutcome(String name, String noise) {
    public NamedOutcome {
        Checks.requireName(name);
    }

    /** Returns the name of the observation model that an error model makes for this outcome, such as {@code platelets-log-normal}. */
    public String observationName() {
        return name.replace('_', '-') + "-" + noise;
    }
}
