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
import org.mindose.notice.BadInputException;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;

/**
 * Checks that an observation model's random draws agree with its likelihood, and that both are finite and reproducible.
 *
 * <p>The test of agreement draws measurements from two nearby true values in turn. If the likelihood is the
 * distribution of the draws, then the posterior probability that it gives to each true value is calibrated. That can be
 * tested without knowing the measurements' type or the likelihood's normalising constant.
 */
final class ObservationCheck {
    /** The number of measurements drawn from each of the two true values. */
    private static final int DRAWS = 600;
    /**
     * The limit on the test statistics, in standard errors. A correct model exceeds it with a probability under one in
     * a million, and the seed is fixed.
     */
    private static final double MAX_STANDARD_ERRORS = 5.5;

    /** The value of each design column, such as a number of colonies or of reads. */
    private static final double DESIGN_VALUE = 100;

    private static final int REPEATED_CALLS = 2000;

    /** The names that mindose uses for its own columns and variables. */
    static final Set<String> RESERVED =
            Set.of("patient", "day", "date", "dose", "interval", "clones", "k_m", "deviance");

    private final ObservationModel model;
    private final Map<String, Double> design;
    private final RandomGenerator random = Seeds.stream(0, "observation check");

    /** True fractions and noise parameters at which the model is tested. Any other outcome is ten times the VAF. */
    private record TestPoint(double vaf, double het, double hom, double[] parameters) implements Fractions {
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

        TestPoint scaled(double factor) {
            return new TestPoint(vaf * factor, het * factor, hom * Math.sqrt(factor), parameters);
        }

        TestPoint withParameter(int index, double value) {
            double[] changed = parameters.clone();
            changed[index] = value;
            return new TestPoint(vaf, het, hom, changed);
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

    /** Checks the observation model that an error model makes for an arbitrary outcome. */
    static void run(ErrorModel error) {
        NamedOutcome outcome = new NamedOutcome("any_outcome", error.name());
        ObservationModel model = error.of(outcome);
        if (!model.name().equals(outcome.observationName())
                || model.columns().stream().map(Column::name).noneMatch(outcome.name()::equals)) {
            throw new BadInputException("the error model '" + error.name()
                    + "' must make a model that has the outcome's observationName and reads its column");
        }
        run(model);
    }

    private void requireValidNames() {
        List<String> names = Stream.concat(
                        model.columns().stream().map(Column::name),
                        model.parameters().stream().map(NoiseParameter::name))
                .toList();
        if (model.columns().isEmpty()
                || Set.copyOf(names).size() < names.size()
                || names.stream().anyMatch(RESERVED::contains)) {
            throw new BadInputException("the observation model '" + model.name()
                    + "' needs at least one column, and a name of its own for each column and parameter, none of "
                    + new TreeSet<>(RESERVED));
        }
    }

    private void run() {
        requireValidNames();
        double[] typical =
                model.parameters().stream().mapToDouble(NoiseParameter::typical).toArray();
        TestPoint centre = new TestPoint(0.4, 0.3, 0.2, typical);
        for (double factor : new double[] {0.95, 0.8, 0.5}) {
            requireCalibrated(centre, centre.scaled(factor));
        }
        requireCalibrated(centre.scaled(0.03), centre.scaled(0.01));
        List<TestPoint> settings = new ArrayList<>(List.of(centre));
        for (int i = 0; i < typical.length; i++) {
            NoiseParameter parameter = model.parameters().get(i);
            TestPoint atLower = centre.withParameter(i, parameter.lower());
            TestPoint atUpper = centre.withParameter(i, parameter.upper());
            TestPoint raised = centre.withParameter(i, typical[i] + (parameter.upper() - typical[i]) / 10);
            settings.addAll(List.of(atLower, atUpper, raised));
            requireCalibrated(centre, raised);
            Likelihood likelihood = model.likelihood(draw(centre));
            double atCentre = logLikelihood(likelihood, centre);
            if (atCentre == logLikelihood(likelihood, atLower) && atCentre == logLikelihood(likelihood, raised)) {
                throw failure("has a parameter, " + parameter.name() + ", with no effect, as for example", centre);
            }
        }
        List<TestPoint> withExtremeVafs = new ArrayList<>();
        for (TestPoint setting : settings) {
            withExtremeVafs.add(setting);
            withExtremeVafs.add(new TestPoint(1e-6, 1e-6, 0, setting.parameters));
            withExtremeVafs.add(new TestPoint(0.999, 0, 0.999, setting.parameters));
        }
        requireFiniteAndReproducible(withExtremeVafs);
    }

    /**
     * Tests the calibration of p, the posterior probability that a measurement came from the second point. With y = 1
     * if it did and 0 if not, the sum of w (y - p) has the mean 0 and the variance Σ w² p (1 - p). The weight w = 1
     * detects a bias, and w = 2p - 1 a wrong dispersion, as in Spiegelhalter's z-test.
     */
    private void requireCalibrated(TestPoint first, TestPoint second) {
        double[] sums = new double[2];
        double[] variances = new double[2];
        for (int i = 0; i < 2 * DRAWS; i++) {
            TestPoint source = i % 2 == 0 ? first : second;
            Likelihood likelihood = model.likelihood(draw(source));
            double probability =
                    1 / (1 + Math.exp(logLikelihood(likelihood, first) - logLikelihood(likelihood, second)));
            if (!Double.isFinite(logLikelihood(likelihood, source))) {
                throw failure("gives one of its own draws a log-likelihood that is not finite", source);
            }
            double[] weights = {1, 2 * probability - 1};
            for (int w = 0; w < weights.length; w++) {
                sums[w] += weights[w] * (i % 2 - probability);
                variances[w] += weights[w] * weights[w] * probability * (1 - probability);
            }
        }
        for (int w = 0; w < sums.length; w++) {
            if (!(Math.abs(sums[w]) <= MAX_STANDARD_ERRORS * Math.sqrt(variances[w] + 1))) {
                throw failure("makes draws that do not agree with its likelihood", first);
            }
        }
    }

    /** Requires a finite log-likelihood at each point, and the same results on every call and thread. */
    private void requireFiniteAndReproducible(List<TestPoint> points) {
        List<Likelihood> likelihoods =
                points.stream().map(point -> model.likelihood(draw(point))).toList();
        double[] first = IntStream.range(0, points.size())
                .mapToDouble(i -> logLikelihood(likelihoods.get(i), points.get(i)))
                .toArray();
        for (int threads : new int[] {1, 3}) {
            new Workers(threads).map(threads, thread -> {
                for (int step = 0; step < REPEATED_CALLS; step++) {
                    int i = (step + thread) % first.length;
                    if (!Double.isFinite(first[i])) {
                        throw failure("gives a log-likelihood that is not finite", points.get(i));
                    }
                    if (logLikelihood(likelihoods.get(i), points.get(i)) != first[i]) {
                        throw failure(
                                "gives results that differ between " + (threads == 1 ? "calls" : "threads"),
                                points.get(i));
                    }
                }
                return thread;
            });
        }
        TestPoint point = points.get(0);
        if (!model.draw(point, point.parameters, design, Seeds.stream(0))
                .equals(model.draw(point, point.parameters, design, Seeds.stream(0)))) {
            throw failure("makes draws that differ between calls with the same generator", point);
        }
    }

    /** Draws a measurement, and refuses a value that its column cannot hold. */
    private Measurement draw(TestPoint point) {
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

    private double logLikelihood(Likelihood likelihood, TestPoint point) {
        try {
            return likelihood.log(point, point.parameters);
        } catch (RuntimeException e) {
            throw failure("throws " + e, point);
        }
    }

    private BadInputException failure(String problem, TestPoint point) {
        StringBuilder where = new StringBuilder("vaf = " + Numbers.brief(point.vaf) + ", het = "
                + Numbers.brief(point.het) + ", hom = " + Numbers.brief(point.hom));
        for (int i = 0; i < point.parameters.length; i++) {
            where.append(", " + model.parameters().get(i).name() + " = " + Numbers.brief(point.parameters[i]));
        }
        return new BadInputException("the observation model '" + model.name() + "' " + problem + " at " + where);
    }
}
