package org.mindose.fit;

import java.util.Locale;
import org.mindose.cohort.Patient;
import org.mindose.model.Model;
import org.mindose.notice.Flags;
import org.mindose.notice.Refusal;
import org.mindose.population.Hierarchy;
import org.mindose.population.Hyperparameter;
import org.mindose.screen.CmaesMaximiser;
import org.mindose.screen.FisherScoringMaximiser;
import org.mindose.screen.Maximiser;

/** The default procedure, or the paper's own. */
public enum Method {
    FAST,
    PAPER;

    public Maximiser maximiser() {
        return this == FAST ? new FisherScoringMaximiser() : new CmaesMaximiser();
    }

    /** Returns how many of this method's sweeps cost about as much as one of the default's. It gets that many more. */
    public int pace() {
        return this == FAST ? 1 : 16;
    }

    /** Refuses a model that the paper's conjugate updates do not describe. */
    public void requireFits(Model model) {
        if (this == PAPER && !model.hasPaperLaws()) {
            throw new Refusal(Flags.METHOD + " paper cannot fit model " + model.name()
                    + ", whose shapes declare laws other than the paper's. Leave it out of " + Flags.MODELS
                    + ", or use " + Flags.METHOD + " fast.");
        }
        if (this == PAPER
                && !new Hierarchy(model, Patient.BOTH).parameters().stream().allMatch(Hyperparameter::followsBounds)) {
            throw new Refusal(Flags.PRIORS + " replaces the prior of a mean or a spread in model " + model.name()
                    + ", but " + Flags.METHOD
                    + " paper has the paper's own. Keep only bounds and the noise's priors, or use " + Flags.METHOD
                    + " fast.");
        }
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
