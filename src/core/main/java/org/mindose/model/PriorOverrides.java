package org.mindose.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.mindose.api.Parameter;
import org.mindose.api.Prior;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Numbers;
import org.mindose.numerics.CentralInterval;
import org.mindose.numerics.Seeds;

/** The priors and bounds with which a user overrides the declared ones, under the names that the user wrote. */
public record PriorOverrides(Map<String, Prior> priors, Map<String, Bounds> bounds) {
    public static final PriorOverrides NONE = new PriorOverrides(Map.of(), Map.of());
    /** The prefix of the name under which a parameter's bounds are overridden. */
    public static final String BOUNDS = "bounds_";

    private static final int MAX_REJECTIONS = 100_000;
    private static final int DESCRIBING_DRAWS = 20_000;

    /** A parameter's range, in its own units. */
    public record Bounds(double lower, double upper) {}

    /**
     * The name under which a user overrides a prior or some bounds, such as {@code affine.mean_delta_het_slope}.
     *
     * @param owner the shape, model or observation model that declares the value
     * @param aspect a prefix such as {@code mean_}; empty for the value itself
     * @param value the name of the value
     */
    public record PriorName(String owner, String aspect, String value) {
        /** Returns the name without the clone, which refers to both clones at once. */
        public PriorName forBothClones() {
            return new PriorName(owner, aspect, value.replaceFirst("^(delta|gamma|eta)_(het|hom)", "$1"));
        }

        /** Returns the spellings with and without the clone and the owner, in order of precedence. */
        public List<String> spellings() {
            return List.of(full(), aspect + value, forBothClones().full(), aspect + forBothClones().value);
        }

        public String full() {
            return owner + "." + aspect + value;
        }
    }

    /** Returns the user's prior under any spelling of a name. */
    public Optional<Prior> prior(PriorName name) {
        return name.spellings().stream().filter(priors::containsKey).findFirst().map(priors::get);
    }

    /** Returns a parameter with the user's bounds, or as it is declared if the user gave none. */
    Parameter bounded(PriorName name, Parameter declared) {
        return name.spellings().stream()
                .filter(bounds::containsKey)
                .findFirst()
                .map(bounds::get)
                .map(override -> new Parameter(declared.name(), override.lower, override.upper))
                .orElse(declared);
    }

    /** Returns a prior truncated to an interval, from which it draws by rejection. */
    public static Prior truncate(Prior prior, double lower, double upper) {
        return new Prior() {
            @Override
            public double logDensity(double value) {
                return value >= lower && value <= upper ? prior.logDensity(value) : Double.NEGATIVE_INFINITY;
            }

            @Override
            public double draw(RandomGenerator random) {
                return DoubleStream.generate(() -> prior.draw(random))
                        .limit(MAX_REJECTIONS)
                        .filter(value -> value > lower && value < upper)
                        .findFirst()
                        .orElseThrow(() -> new BadInputException(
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

    /** Describes a prior by its central 95% interval, for a prior of a plugin that has no name to print. */
    public static String describe(Prior prior) {
        RandomGenerator random = Seeds.stream(0, "prior");
        CentralInterval interval = CentralInterval.of(DoubleStream.generate(() -> prior.draw(random))
                .limit(DESCRIBING_DRAWS)
                .toArray());
        return "a prior with 95% of its mass from about " + Numbers.format(interval.lower(), 2) + " to "
                + Numbers.format(interval.upper(), 2);
    }
}
