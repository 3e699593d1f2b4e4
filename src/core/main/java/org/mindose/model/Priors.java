package org.mindose.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.mindose.api.Parameter;
import org.mindose.api.Prior;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;
import org.mindose.numerics.Interval;
import org.mindose.numerics.Seeds;

/** The priors and bounds that a user has put in place of the declared ones, by the names that they wrote. */
public record Priors(Map<String, Prior> priors, Map<String, Bounds> bounds) {
    public static final Priors NONE = new Priors(Map.of(), Map.of());
    /** What the name of a parameter's bounds starts with. */
    public static final String BOUNDS = "bounds_";

    private static final int MOST_REJECTIONS = 100_000;
    private static final int DESCRIBING_DRAWS = 20_000;

    /** A parameter's range, in its own units. */
    public record Bounds(double lower, double upper) {}

    /**
     * What a user calls a prior or some bounds, such as {@code affine.mean_delta_het_slope}.
     *
     * @param owner the shape, model or observation model that declares the value
     * @param aspect such as {@code mean_}; empty for the value itself
     */
    public record Name(String owner, String aspect, String value) {
        /** Returns the name of the same thing in both clones. */
        public Name ofBoth() {
            return new Name(owner, aspect, value.replaceFirst("^(delta|gamma|eta)_(het|hom)", "$1"));
        }

        /** Returns the ways to write it, with and without the clone and the owner; the first one given counts. */
        public List<String> spellings() {
            return List.of(full(), aspect + value, ofBoth().full(), aspect + ofBoth().value);
        }

        public String full() {
            return owner + "." + aspect + value;
        }
    }

    public Optional<Prior> prior(Name name) {
        return name.spellings().stream().filter(priors::containsKey).findFirst().map(priors::get);
    }

    /** Returns a parameter within the user's bounds, if they gave any. */
    Parameter bounded(Name name, Parameter declared) {
        return name.spellings().stream()
                .filter(bounds::containsKey)
                .findFirst()
                .map(bounds::get)
                .map(own -> new Parameter(declared.name(), own.lower, own.upper))
                .orElse(declared);
    }

    /** Returns a prior that holds only between two ends. */
    public static Prior cut(Prior prior, double lower, double upper) {
        return new Prior() {
            @Override
            public double logDensity(double value) {
                return value >= lower && value <= upper ? prior.logDensity(value) : Double.NEGATIVE_INFINITY;
            }

            @Override
            public double draw(RandomGenerator random) {
                return DoubleStream.generate(() -> prior.draw(random))
                        .limit(MOST_REJECTIONS)
                        .filter(value -> value > lower && value < upper)
                        .findFirst()
                        .orElseThrow(() -> new Refusal(
                                "The prior " + prior + " lies outside its bounds. Correct the file of priors."));
            }

            @Override
            public double lower() {
                return Math.max(lower, prior.lower());
            }

            @Override
            public double upper() {
                return Math.min(upper, prior.upper());
            }

            @Override
            public String toString() {
                return prior.toString();
            }
        };
    }

    /** Says in words where a prior lies. That serves for one that a plugin has written itself, and that has no name. */
    public static String describe(Prior prior) {
        RandomGenerator random = Seeds.stream(0, "prior");
        Interval interval = Interval.of(DoubleStream.generate(() -> prior.draw(random))
                .limit(DESCRIBING_DRAWS)
                .toArray());
        return "a prior with 95% of its mass from about " + Numbers.format(interval.lower(), 2) + " to "
                + Numbers.format(interval.upper(), 2);
    }
}
