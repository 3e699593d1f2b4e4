package org.mindose.model;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.api.Fraction;
import org.mindose.api.Fractions;
import org.mindose.api.Likelihood;
import org.mindose.api.Measurement;
import org.mindose.api.NoiseParameter;
import org.mindose.api.ObservationModel;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.numerics.Parabola;

/**
 * The observation models in use, and their parameters. A <em>noise vector</em> holds the values of the parameters that
 * are estimated, in the order of {@link #estimated}; the user has fixed the others.
 */
public final class Noise {
    private final List<ObservationModel> models;
    /** The same models, as they read the cohort's table. */
    private final List<ObservationModel> adapted;

    private final Map<String, Double> fixed;
    private final Priors priors;
    private final List<NoiseParameter> estimated;
    private final double[] typical;

    /** For each model, where each of its parameters comes from. A plugin may build its list anew on every call. */
    private final List<List<ToDoubleFunction<double[]>>> sources;

    public Noise(List<ObservationModel> models, Map<String, Double> fixed) {
        this(models, fixed, Priors.NONE);
    }

    public Noise(List<ObservationModel> models, Map<String, Double> fixed, Priors priors) {
        this(models, fixed, priors, model -> model);
    }

    private Noise(
            List<ObservationModel> models,
            Map<String, Double> fixed,
            Priors priors,
            UnaryOperator<ObservationModel> adapt) {
        this.priors = priors;
        this.models = models.stream()
                .sorted(Comparator.comparing(ObservationModel::name))
                .toList();
        adapted = this.models.stream().map(adapt).toList();
        this.fixed = Map.copyOf(fixed);
        estimated = this.models.stream()
                .flatMap(model -> model.parameters().stream().map(own -> withPrior(model, own, priors)))
                .filter(parameter -> !fixed.containsKey(parameter.name()))
                .toList();
        typical = estimated.stream().mapToDouble(NoiseParameter::typical).toArray();
        sources = this.models.stream()
                .map(model -> model.parameters().stream()
                        .map(parameter -> source(parameter.name()))
                        .toList())
                .toList();
    }

    /** A user's prior is cut to where the declared one allows a value, since the model may know no others. */
    private static NoiseParameter withPrior(ObservationModel model, NoiseParameter own, Priors priors) {
        return priors.prior(priorName(model, own))
                .map(prior -> new NoiseParameter(
                        own.name(),
                        own.lower(),
                        own.upper(),
                        own.typical(),
                        Priors.cut(prior, own.prior().lower(), own.prior().upper())))
                .orElse(own);
    }

    public static Priors.Name priorName(ObservationModel model, NoiseParameter parameter) {
        return new Priors.Name(model.name(), "", parameter.name());
    }

    private ToDoubleFunction<double[]> source(String name) {
        int index = estimated.stream().map(NoiseParameter::name).toList().indexOf(name);
        return index < 0 ? unused -> requireNonNull(fixed.get(name)) : noise -> noise[index];
    }

    /** Drops the models that have no measurement in a cohort, so that their parameters are not counted, and adapts the others to it. */
    public Noise usedBy(Cohort cohort) {
        List<Visit> visits = cohort.patients().stream()
                .flatMap(patient -> patient.visits().stream())
                .toList();
        return new Noise(
                        models.stream()
                                .filter(model -> visits.stream().anyMatch(visit -> visit.has(model)))
                                .toList(),
                        fixed,
                        priors)
                .forTable(cohort);
    }

    /** Returns the same models as they read a cohort's table; see {@link ObservationModel#forTable}. */
    public Noise forTable(Cohort cohort) {
        return new Noise(
                models,
                fixed,
                priors,
                model -> model.forTable(cohort.patients().stream()
                        .flatMap(patient -> patient.visits().stream())
                        .filter(visit -> visit.has(model))
                        .map(Visit::measurement)
                        .toList()));
    }

    /** Returns the likelihood that one of the models gives a measurement. */
    public Likelihood likelihood(ObservationModel model, Measurement measurement) {
        return adapted.get(models.indexOf(model)).likelihood(measurement);
    }

    /** Returns the names of the outcomes that a likelihood of one of the models reads. */
    Set<String> reads(ObservationModel model, Likelihood term) {
        Set<String> read = new HashSet<>();
        try {
            term.log(new Probe(read), parameters(model, typical));
        } catch (RuntimeException | LinkageError e) {
            throw new PluginFailure("the observation model '" + model.name() + "' threw " + e);
        }
        return read;
    }

    /** Plausible outcomes, which note the ones that are asked for. */
    private record Probe(Set<String> read) implements Fractions {
        @Override
        public double get(Fraction fraction) {
            return get(fraction.label());
        }

        @Override
        public double get(String outcome) {
            read.add(outcome);
            return outcome.equals("het") || outcome.equals("hom") ? 0.25 : 0.5;
        }
    }

    public List<ObservationModel> models() {
        return models;
    }

    public List<NoiseParameter> estimated() {
        return estimated;
    }

    /** Returns how many of one model's parameters are estimated. In a noise vector they follow those of the models before it. */
    public int estimatedOf(int model) {
        return (int) models.get(model).parameters().stream()
                .filter(own -> !fixed.containsKey(own.name()))
                .count();
    }

    /** Returns a noise vector scattered around another, within the priors. */
    public double[] near(double[] noise, RandomGenerator random) {
        double[] moved = new double[noise.length];
        for (int i = 0; i < moved.length; i++) {
            double value = fromScale(i, toScale(i, noise[i]) + 0.2 * random.nextGaussian());
            NoiseParameter own = estimated.get(i);
            moved[i] = Double.isFinite(logPrior(i, value))
                    ? value
                    : Double.isFinite(logPrior(i, own.typical()))
                            ? own.typical()
                            : own.prior().draw(random);
        }
        return moved;
    }

    /** Returns the mean of some noise vectors, on the scales on which they move. */
    public double[] mean(List<double[]> vectors) {
        return IntStream.range(0, estimated.size())
                .mapToDouble(i -> fromScale(
                        i,
                        vectors.stream()
                                .mapToDouble(noise -> toScale(i, noise[i]))
                                .average()
                                .orElseThrow()))
                .toArray();
    }

    /** Returns the name of each model's first parameter, which is taken for its scale; the others shape its tails. */
    public List<String> scales() {
        return models.stream()
                .flatMap(model -> model.parameters().stream().limit(1))
                .map(NoiseParameter::name)
                .toList();
    }

    public double[] typical() {
        return typical.clone();
    }

    public double[] drawFromPrior(RandomGenerator random) {
        return estimated.stream()
                .mapToDouble(parameter -> parameter.prior().draw(random))
                .toArray();
    }

    /** Returns the parameters to hand to one of the models. */
    public double[] parameters(ObservationModel model, double[] noise) {
        List<ToDoubleFunction<double[]>> own = sources.get(models.indexOf(model));
        double[] values = new double[own.size()];
        Arrays.setAll(values, i -> own.get(i).applyAsDouble(noise));
        return values;
    }

    /** Draws a measurement from one of the models, and names the plugin if it fails. */
    public Measurement draw(
            ObservationModel model,
            Fractions truth,
            double[] noise,
            Map<String, Double> design,
            RandomGenerator random) {
        try {
            return adapted.get(models.indexOf(model)).draw(truth, parameters(model, noise), design, random);
        } catch (RuntimeException | LinkageError e) {
            throw new PluginFailure("the observation model '" + model.name() + "' threw " + e);
        }
    }

    /** Returns a fraction as a patient's visits measured it directly, by day. */
    public SortedMap<Double, Double> observed(Patient patient, Fraction fraction) {
        SortedMap<Double, Double> byDay = new TreeMap<>();
        for (ObservationModel model : models) {
            patient.visits().stream()
                    .filter(visit -> visit.has(model))
                    .forEach(visit -> Optional.ofNullable(
                                    model.observed(visit.measurement()).get(fraction))
                            .ifPresent(value -> byDay.put(visit.day(), value)));
        }
        return byDay;
    }

    /** Returns every parameter of the models by name, the fixed ones included. */
    public SortedMap<String, Double> named(double[] noise) {
        SortedMap<String, Double> named = new TreeMap<>();
        for (ObservationModel model : models) {
            double[] values = parameters(model, noise);
            for (int i = 0; i < values.length; i++) {
                named.put(model.parameters().get(i).name(), values[i]);
            }
        }
        return named;
    }

    /** Returns a noise vector in the form that likelihoods read. */
    public Level at(double[] noise) {
        return new Level(models.stream().map(model -> parameters(model, noise)).toArray(double[][]::new));
    }

    /** Returns a parameter on the scale on which it moves: its logarithm, or its share of its range. */
    public double toScale(int index, double value) {
        NoiseParameter parameter = estimated.get(index);
        return parameter.lower() > 0 ? Math.log(value) : value / (parameter.upper() - parameter.lower());
    }

    public double fromScale(int index, double scaled) {
        NoiseParameter parameter = estimated.get(index);
        return parameter.lower() > 0 ? Math.exp(scaled) : scaled * (parameter.upper() - parameter.lower());
    }

    /** Returns the log prior density of a parameter on the scale on which it moves. */
    public double logPrior(int index, double value) {
        NoiseParameter parameter = estimated.get(index);
        return parameter.prior().logDensity(value) + (parameter.lower() > 0 ? Math.log(value) : 0);
    }

    /** Takes one Newton step on each parameter within its bounds, and returns the longest step on their scales. */
    public double improve(double[] noise, ToDoubleFunction<Level> objective) {
        double longest = 0;
        for (int i = 0; i < noise.length; i++) {
            int index = i;
            double from = toScale(i, noise[i]);
            double lower = toScale(i, estimated.get(i).lower());
            double upper = toScale(i, estimated.get(i).upper());
            DoubleUnaryOperator along = scaled -> {
                noise[index] = fromScale(index, scaled);
                return objective.applyAsDouble(at(noise));
            };
            double to = Parabola.improve(along, from, (upper - lower) / 1000, (upper - lower) / 5, lower, upper);
            noise[i] = fromScale(i, to);
            longest = Math.max(longest, Math.abs(to - from));
        }
        return longest;
    }

    /** The parameters of each observation model. */
    public record Level(double[][] byModel) {}
}
