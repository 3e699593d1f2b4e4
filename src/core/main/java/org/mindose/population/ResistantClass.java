package org.mindose.population;

import java.util.List;
import org.mindose.api.Prior;
import org.mindose.api.Trait;
import org.mindose.model.Model;
import org.mindose.model.Priors;

/**
 * A latent class of patients whose doses, those that {@link Effects} shift, are some factor higher. A cohort of responders then leaves room for a
 * patient who does not respond, and that patient's own measurements decide.
 */
public final class ResistantClass {
    public static final String SHARE = "resistant_share";
    public static final String FACTOR = "resistant_factor";

    /** The VAF did not fall in 3 of the 29 patients of the trial PVN1 (Blood 2008, 112:3065). The sd is about twice that count's standard error. */
    private static final Prior LOG_SHARE = Prior.normal(Math.log(0.1), 1);

    /** A majority could trade places with the responders. A cohort like that moves the responders' distribution instead. */
    private static final double GREATEST_SHARE = 0.5;

    /** A typical patient of the class needs several times the highest licensed dose. */
    private static final Prior LOG_FACTOR = Prior.normal(Math.log(40), 0.5);

    private ResistantClass() {}

    public static boolean isIn(Model model) {
        return model.has(Trait.RESISTANT_CLASS) && Effects.actIn(model);
    }

    /** Returns the logarithms of the share and the factor, or nothing for a model without the class. */
    static List<Hyperparameter> parameters(Model model) {
        return isIn(model)
                ? List.of(
                        logarithm(model, SHARE, LOG_SHARE, Double.NEGATIVE_INFINITY, Math.log(GREATEST_SHARE)),
                        logarithm(model, FACTOR, LOG_FACTOR, 0, Double.POSITIVE_INFINITY))
                : List.of();
    }

    private static Hyperparameter logarithm(Model model, String name, Prior prior, double lower, double upper) {
        Priors.Name address = new Priors.Name(model.name(), "ln_", name);
        return new Hyperparameter(
                name, model.priors().prior(address).orElse(prior), lower, upper, 1, true, address, false);
    }
}
