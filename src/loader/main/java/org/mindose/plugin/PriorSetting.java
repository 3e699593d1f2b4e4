package org.mindose.plugin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mindose.api.NoiseParameter;
import org.mindose.api.ObservationModel;
import org.mindose.api.Parameter;
import org.mindose.api.Prior;
import org.mindose.cohort.Covariate;
import org.mindose.cohort.Patient;
import org.mindose.model.Model;
import org.mindose.model.NoiseModel;
import org.mindose.model.PriorOverrides;
import org.mindose.notice.Numbers;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;
import org.mindose.population.HierarchicalModel;
import org.mindose.population.Hyperparameter;

/**
 * A prior, or a parameter's bounds, that {@code --priors} can replace.
 *
 * @param prior the prior; null if this stands for bounds
 * @param lower the lower bound, at which a prior is truncated
 * @param text the value as it is printed; {@link #DEFAULT} for a prior that is derived from the bounds or has no text
 *     form
 * @param remark the comment that is printed beside it
 * @param logScale whether the prior is that of a logarithm, or the bounds must be above 0
 */
record PriorSetting(
        PriorOverrides.PriorName name,
        @Nullable Prior prior,
        double lower,
        double upper,
        String text,
        String remark,
        boolean logScale) {
    static final String DEFAULT = "default";
    private static final int DRAWS = 20_000;
    /** A placeholder covariate, which makes a model list the prior that all covariates' effects share. */
    private static final Covariate ANY = Covariate.of("any", List.of("a", "b"));

    /** Lists every prior and bound of some models and of the installed observation models, each once. */
    static List<PriorSetting> all(List<Model> models, Plugins plugins, PriorOverrides priors) {
        List<PriorSetting> all = new ArrayList<>();
        for (Model model : models) {
            IntStream.range(0, model.parameters().size()).forEach(k -> all.add(bounds(model, k)));
            for (Hyperparameter parameter : new HierarchicalModel(model, Patient.BOTH, List.of(ANY)).parameters()) {
                all.add(prior(
                        parameter.priorName(),
                        parameter.prior(),
                        parameter.lower(),
                        parameter.upper(),
                        parameter.hasPriorFromBounds()));
            }
        }
        for (ObservationModel model : plugins.observations()) {
            for (NoiseParameter parameter : model.parameters()) {
                PriorOverrides.PriorName name = NoiseModel.priorName(model, parameter);
                all.add(prior(
                        name,
                        priors.prior(name).orElse(parameter.prior()),
                        parameter.prior().lower(),
                        parameter.prior().upper(),
                        false));
            }
        }
        Set<PriorOverrides.PriorName> seen = new HashSet<>();
        return all.stream().filter(setting -> seen.add(setting.name)).toList();
    }

    private static PriorSetting bounds(Model model, int k) {
        Parameter parameter = model.parameters().get(k);
        return new PriorSetting(
                model.priorName(PriorOverrides.BOUNDS, k),
                null,
                parameter.lower(),
                parameter.upper(),
                "[" + Numbers.format(parameter.lower()) + ", " + Numbers.format(parameter.upper()) + "]",
                model.variation(k).weeklyDose() ? "µg/week" : "",
                model.variation(k).logScale());
    }

    private static PriorSetting prior(
            PriorOverrides.PriorName name, Prior prior, double lower, double upper, boolean followsBounds) {
        Optional<String> written = PriorText.write(prior);
        String text = DEFAULT;
        String remark = "";
        if (written.isEmpty()) {
            remark = PriorOverrides.describe(prior);
        } else if (followsBounds) {
            remark = written.orElseThrow() + ", which follows the bounds";
        } else {
            text = written.orElseThrow();
        }
        boolean logScale = name.aspect().equals("mean_ln_") || name.aspect().equals("ln_");
        return new PriorSetting(name, prior, lower, upper, text, remark, logScale);
    }

    private static double[] draws(Prior prior) {
        RandomGenerator random = Seeds.stream(0, "prior");
        return DoubleStream.generate(() -> prior.draw(random)).limit(DRAWS).toArray();
    }

    /** Returns the name under which it is printed, which covers both clones. */
    String printedName() {
        return name.forBothClones().full();
    }

    /** Says whether this and another belong to the same parameter of the same plugin. */
    boolean sharesValue(PriorSetting other) {
        return name.owner().equals(other.name.owner()) && name.value().equals(other.name.value());
    }

    /**
     * Says whether a prior lies outside its bounds, which is when under 0.1% of its draws fall within them. The prior
     * of a logarithm must also have its median within them, which catches one that was written for the value itself.
     */
    boolean missesBounds() {
        if (prior == null) {
            return false;
        }
        double[] draws = draws(prior);
        double median = SampleStatistics.median(draws);
        long inside = Arrays.stream(draws)
                .filter(value -> value > lower && value < upper)
                .count();
        boolean medianOutside = median < lower || median > upper;
        return inside < DRAWS / 1000 || (logScale && !text.equals(DEFAULT) && medianOutside);
    }
}
