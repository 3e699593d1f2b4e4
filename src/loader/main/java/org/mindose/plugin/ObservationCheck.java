package org.mindose.plugin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.api.Column;
import org.mindose.api.ErrorModel;
import org.mindose.api.Fraction;
import org.mindose.api.Fractions;
import org.mindose.api.Likelihood;
import org.mindose.api.Measurement;
import org.mindose.api.NamedOutcome;
import org.mindose.api.NoiseParameter;
import org.mindose.api.ObservationModel;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;

/**
 * Checks that an observation model's draws agree with its likelihood. Measurements are drawn from two nearby truths in
 * turn. If the likelihood is the law of the draws, then the probability that it gives to each truth is calibrated, which
 * can be tested without knowing the measurements' type or the likelihood's constant.
 */
final class ObservationCheck {
    private static final int DRAWS = 600;
    /** A sound model passes this limit by chance less than once in a million, and the seed is fixed. */
    private static final double MOST_ERRORS = 5.5;

    private static final double DESIGN_VALUE = 100;
    static final Set<String> RESERVED =
            Set.of("patient", "day", "date", "dose", "interval", "clones", "k_m", "deviance");

    private final ObservationModel model;
    private final Map<String, Double> design;
    private final RandomGenerator random = Seeds.stream(0, "observation check");

    /** A named outcome is ten times the VAF here. */
    private record Point(double vaf, double het, double hom, double[] parameters) implements Fractions {
        @Override
        public double get(Fraction fraction) {
            return Fractions.of(vaf, het, hom).get(fraction);
        }

        @Override
        public double get(String outcome) {
            return Arrays.stream(Fraction.values())
                    .filter(fraction -> fraction.label().equals(outcome))
                    .mapToDouble(this::get)
                    .findFirst()
                    .orElse(10 * vaf);
        }

        Point scaled(double factor) {
            return new Point(vaf * factor, het * factor, hom * Math.sqrt(factor), parameters);
        }
    }

    private ObservationCheck(ObservationModel model) {
        this.model = model;
        design = model.designColumns().stream()
                .collect(Collectors.toUnmodifiableMap(name -> name, name -> DESIGN_VALUE));
    }

    static void run(ObservationModel model) {
        new ObservationCheck(model).run();
    }

    static void run(ErrorModel error) {
        NamedOutcome outcome = new NamedOutcome("any_outcome", error.name());
        ObservationModel model = error.of(outcome);
        if (!model.name().equals(outcome.observationName())
                || model.columns().stream().map(Column::name).noneMatch(outcome.name()::equals)) {
            throw new Refusal("the error model '" + error.name()
                    + "' must make a model that has the outcome's observationName and reads its column");
        }
        run(model);
    }

    private void run() {
        List<String> names = Stream.concat(
                        model.columns().stream().map(Column::name),
                        model.parameters().stream().map(NoiseParameter::name))
                .toList();
        if (model.columns().isEmpty()
                || Set.copyOf(names).size() < names.size()
                || names.stream().anyMatch(RESERVED::contains)) {
            throw new Refusal("the observation model '" + model.name()
                    + "' needs at least one column, and a name of its own for each column and parameter, none of "
                    + new TreeSet<>(RESERVED));
        }
        double[] typical =
                model.parameters().stream().mapToDouble(NoiseParameter::typical).toArray();
        Point centre = new Point(0.4, 0.3, 0.2, typical);
        for (double factor : new double[] {0.95, 0.8, 0.5}) {
            requireCalibrated(centre, centre.scaled(factor));
        }
        requireCalibrated(centre.scaled(0.03), centre.scaled(0.01));
        List<double[]> settings = new ArrayList<>(List.of(typical));
        for (int i = 0; i < typical.length; i++) {
            NoiseParameter parameter = model.parameters().get(i);
            for (double value : new double[] {
                parameter.lower(), parameter.upper(), typical[i] + (parameter.upper() - typical[i]) / 10
            }) {
                double[] moved = typical.clone();
                moved[i] = value;
                settings.add(moved);
            }
            Point other = new Point(centre.vaf, centre.het, centre.hom, settings.get(settings.size() - 1));
            requireCalibrated(centre, other);
            Likelihood likelihood = model.likelihood(draw(centre));
            if (log(likelihood, centre)
                            == log(
                                    likelihood,
                                    new Point(centre.vaf, centre.het, centre.hom, settings.get(settings.size() - 3)))
                    && log(likelihood, centre) == log(likelihood, other)) {
                throw failure("has a parameter, " + parameter.name() + ", with no effect, as for example", centre);
            }
        }
        requireSteady(settings.stream()
                .flatMap(values -> Stream.of(
                        new Point(0.4, 0.3, 0.2, values),
                        new Point(1e-6, 1e-6, 0, values),
                        new Point(0.999, 0, 0.999, values)))
                .toList());
    }

    private void requireCalibrated(Point first, Point second) {
        double[] sums = new double[2];
        double[] variances = new double[2];
        for (int i = 0; i < 2 * DRAWS; i++) {
            Point source = i % 2 == 0 ? first : second;
            Likelihood likelihood = model.likelihood(draw(source));
            double probability = 1 / (1 + Math.exp(log(likelihood, first) - log(likelihood, second)));
            if (!Double.isFinite(log(likelihood, source))) {
                throw failure("gives one of its own draws a log-likelihood that is not finite", source);
            }
            // The first weight finds a shift, and the second a wrong spread.
            double[] weights = {1, 2 * probability - 1};
            for (int w = 0; w < weights.length; w++) {
                sums[w] += weights[w] * (i % 2 - probability);
                variances[w] += weights[w] * weights[w] * probability * (1 - probability);
            }
        }
        for (int w = 0; w < sums.length; w++) {
            if (!(Math.abs(sums[w]) <= MOST_ERRORS * Math.sqrt(variances[w] + 1))) {
                throw failure("makes draws that do not agree with its likelihood", first);
            }
        }
    }

    /** Requires finite values at the edges, and the same values on every call and thread. */
    private void requireSteady(List<Point> points) {
        List<Likelihood> likelihoods =
                points.stream().map(point -> model.likelihood(draw(point))).toList();
        double[] first = IntStream.range(0, points.size())
                .mapToDouble(i -> log(likelihoods.get(i), points.get(i)))
                .toArray();
        for (int threads : new int[] {1, 3}) {
            new Workers(threads).map(threads, thread -> {
                for (int step = 0; step < 2000; step++) {
                    int i = (step + thread) % first.length;
                    if (!Double.isFinite(first[i]) || log(likelihoods.get(i), points.get(i)) != first[i]) {
                        throw failure(
                                Double.isFinite(first[i])
                                        ? "gives results that differ between " + (threads == 1 ? "calls" : "threads")
                                        : "gives a log-likelihood that is not finite",
                                points.get(i));
                    }
                }
                return thread;
            });
        }
        Point point = points.get(0);
        if (!model.draw(point, point.parameters, design, Seeds.stream(0))
                .equals(model.draw(point, point.parameters, design, Seeds.stream(0)))) {
            throw failure("makes draws that differ between calls with the same generator", point);
        }
    }

    private Measurement draw(Point point) {
        Measurement drawn;
        try {
            drawn = model.draw(point, point.parameters, design, random);
        } catch (RuntimeException e) {
            throw failure("throws " + e, point);
        }
        for (Column column : model.columns()) {
            double value = drawn.values().getOrDefault(column.name(), Double.NaN);
            boolean valid = switch (column.kind()) {
                case FRACTION -> value >= 0 && value <= 1;
                case COUNT -> value >= 0 && value == Math.rint(value);
                case NUMBER -> Double.isFinite(value);
            };
            if (!valid) {
                throw failure("draws " + value + " for its column " + column.name(), point);
            }
        }
        return drawn;
    }

    private double log(Likelihood likelihood, Point point) {
        try {
            return likelihood.log(point, point.parameters);
        } catch (RuntimeException e) {
            throw failure("throws " + e, point);
        }
    }

    private Refusal failure(String what, Point point) {
        return new Refusal(
                "the observation model '" + model.name() + "' " + what + " at vaf = " + Numbers.brief(point.vaf)
                        + ", het = " + Numbers.brief(point.het) + ", hom = " + Numbers.brief(point.hom)
                        + IntStream.range(0, point.parameters.length)
                                .mapToObj(i -> ", " + model.parameters().get(i).name() + " = "
                                        + Numbers.brief(point.parameters[i]))
                                .collect(Collectors.joining()));
    }
}
