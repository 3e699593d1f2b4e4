package org.mindose.population;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mindose.api.Prior;
import org.mindose.api.Target;
import org.mindose.cohort.Covariate;
import org.mindose.cohort.Patient;
import org.mindose.model.Model;
import org.mindose.model.Priors;
import org.mindose.numerics.Sample;

/**
 * How covariates act in a model. Each of their columns has an effect in θ, which shifts the mean logarithm of every dose
 * that is a parameter of a standalone model, other than of a γ shape, and so that of the minimal dose.
 *
 * @param covariates none if the model has no such dose
 */
public record Effects(Model model, List<Covariate> covariates) {
    /** A factor beyond 4.3 either way has a prior probability of 5%. */
    private static final Prior SHRINKING = Prior.normal(0, 0.75);

    private static final String NAME = "effect";

    public Effects {
        covariates = actIn(model) ? List.copyOf(covariates) : List.of();
    }

    public static boolean actIn(Model model) {
        return IntStream.range(0, model.parameters().size()).anyMatch(k -> shifts(model, k));
    }

    /** Says whether covariates shift the law of one of a model's values. */
    static boolean shifts(Model model, int k) {
        return model.isStandalone()
                && k < model.parameters().size()
                && model.curves().stream()
                        .noneMatch(curve -> curve.holds(k) && curve.slot().target() == Target.GAMMA)
                && model.variation(k).weeklyDose()
                && model.variation(k).logScale()
                && !model.variation(k).isShared();
    }

    public int size() {
        return covariates.stream()
                .mapToInt(covariate -> covariate.means().size())
                .sum();
    }

    List<Hyperparameter> parameters() {
        Priors.Name address = new Priors.Name(model.name(), "", NAME);
        return IntStream.rangeClosed(1, size())
                .mapToObj(c -> new Hyperparameter(
                        NAME + "_" + c,
                        model.priors().prior(address).orElse(SHRINKING),
                        Double.NEGATIVE_INFINITY,
                        Double.POSITIVE_INFINITY,
                        1,
                        false,
                        address,
                        false))
                .toList();
    }

    /** Returns a patient's columns; those of a covariate that they lack are the cohort's average, 0. */
    public double[] row(Patient patient) {
        return Sample.join(covariates.stream()
                .map(own -> Optional.ofNullable(patient.covariates().get(own.name()))
                        .map(own::code)
                        .orElseGet(() -> new double[own.means().size()]))
                .toArray(double[][]::new));
    }
}
