package org.mindose.fit;

import java.util.Locale;
import org.mindose.cohort.Patient;
import org.mindose.model.Model;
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
            throw new Refusal("The paper's method cannot fit model " + model.name()
                    + ", whose distributions are not the paper's. Leave that model out, or use the method 'fast'.");
        }
        if (this == PAPER
                && !new Hierarchy(model, Patient.BOTH).parameters().stream().allMatch(Hyperparameter::followsBounds)) {
            throw new Refusal(
                    "The file of priors replaces that of a mean or a spread in model " + model.name()
                            + ", but the paper's method has its own. Keep only bounds and the noise's priors, or use the method 'fast'.");
        }
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
