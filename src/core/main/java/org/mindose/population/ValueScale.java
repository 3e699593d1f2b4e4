package org.mindose.population;

import java.util.Optional;
import org.mindose.api.Clone;
import org.mindose.api.Parameter;
import org.mindose.api.Prior;
import org.mindose.api.Variation;
import org.mindose.model.Model;
import org.mindose.model.Priors;
import org.mindose.numerics.Squeeze;

/** The scale of one of a model's values, and the {@link Hyperparameter}s that can govern it, with the user's priors in place. */
record ValueScale(Model model, int k) {
    /** Wide enough for a clone far under 1%, and for one that fills the marrow. */
    private static final Variation START =
            Variation.BY_PATIENT.onLogScale().withPrior(Prior.normal(-1, 2)).withSpreadPrior(Prior.halfNormal(1.5));

    Variation variation() {
        return k < model.parameters().size() ? model.variation(k) : START;
    }

    /** Says whether the value has the paper's law. In a model that declares any other, every law is normal. */
    boolean isTruncated() {
        return k < model.parameters().size() && model.hasPaperLaws();
    }

    Hyperparameter mean() {
        return location("mean_", "mean_" + ln() + model.valueName(k), false);
    }

    /** With {@code joint}, both clones have this one value. */
    Hyperparameter shared(boolean joint) {
        return location(
                "", joint ? jointName() : model.valueName(k), variation().logScale());
    }

    private Hyperparameter location(String aspect, String name, boolean logarithm) {
        Squeeze bounds = bounds();
        Priors.Name address = model.priorName(aspect + ln(), k);
        Optional<Prior> stated = model.priors().prior(address).or(variation()::prior);
        return new Hyperparameter(
                name,
                stated.orElseGet(() -> Prior.uniform(bounds.lower(), bounds.upper())),
                bounds.lower(),
                bounds.upper(),
                unit(),
                logarithm,
                address,
                stated.isEmpty());
    }

    Hyperparameter sd() {
        Priors.Name address = model.priorName("sd_" + ln(), k);
        Optional<Prior> stated = model.priors().prior(address).or(variation()::spreadPrior);
        return new Hyperparameter(
                "sd_" + ln() + model.valueName(k),
                stated.orElseGet(() -> Prior.halfNormal(range() / 4)),
                0,
                Double.POSITIVE_INFINITY,
                unit() / 3,
                false,
                address,
                stated.isEmpty());
    }

    Hyperparameter correlation() {
        Priors.Name address = model.priorName("correlation_", k).ofBoth();
        return new Hyperparameter(
                "correlation_" + jointName(),
                model.priors().prior(address).orElse(Prior.uniform(0, 1)),
                -1,
                1,
                1,
                false,
                address,
                false);
    }

    private String jointName() {
        return model.valueName(k).replaceFirst("_" + Clone.HET.label(), "");
    }

    private String ln() {
        return variation().logScale() ? "ln_" : "";
    }

    private double range() {
        return bounds().upper() - bounds().lower();
    }

    private double unit() {
        return variation().logScale() ? Math.min(1, range() / 2) : range() / 4;
    }

    /** Returns the map that keeps the value's normal variate within its bounds, on its own scale. A truncated law needs no bend. */
    Squeeze bounds() {
        if (k >= model.parameters().size()) {
            return new Squeeze(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 1);
        }
        Parameter parameter = model.parameters().get(k);
        if (!variation().logScale()) {
            return new Squeeze(
                    parameter.lower(),
                    parameter.upper(),
                    isTruncated() ? 0 : (parameter.upper() - parameter.lower()) / 20);
        }
        double lower = Math.log(parameter.lower());
        double upper = Math.log(parameter.upper());
        return new Squeeze(lower, upper, Math.min(0.25, (upper - lower) / 8));
    }
}
