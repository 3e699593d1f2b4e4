package org.mindose.model;

import org.mindose.notice.Refusal;

/** Reports that a plugin failed during a run. A retry would fail again, so this counts as bad input. */
public final class PluginFailure extends Refusal {
    private static final long serialVersionUID = 1;

    public PluginFailure(String message) {
        super(message);
    }

    /** Wraps what a model's dynamics threw, unless that already reports a plugin's failure. */
    static PluginFailure of(Model model, Throwable cause) {
        return cause instanceof PluginFailure known
                ? known
                : new PluginFailure("the dynamics '" + model.name() + "' threw " + cause);
    }

    /** Returns this failure with the model, the patient and the remedy added to its message. */
    public Refusal during(Model model, String patient) {
        return new Refusal(
                "Model " + model.name() + ", patient " + patient + ": " + getMessage() + ". Fix or remove that plugin.",
                this);
    }
}
