package org.mindose.model;

import org.mindose.notice.BadInputException;

/** Reports that a plugin failed during a run. A retry would fail again, so this counts as bad input. */
public final class PluginException extends BadInputException {
    private static final long serialVersionUID = 1;

    public PluginException(String message) {
        super(message);
    }

    /** Wraps what a model's dynamics threw, unless that already reports a plugin's failure. */
    static PluginException of(Model model, Throwable cause) {
        return cause instanceof PluginException known
                ? known
                : new PluginException("the dynamics '" + model.name() + "' threw " + cause);
    }

    /** Returns this failure with the model, the patient and the remedy added to its message. */
    public BadInputException during(Model model, String patient) {
        return new BadInputException(
                "Model " + model.name() + ", patient " + patient + ": " + getMessage() + ". Fix or remove that plugin.",
                this);
    }
}
