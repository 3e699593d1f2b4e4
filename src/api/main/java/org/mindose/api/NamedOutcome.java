package org.mindose.api;

/**
 * An outcome that {@link Dynamics} predict besides the {@link Fraction}s, such as a blood count.
 *
 * @param name the name of the outcome, and of the table's column that measures it
 * @param noise the name of an {@link ErrorModel}, or of an {@link ObservationModel} that reads this outcome
 */
public record NamedOutcome(String name, String noise) {
    public NamedOutcome {
        Checks.requireName(name);
    }

    /**
     * Returns the name of the observation model that an error model makes for this outcome, such as
     * {@code platelets-log-normal}.
     */
    public String observationName() {
        return name.replace('_', '-') + "-" + noise;
    }
}
