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
import org.mindose.model.Noise;
import org.mindose.model.Priors;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;
import org.mindose.population.Hierarchy;

/**
 * A prior, or a parameter's bounds, that {@code --priors} can replace.
 *
 * @param prior null for bounds
 * @param lower the bound, or where the prior is cut
 * @param text how it is written; {@link #DEFAULT} if it follows the bounds, or has no written form
 * @param remark what a reader should know beside that
 * @param logScale whether the prior is of a logarithm, or the bounds must be above 0
 */
record Replaceable(
        Priors.Name name,
        @Nullable Prior prior,
        double lower,
        double upper,
        String text,
        String remark,
        boolean logScale) {
    static final String DEFAULT = "default";
    private static final int DRAWS = 20_000;
    /** Brings out the prior that the effects of all covariates share. */
    private static final Covariate ANY = Covariate.of("any", List.of("a", "b"));

    /** Lists all that some models and the installed observation models have, each once. */
    static List<Replaceable> all(List<Model> models, Plugins plugins, Priors priors) {
        List<Replaceable> all = new ArrayList<>();
        for (Model model : models) {
            IntStream.range(0, model.parameters().size()).forEach(k -> all.add(bounds(model, k)));
            new Hierarchy(model, Patient.BOTH, List.of(ANY))
                    .parameters()
                    .forEach(own ->
                            all.add(prior(own.address(), own.prior(), own.lower(), own.upper(), own.followsBounds())));
        }
        for (ObservationModel model : plugins.observations()) {
            for (NoiseParameter own : model.parameters()) {
                Priors.Name name = Noise.priorName(model, own);
                all.add(prior(
                        name,
                        priors.prior(name).orElse(own.prior()),
                        own.prior().lower(),
                        own.prior().upper(),
                        false));
            }
        }
        Set<Priors.Name> seen = new HashSet<>();
        return all.stream().filter(own -> seen.add(own.name)).toList();
    }

    private static Replaceable bounds(Model model, int k) {
        Parameter own = model.parameters().get(k);
        return new Replaceable(
                model.priorName(Priors.BOUNDS, k),
                null,
                own.lower(),
                own.upper(),
                "[" + Numbers.format(own.lower()) + ", " + Numbers.format(own.upper()) + "]",
                model.variation(k).weeklyDose() ? "µg/week" : "",
                model.variation(k).logScale());
    }

    private static Replaceable prior(Priors.Name name, Prior prior, double lower, double upper, boolean followsBounds) {
        Optional<String> text = PriorText.write(prior);
        return new Replaceable(
                name,
                prior,
                lower,
                upper,
                text.filter(unused -> !followsBounds).orElse(DEFAULT),
                text.map(form -> followsBounds ? form + ", which follows the bounds" : "")
                        .orElseGet(() -> Priors.describe(prior)),
                name.aspect().equals("mean_ln_") || name.aspect().equals("ln_"));
    }

    private static double[] draws(Prior prior) {
        RandomGenerator random = Seeds.stream(0, "prior");
        return DoubleStream.generate(() -> prior.draw(random)).limit(DRAWS).toArray();
    }

    /** Returns the name under which it is printed, which covers both clones. */
    String printedName() {
        return name.ofBoth().full();
    }

    /** Says whether it concerns the same value as another. */
    boolean sharesValue(Replaceable other) {
        return name.owner().equals(other.name.owner()) && name.value().equals(other.name.value());
    }

    /** Says whether a prior misses its bounds. That of a logarithm must be centred in them, since one written for the value itself is not. */
    boolean missesBounds() {
        if (prior == null) {
            return false;
        }
        double[] draws = draws(prior);
        double median = Sample.median(draws);
        return Arrays.stream(draws)
                                .filter(value -> value > lower && value < upper)
                                .count()
                        < DRAWS / 1000
                || (logScale && !text.equals(DEFAULT) && (median < lower || median > upper));
    }
}
