package org.mindose.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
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
import java.util.stream.DoubleStream;
import org.mindose.api.Fraction;
import org.mindose.api.Fractions;
import org.mindose.api.Likelihood;
import org.mindose.api.Measurement;
import org.mindose.api.NoiseParameter;
import org.mindose.api.ObservationModel;
import org.mindose.api.Prior;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.numerics.ParabolicStep;

/**
 * The measurement noise of a run: the observation models in use, and their parameters.
 *
 * <p>A <em>noise vector</em> holds the values of the {@link #estimated} parameters; the user has fixed the others.
 * Optimisers and samplers move each parameter on its <em>working scale</em>; see {@link #toWorkingScale}.
 */
public final class NoiseModel {
    private static final double PERTURBATION_SD = 0.2;

    private final List<ObservationModel> models;
    /** The same models after {@link ObservationModel#forTable}. */
    private final List<ObservationModel> adapted;

    private final Map<String, Double> fixed;
    private final PriorOverrides priors;
    private final List<NoiseParameter> estimated;
    private final double[] typical;

    /**
     * For each parameter of each model, a function that gives its value from a noise vector. These are built once,
     * because a plugin may create its list of parameters on every call.
     */
    private final List<List<ToDoubleFunction<double[]>>> sources;

    public NoiseModel(List<ObservationModel> models, Map<String, Double> fixed) {
        this(models, fixed, PriorOverrides.NONE);
    }

    public NoiseModel(List<ObservationModel> models, Map<String, Double> fixed, PriorOverrides priors) {
        this(models, fixed, priors, model -> model);
    }

    private NoiseModel(
            List<ObservationModel> models,
            Map<String, Double> fixed,
            PriorOverrides priors,
            UnaryOperator<ObservationModel> adapt) {
        this.priors = priors;
        this.models = models.stream()
                .sorted(Comparator.comparing(ObservationModel::name))
                .toList();
        adapted = this.models.stream().map(adapt).toList();
        this.fixed = Map.copyOf(fixed);
        List<NoiseParameter> all = new ArrayList<>();
        for (ObservationModel model : this.models) {
            model.parameters().forEach(parameter -> all.add(withPrior(model, parameter, priors)));
        }
        estimated = all.stream()
                .filter(parameter -> !fixed.containsKey(parameter.name()))
                .toList();
        typical = estimated.stream().mapToDouble(NoiseParameter::typical).toArray();
        sources = this.models.stream().map(this::sourcesOf).toList();
    }

    /**
     * Applies the user's prior, if any. It is truncated to the declared prior's support, where the model is defined.
     */
    private static NoiseParameter withPrior(ObservationModel model, NoiseParameter declared, PriorOverrides priors) {
        Optional<Prior> override = priors.prior(priorName(model, declared));
        if (override.isEmpty()) {
            return declared;
        }
        Prior prior = PriorOverrides.truncate(
                override.get(), declared.prior().lower(), declared.prior().upper());
        return new NoiseParameter(declared.name(), declared.lower(), declared.upper(), declared.typical(), prior);
    }

    public static PriorOverrides.PriorName priorName(ObservationModel model, NoiseParameter parameter) {
        return new PriorOverrides.PriorName(model.name(), "", parameter.name());
    }

    private List<ToDoubleFunction<double[]>> sourcesOf(ObservationModel model) {
        return model.parameters().stream()
                .map(parameter -> source(parameter.name()))
                .toList();
    }

    private ToDoubleFunction<double[]> source(String name) {
        int index = estimated.stream().map(NoiseParameter::name).toList().indexOf(name);
        return index < 0 ? unused -> requireNonNull(fixed.get(name)) : noise -> noise[index];
    }

    /** Returns the models that have a measurement in a cohort, adapted to it. The others' parameters are dropped. */
    public NoiseModel usedBy(Cohort cohort) {
        List<ObservationModel> used = models.stream()
                .filter(model -> !measurementsOf(model, cohort).isEmpty())
                .toList();
        return new NoiseModel(used, fixed, priors).forTable(cohort);
    }

    /** Returns the same models adapted to a cohort's table; see {@link ObservationModel#forTable}. */
    public NoiseModel forTable(Cohort cohort) {
        return new NoiseModel(models, fixed, priors, model -> model.forTable(measurementsOf(model, cohort)));
    }

    private static List<Measurement> measurementsOf(ObservationModel model, Cohort cohort) {
        return cohort.patients().stream()
                .flatMap(patient -> patient.visits().stream())
                .filter(visit -> visit.has(model))
                .map(Visit::measurement)
                .toList();
    }

    /** Returns the likelihood that one of the models gives a measurement. */
    public Likelihood likelihood(ObservationModel model, Measurement measurement) {
        return adapted.get(models.indexOf(model)).likelihood(measurement);
    }

    /** Returns the names of the outcomes that a likelihood of one of the models reads. */
    Set<String> outcomesRead(ObservationModel model, Likelihood term) {
        Set<String> read = new HashSet<>();
        try {
            term.log(new RecordingOutcomes(read), parameters(model, typical));
        } catch (RuntimeException | LinkageError e) {
            throw new PluginException("the observation model '" + model.name() + "' threw " + e);
        }
        return read;
    }

    /** Plausible outcomes, which record the names that a likelihood asks for. */
    private record RecordingOutcomes(Set<String> read) implements Fractions {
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

    /** Returns the number of one model's estimated parameters. A noise vector has them in the order of the models. */
    public int estimatedCount(int model) {
        return (int) models.get(model).parameters().stream()
                .filter(parameter -> !fixed.containsKey(parameter.name()))
                .count();
    }

    /** Returns a random perturbation of a noise vector that the priors allow, as a starting point for a chain. */
    public double[] perturb(double[] noise, RandomGenerator random) {
        double[] perturbed = new double[noise.length];
        for (int i = 0; i < perturbed.length; i++) {
            double value = fromWorkingScale(i, toWorkingScale(i, noise[i]) + PERTURBATION_SD * random.nextGaussian());
            NoiseParameter parameter = estimated.get(i);
            if (!Double.isFinite(logPrior(i, value))) {
                boolean typicalAllowed = Double.isFinite(logPrior(i, parameter.typical()));
                value = typicalAllowed ? parameter.typical() : parameter.prior().draw(random);
            }
            perturbed[i] = value;
        }
        return perturbed;
    }

    /** Returns the mean of some noise vectors, taken on the working scales. */
    public double[] mean(List<double[]> vectors) {
        double[] mean = new double[estimated.size()];
        for (int i = 0; i < mean.length; i++) {
            int index = i;
            DoubleStream scaled = vectors.stream().mapToDouble(noise -> toWorkingScale(index, noise[index]));
            mean[i] = fromWorkingScale(i, scaled.average().orElseThrow());
        }
        return mean;
    }

    /** Returns the name of each model's first parameter, which by convention is its scale. */
    public List<String> scaleNames() {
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
        List<ToDoubleFunction<double[]>> modelSources = sources.get(models.indexOf(model));
        double[] values = new double[modelSources.size()];
        Arrays.setAll(values, i -> modelSources.get(i).applyAsDouble(noise));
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
            throw new PluginException("the observation model '" + model.name() + "' threw " + e);
        }
    }

    /** Returns a patient's measured values of a fraction, by day. */
    public SortedMap<Double, Double> measuredByDay(Patient patient, Fraction fraction) {
        SortedMap<Double, Double> byDay = new TreeMap<>();
        for (ObservationModel model : models) {
            for (Visit visit : patient.visits()) {
                Double value =
                        visit.has(model) ? model.observed(visit.measurement()).get(fraction) : null;
                if (value != null) {
                    byDay.put(visit.day(), value);
                }
            }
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

    /** Returns each model's parameters at a noise vector, in the form that likelihoods read. */
    public NoiseValues at(double[] noise) {
        return new NoiseValues(
                models.stream().map(model -> parameters(model, noise)).toArray(double[][]::new));
    }

    /**
     * Returns a parameter on its working scale: its logarithm if its lower bound is above 0, and otherwise its value
     * divided by its range.
     */
    public double toWorkingScale(int index, double value) {
        NoiseParameter parameter = estimated.get(index);
        return parameter.lower() > 0 ? Math.log(value) : value / (parameter.upper() - parameter.lower());
    }

    public double fromWorkingScale(int index, double scaled) {
        NoiseParameter parameter = estimated.get(index);
        return parameter.lower() > 0 ? Math.exp(scaled) : scaled * (parameter.upper() - parameter.lower());
    }

    /** Returns the log prior density of a parameter on its working scale, including the Jacobian. */
    public double logPrior(int index, double value) {
        NoiseParameter parameter = estimated.get(index);
        return parameter.prior().logDensity(value) + (parameter.lower() > 0 ? Math.log(value) : 0);
    }

    /** Takes one Newton step uphill in each parameter, in place, and returns the longest on the working scales. */
    public double improve(double[] noise, ToDoubleFunction<NoiseValues> objective) {
        double longest = 0;
        for (int i = 0; i < noise.length; i++) {
            int index = i;
            double from = toWorkingScale(i, noise[i]);
            double lower = toWorkingScale(i, estimated.get(i).lower());
            double upper = toWorkingScale(i, estimated.get(i).upper());
            DoubleUnaryOperator alongParameter = scaled -> {
                noise[index] = fromWorkingScale(index, scaled);
                return objective.applyAsDouble(at(noise));
            };
            double to = ParabolicStep.improve(
                    alongParameter, from, (upper - lower) / 1000, (upper - lower) / 5, lower, upper);
            noise[i] = fromWorkingScale(i, to);
            longest = Math.max(longest, Math.abs(to - from));
        }
        return longest;
    }

    /** The values of the parameters of each observation model, fixed ones included. */
    public record NoiseValues(double[][] byModel) {}
}
