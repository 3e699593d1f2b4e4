package org.mindose.population;

import java.util.List;
import org.mindose.api.Prior;
import org.mindose.api.Trait;
import org.mindose.model.Model;
import org.mindose.model.PriorOverrides;

/**
 * A latent class of patients who need many times the usual dose. A patient belongs to it with the probability
 * {@code resistant_share}, and the dose parameters that {@link CovariateEffects} shift are then {@code resistant_factor} times
 * higher. Without the class, a cohort of responders would rule out a patient who does not respond. With it, that
 * patient's measurements decide.
 */
public final class ResistantClass {
    public static final String SHARE = "resistant_share";
    public static final String FACTOR = "resistant_factor";

    /**
     * The prior of ln share. The VAF did not fall in 3 of the 29 patients of the trial PVN1 (Blood 2008, 112:3065), and
     * the sd is about twice that count's standard error.
     */
    private static final Prior LOG_SHARE_PRIOR = Prior.normal(Math.log(0.1), 1);

    /**
     * The upper bound of the share, which prevents label switching between the classes. A cohort that is mostly
     * resistant moves the responders' distribution instead.
     */
    private static final double MAX_SHARE = 0.5;

    /**
     * The prior of ln factor. It has no basis in data: it makes a typical patient of the class need several times the
     * highest licensed dose.
     */
    private static final Prior LOG_FACTOR_PRIOR = Prior.normal(Math.log(40), 0.5);

    private ResistantClass() {}

    /** Says whether a model asks for the class, and has a dose parameter for it to shift. */
    public static boolean isIn(Model model) {
        return model.has(Trait.RESISTANT_CLASS) && CovariateEffects.applyTo(model);
    }

    /** Returns the logarithms of the share and the factor, or nothing for a model without the class. */
    static List<Hyperparameter> parameters(Model model) {
        if (!isIn(model)) {
            return List.of();
        }
        return List.of(
                logParameter(model, SHARE, LOG_SHARE_PRIOR, Double.NEGATIVE_INFINITY, Math.log(MAX_SHARE)),
                logParameter(model, FACTOR, LOG_FACTOR_PRIOR, 0, Double.POSITIVE_INFINITY));
    }

    private static Hyperparameter logParameter(
            Model model, String name, Prior defaultPrior, double lower, double upper) {
        PriorOverrides.PriorName priorName = new PriorOverrides.PriorName(model.name(), "ln_", name);
        Prior prior = model.priors().prior(priorName).orElse(defaultPrior);
        return new Hyperparameter(name, prior, lower, upper, 1, true, priorName, false);
    }
}
