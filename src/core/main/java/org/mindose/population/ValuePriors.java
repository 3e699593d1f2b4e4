package org.mindose.population;

import java.util.Optional;
import org.mindose.api.Clone;
import org.mindose.api.Parameter;
import org.mindose.api.Prior;
import org.mindose.api.Variation;
import org.mindose.model.Model;
import org.mindose.model.PriorOverrides;
import org.mindose.numerics.SoftClamp;

/**
 * The scale and bounds of one of a model's values, and the {@link Hyperparameter}s that can govern it.
 *
 * <p>Each prior is the user's if they stated one, and otherwise the model's. If neither did, a mean or a shared value
 * is uniform within the value's bounds [a, b], a standard deviation is half-normal with the scale (b - a)/4, and a
 * correlation is uniform on (0, 1).
 *
 * @param k the index among the model's values; the η follow the parameters
 */
record ValuePriors(Model model, int k) {
    /** How ln η varies. The priors allow a clone far under 1%, and one that fills the marrow. */
    private static final Variation ETA_VARIATION =
            Variation.BY_PATIENT.onLogScale().withPrior(Prior.normal(-1, 2)).withSpreadPrior(Prior.halfNormal(1.5));

    /** On a linear scale, the map onto the bounds bends within the range over this number from each bound. */
    private static final double RANGE_PER_LINEAR_BEND = 20;

    /** On a log scale, it bends within the range over this number, but at most within {@link #MAX_LOG_BEND}. */
    private static final double RANGE_PER_LOG_BEND = 8;

    private static final double MAX_LOG_BEND = 0.25;

    private boolean isEta() {
        return k >= model.parameters().size();
    }

    Variation variation() {
        return isEta() ? ETA_VARIATION : model.variation(k);
    }

    /** Says whether the distribution is the paper's truncated one. If a model declares any other, none of its is. */
    private boolean isTruncated() {
        return !isEta() && model.hasPaperDistributions();
    }

    /** Returns a new distribution of the kind that this value has, whose parameters are not yet set. */
    ParameterDistribution newDistribution() {
        SoftClamp bounds = bounds();
        return isTruncated() ? new TruncatedDistribution(bounds.lower(), bounds.upper()) : new ParameterDistribution();
    }

    /** Returns the mean of the value's distribution. */
    Hyperparameter mean() {
        return location("mean_", "mean_" + logPrefix() + model.valueName(k), false);
    }

    /** Returns the value itself, as one that the cohort shares, either for one clone or for both. */
    Hyperparameter shared(boolean forBothClones) {
        String name = forBothClones ? nameWithoutClone() : model.valueName(k);
        return location("", name, variation().logScale());
    }

    private Hyperparameter location(String priorPrefix, String name, boolean isLogarithm) {
        SoftClamp bounds = bounds();
        PriorOverrides.PriorName priorName = model.priorName(priorPrefix + logPrefix(), k);
        Optional<Prior> stated = model.priors().prior(priorName).or(variation()::prior);
        return new Hyperparameter(
                name,
                stated.orElseGet(() -> Prior.uniform(bounds.lower(), bounds.upper())),
                bounds.lower(),
                bounds.upper(),
                largeChange(),
                isLogarithm,
                priorName,
                stated.isEmpty());
    }

    /** Returns the standard deviation of the value's distribution. */
    Hyperparameter sd() {
        PriorOverrides.PriorName priorName = model.priorName("sd_" + logPrefix(), k);
        Optional<Prior> stated = model.priors().prior(priorName).or(variation()::spreadPrior);
        return new Hyperparameter(
                "sd_" + logPrefix() + model.valueName(k),
                stated.orElseGet(() -> Prior.halfNormal(range() / 4)),
                0,
                Double.POSITIVE_INFINITY,
                largeChange() / 3,
                false,
                priorName,
                stated.isEmpty());
    }

    /** Returns the correlation between this value in a patient's two clones. */
    Hyperparameter correlation() {
        PriorOverrides.PriorName priorName = model.priorName("correlation_", k).forBothClones();
        return new Hyperparameter(
                "correlation_" + nameWithoutClone(),
                model.priors().prior(priorName).orElse(Prior.uniform(0, 1)),
                -1,
                1,
                1,
                false,
                priorName,
                false);
    }

    private String nameWithoutClone() {
        return model.valueName(k).replaceFirst("_" + Clone.HET.label(), "");
    }

    private String logPrefix() {
        return variation().logScale() ? "ln_" : "";
    }

    private double range() {
        return bounds().upper() - bounds().lower();
    }

    /** Returns the size of a change in the value that counts as large, on its linear or log scale. */
    private double largeChange() {
        return variation().logScale() ? Math.min(1, range() / 2) : range() / 4;
    }

    /**
     * Returns the map that keeps the latent value within its bounds, on its linear or log scale. It is the identity
     * except near a bound, where it bends the normal tail to approach the bound exponentially. A truncated distribution
     * needs no bend, and ln η has no bounds.
     */
    SoftClamp bounds() {
        if (isEta()) {
            return new SoftClamp(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 1);
        }
        Parameter parameter = model.parameters().get(k);
        if (!variation().logScale()) {
            double bend = isTruncated() ? 0 : (parameter.upper() - parameter.lower()) / RANGE_PER_LINEAR_BEND;
            return new SoftClamp(parameter.lower(), parameter.upper(), bend);
        }
        double lower = Math.log(parameter.lower());
        double upper = Math.log(parameter.upper());
        return new SoftClamp(lower, upper, Math.min(MAX_LOG_BEND, (upper - lower) / RANGE_PER_LOG_BEND));
    }
}
