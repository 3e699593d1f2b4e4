package org.mindose.population;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.mindose.api.Parameter;
import org.mindose.api.Prior;
import org.mindose.model.Model;
import org.mindose.model.Priors;

/**
 * The priors of a {@link Law}'s means and spreads, on its scale. A mean is uniform and a spread half-normal, unless the
 * user has replaced them.
 */
public final class LawPrior {
    private static final double NUDGE = 1e-6;
    /** A start is the mean of this many draws, which keeps it from the tails. */
    private static final int START_DRAWS = 3;

    /** The user's priors, by parameter. */
    private final List<Optional<Scaled>> means = new ArrayList<>();

    private final List<Optional<Scaled>> sds = new ArrayList<>();

    /** A prior in a parameter's own units, seen from the scale on which {@code origin} is 0 and {@code range} is 1. */
    private record Scaled(Prior prior, double origin, double range) {
        double log(double x) {
            return prior.logDensity(origin + range * x);
        }

        /** Any force leaves a trajectory valid, so that at an end of the support is 0. */
        double slope(double x) {
            double slope = (log(x + NUDGE) - log(x - NUDGE)) / (2 * NUDGE);
            return Double.isFinite(slope) ? slope : 0;
        }

        double draw(RandomGenerator random, int count) {
            return (DoubleStream.generate(() -> prior.draw(random)).limit(count).sum() / count - origin) / range;
        }

        Priors.Bounds support() {
            return new Priors.Bounds((prior.lower() - origin) / range, (prior.upper() - origin) / range);
        }
    }

    public LawPrior(Model model) {
        for (int k = 0; k < model.parameters().size(); k++) {
            Parameter own = model.parameters().get(k);
            double range = own.upper() - own.lower();
            means.add(model.priors()
                    .prior(model.priorName("mean_", k))
                    .map(prior -> new Scaled(Priors.cut(prior, own.lower(), own.upper()), own.lower(), range)));
            sds.add(model.priors()
                    .prior(model.priorName("sd_", k))
                    .map(prior -> new Scaled(Priors.cut(prior, 0, Double.POSITIVE_INFINITY), 0, range)));
        }
    }

    public boolean isDefault() {
        return Stream.concat(means.stream(), sds.stream()).allMatch(Optional::isEmpty);
    }

    /** Returns the log prior density of a mean and the logarithm of a spread, up to a constant. */
    public double log(int k, double mean, double sd) {
        if (!(mean >= 0 && mean <= 1 && sd > 1e-7)) {
            return Double.NEGATIVE_INFINITY;
        }
        Optional<Scaled> ofMean = means.get(k);
        Optional<Scaled> ofSd = sds.get(k);
        return Math.log(sd)
                + (ofSd.isPresent() ? ofSd.get().log(sd) : -sd * sd / (2 * Law.SD_PRIOR_SCALE * Law.SD_PRIOR_SCALE))
                + (ofMean.isPresent() ? ofMean.get().log(mean) : 0);
    }

    double byMean(int k, double mean) {
        Optional<Scaled> own = means.get(k);
        return own.isPresent() ? own.get().slope(mean) : 0;
    }

    /** Returns the derivative of the log density of the spread itself. */
    double bySd(int k, double sd) {
        Optional<Scaled> own = sds.get(k);
        return own.isPresent() ? own.get().slope(sd) : -sd / (Law.SD_PRIOR_SCALE * Law.SD_PRIOR_SCALE);
    }

    public Priors.Bounds supportOfMean(int k) {
        return means.get(k).map(Scaled::support).orElse(new Priors.Bounds(0, 1));
    }

    public Priors.Bounds supportOfSd(int k) {
        return sds.get(k).map(Scaled::support).orElse(new Priors.Bounds(0, Double.POSITIVE_INFINITY));
    }

    public Law draw(RandomGenerator random) {
        Law law = Law.drawFromPrior(means.size(), random);
        replace(law, random, 1);
        return law;
    }

    /** Moves what the user gave a prior to a place where a chain can start under it. */
    public void start(Law law, RandomGenerator random) {
        replace(law, random, START_DRAWS);
    }

    private void replace(Law law, RandomGenerator random, int count) {
        for (int k = 0; k < law.size(); k++) {
            law.set(
                    k,
                    means.get(k).map(own -> own.draw(random, count)).orElse(law.mean(k)),
                    sds.get(k).map(own -> own.draw(random, count)).orElse(law.sd(k)));
        }
    }
}
