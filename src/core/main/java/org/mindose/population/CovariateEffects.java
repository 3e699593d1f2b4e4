package org.mindose.population;

import java.util.List;
import java.util.stream.IntStream;
import org.mindose.api.Prior;
import org.mindose.api.Target;
import org.mindose.api.Variation;
import org.mindose.cohort.Covariate;
import org.mindose.cohort.Patient;
import org.mindose.model.Model;
import org.mindose.model.PriorOverrides;
import org.mindose.numerics.SampleStatistics;

/**
 * The effects of covariates in a model. They add β·x to the mean logarithm of the model's dose parameters, and so to
 * that of the minimal dose. Here x is the patient's row of the design matrix, centred on the cohort, and θ holds one
 * coefficient β for each column.
 *
 * @param covariates the covariates that act; empty if the model has no dose parameter that they could shift
 */
public record CovariateEffects(Model model, List<Covariate> covariates) {
    /** The default prior of a coefficient. A factor beyond 4.3 either way has a probability of 5%. */
    private static final Prior DEFAULT_PRIOR = Prior.normal(0, 0.75);

    private static final String NAME = "effect";

    public CovariateEffects {
        covariates = applyTo(model) ? List.copyOf(covariates) : List.of();
    }

    /** Says whether a model has a dose parameter that covariates can shift. */
    public static boolean applyTo(Model model) {
        return IntStream.range(0, model.parameters().size()).anyMatch(k -> isShifted(model, k));
    }

    /**
     * Says whether covariates shift the distribution of value k. They shift each dose parameter of a standalone model
     * that has a log scale, varies between patients, and does not belong to a γ shape.
     */
    static boolean isShifted(Model model, int k) {
        if (!model.isStandalone() || k >= model.parameters().size()) {
            return false;
        }
        boolean inGammaShape = model.curves().stream()
                .anyMatch(curve -> curve.hasParameter(k) && curve.slot().target() == Target.GAMMA);
        Variation variation = model.variation(k);
        return !inGammaShape && variation.weeklyDose() && variation.logScale() && !variation.isShared();
    }

    /** Returns the number of coefficients, which is the number of columns of the design matrix. */
    public int size() {
        return covariates.stream()
                .mapToInt(covariate -> covariate.means().size())
                .sum();
    }

    /** Returns the coefficients, named {@code effect_1}, {@code effect_2} and so on. They all have the same prior. */
    List<Hyperparameter> parameters() {
        PriorOverrides.PriorName priorName = new PriorOverrides.PriorName(model.name(), "", NAME);
        return IntStream.rangeClosed(1, size())
                .mapToObj(column -> new Hyperparameter(
                        NAME + "_" + column,
                        model.priors().prior(priorName).orElse(DEFAULT_PRIOR),
                        Double.NEGATIVE_INFINITY,
                        Double.POSITIVE_INFINITY,
                        1,
                        false,
                        priorName,
                        false))
                .toList();
    }

    /** Returns a patient's row of the design matrix. A missing covariate gets the cohort's average, which is 0. */
    public double[] row(Patient patient) {
        double[][] columns = new double[covariates.size()][];
        for (int c = 0; c < columns.length; c++) {
            Covariate covariate = covariates.get(c);
            String value = patient.covariates().get(covariate.name());
            columns[c] = value == null ? new double[covariate.means().size()] : covariate.code(value);
        }
        return SampleStatistics.concatenate(columns);
    }
}
