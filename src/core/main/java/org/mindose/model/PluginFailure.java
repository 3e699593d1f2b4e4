package org.mindose.model;

import org.mindose.notice.Refusal;

/** A plugin failed in the middle of a run. Running it again would not help, so this counts as bad input. */
public final class PluginFailure extends Refusal {
    private static final long serialVersionUID = 1;

    public PluginFailure(String message) {
        super(message);
    }

    /** Returns the failure behind whatever a model's dynamics threw. */
    static PluginFailure of(Model model, Throwable cause) {
        return cause instanceof PluginFailure known
                ? known
                : new PluginFailure("the dynamics '" + model.name() + "' threw " + cause);
    }

    /** Adds where it happened. */
    public Refusal during(Model model, String patient) {
        return new Refusal(
                "Model " + model.name() + ", patient " + patient + ": " + getMessage()
                        + ". Mend or remove that plugin.",
                this);
    }
}
