package org.mindose.api;

import org.pf4j.ExtensionPoint;

/** A residual error model, which makes an {@link ObservationModel} for any {@link NamedOutcome}. */
public interface ErrorModel extends ExtensionPoint {
    /** Returns a name of lower-case letters, digits and dashes, unique among error models. */
    String name();

    /**
     * Returns the observation model of an outcome. Its name must be {@link NamedOutcome#observationName}, and it
     * compares the table's column of the outcome's name with the predicted outcome.
     */
    ObservationModel of(NamedOutcome outcome);
}
