package org.mindose.api;

import org.pf4j.ExtensionPoint;

/** A residual error model, which makes an {@link ObservationModel} for any {@link NamedOutcome}. */
public interface ErrorModel extends ExtensionPoint {
    /** Returns a name of lower-case letters, digits and dashes, unique among error models. */
    String name();

    /** Returns a model that is called {@link NamedOutcome#observationName}, and reads the column and the outcome of that outcome's name. */
    ObservationModel of(NamedOutcome outcome);
}
