package org.mindose.fit;

import java.util.Locale;
import org.mindose.cohort.Patient;
import org.mindose.model.Model;
import org.mindose.notice.BadInputException;
import org.mindose.population.HierarchicalModel;
import org.mindose.population.Hyperparameter;
import org.mindose.screen.CmaesMaximiser;
import org.mindose.screen.FisherScoringMaximiser;
import org.mindose.screen.Maximiser;

/** The procedure by which models are screened and sampled. */
public enum FitMethod {
    /** The default: Fisher scoring, and the {@link org.mindose.sampler.PopulationChain}. */
    FAST,
    /** The paper's: CMA-ES, and the {@link org.mindose.sampler.GibbsChain}. */
    PAPER;

    private static final int PAPER_SWEEPS_PER_FAST_SWEEP = 16;

    /** Returns the optimiser that finds each patient's maximum likelihood estimate. */
    public Maximiser maximiser() {
        return this == FAST ? new FisherScoringMaximiser() : new CmaesMaximiser();
    }

    /**
     * Returns how many of this method's sweeps cost about as much as one of the default method's. The warm-up, the
     * thinning and the default limit on sweeps are multiplied by it.
     */
    public int sweepMultiplier() {
        return this == FAST ? 1 : PAPER_SWEEPS_PER_FAST_SWEEP;
    }

    /** Refuses a model that this method cannot fit. The paper's conjugate updates need its distributions and priors. */
    public void requireCanFit(Model model) {
        if (this == PAPER && !model.hasPaperDistributions()) {
            throw new BadInputException("The paper's method cannot fit model " + model.name()
                    + ", whose distributions are not the paper's. Leave that model out, or use the method 'fast'.");
        }
        if (this == PAPER
                && !new HierarchicalModel(model, Patient.BOTH)
                        .parameters().stream().allMatch(Hyperparameter::hasPriorFromBounds)) {
            throw new BadInputException(
                    "The file of priors replaces the prior of a mean or a standard deviation in model " + model.name()
                            + ", but the paper's method has its own. Keep only bounds and the noise's priors, or use the method 'fast'.");
        }
    }

    /** Returns the name by which options and files refer to the method. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
