package org.mindose.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.api.NoiseParameter;
import org.mindose.cohort.Patient;
import org.mindose.diagnostics.Convergence;
import org.mindose.fit.Posterior;
import org.mindose.fit.Variables;
import org.mindose.model.Model;
import org.mindose.model.Noise;
import org.mindose.model.Trajectory;
import org.mindose.numerics.Interval;
import org.mindose.numerics.Sample;
import org.mindose.population.Hierarchy;
import org.mindose.population.Population;

/**
 * One row of a model's table of parameters.
 *
 * @param value on the natural scale; for a parameter that varies, that of the median responder
 * @param variability how it varies between patients, if it does
 * @param rhat the greater of the value's and the variability's
 * @param ess the least of their bulk and tail sizes
 */
public record ParameterEstimate(
        String name, String unit, Interval value, Optional<Variability> variability, double rhat, double ess) {
    private static final String DOSE = "µg/week";
    private static final int DRAWS = 400;
    private static final double[] SCORES = Npde.normalScores(200);

    /** A parameter that changes no prediction within this many days of a patient's last visit is left out. */
    private static final double HORIZON = 7300;

    private static final int PROBES = 8;

    /**
     * The spread of a parameter over the patients.
     *
     * @param sd on the natural scale
     * @param omega the standard deviation of the normal distribution behind it, which is that of the logarithm if {@code logScale}
     * @param shrinkage 1 - the root mean square of the patients' posterior mean deviations over that of their deviations themselves
     */
    public record Variability(double sd, Interval omega, boolean logScale, double shrinkage) {}

    public boolean converged() {
        return new Convergence(rhat, ess, ess, 0).passes();
    }

    /** Returns the rows of a fit whose cohort measured some outcomes: the parameters that vary, the shared ones, and the noise of what the model predicts. */
    static List<ParameterEstimate> of(Posterior fit, List<String> measured) {
        Variables variables = fit.variables();
        Hierarchy hierarchy = variables.hierarchy();
        Model model = fit.model();
        IntPredicate matters = effective(fit, measured);
        int[] varying = hierarchy.laws();
        List<ParameterEstimate> rows = new ArrayList<>();
        for (int a = 0; a < varying.length; a++) {
            if (matters.test(varying[a])) {
                rows.add(varying(fit, varying[a], varying.length + a));
            }
        }
        for (int a = 2 * varying.length; a < hierarchy.size(); a++) {
            int place = a;
            int[] values = IntStream.range(0, model.size())
                    .filter(k -> hierarchy.sharedOf(k) == place)
                    .toArray();
            if (values.length == 0 || Arrays.stream(values).anyMatch(matters)) {
                rows.add(row(
                        variables.names().get(a),
                        values.length == 0 ? "" : unit(model, values[0]),
                        fit.trace(a),
                        Optional.empty(),
                        List.of()));
            }
        }
        Noise noise = variables.noise();
        Set<String> used = noise.models().stream()
                .filter(observation -> fit.cohort().patients().stream()
                        .flatMap(patient -> patient.visits().stream())
                        .anyMatch(visit ->
                                visit.has(observation) && model.predicts(noise, observation, visit.measurement())))
                .flatMap(observation -> observation.parameters().stream())
                .map(NoiseParameter::name)
                .collect(Collectors.toSet());
        IntStream.range(hierarchy.size(), variables.deviance())
                .filter(a -> used.contains(variables.names().get(a)))
                .forEach(a -> rows.add(row(variables.names().get(a), "", fit.trace(a), Optional.empty(), List.of())));
        return rows;
    }

    private static String unit(Model model, int k) {
        if (k >= model.parameters().size()) {
            return "";
        }
        return model.variation(k).weeklyDose()
                ? DOSE
                : model.dynamics().units().getOrDefault(model.valueName(k), k == model.serialSd() ? "1/year" : "");
    }

    /** Returns a test of whether a value moves some patient's prediction of a measured outcome. The effect of a drug or a product that nobody took does not. */
    private static IntPredicate effective(Posterior fit, List<String> measured) {
        Model model = fit.model();
        List<double[]> draws = fit.thinned(PROBES);
        return k -> k == model.serialSd()
                || IntStream.range(0, fit.cohort().size()).anyMatch(i -> {
                    Patient patient = fit.cohort().patients().get(i);
                    double[] days = DoubleStream.concat(
                                    Arrays.stream(patient.visitDays()), DoubleStream.of(patient.lastDay() + HORIZON))
                            .toArray();
                    Trajectory trajectory = new Trajectory(model, patient, days);
                    Function<double[], List<Double>> predicted = values -> {
                        trajectory.solveValues(values);
                        return IntStream.range(0, days.length)
                                .boxed()
                                .flatMap(day -> measured.stream()
                                        .map(outcome -> trajectory.at(day).get(outcome)))
                                .toList();
                    };
                    List<double[]> values = fit.values(draws, i);
                    return IntStream.range(1, values.size()).anyMatch(t -> {
                        double[] moved = values.get(t).clone();
                        moved[k] = values.get(t - 1)[k];
                        return differ(predicted.apply(values.get(t)), predicted.apply(moved));
                    });
                });
    }

    /** Says whether two lists differ by more than rounding. */
    private static boolean differ(List<Double> first, List<Double> second) {
        return IntStream.range(0, first.size())
                .anyMatch(j -> Math.abs(first.get(j) - second.get(j)) > 1e-10 * Math.abs(first.get(j)));
    }

    private static ParameterEstimate varying(Posterior fit, int k, int placeOfOmega) {
        Hierarchy hierarchy = fit.variables().hierarchy();
        Population population = new Population(hierarchy);
        DoubleUnaryOperator valueOfScore = population.valueOfScore(k);
        ToDoubleFunction<double[]> typical = draw -> {
            population.at(draw);
            return valueOfScore.applyAsDouble(0);
        };
        double sd = Sample.median(fit.thinned(DRAWS / 4).stream()
                .mapToDouble(draw -> {
                    population.at(draw);
                    return Math.sqrt(Sample.variance(
                            Arrays.stream(SCORES).map(valueOfScore).toArray()));
                })
                .toArray());
        double[][] omega = fit.trace(placeOfOmega);
        return row(
                fit.model().valueName(k),
                unit(fit.model(), k),
                fit.trace(typical),
                Optional.of(new Variability(
                        sd, Interval.of(Sample.join(omega)), hierarchy.hasLogScale(k), shrinkage(fit, k, typical))),
                List.of(Convergence.of(omega)));
    }

    /** It is 0 if each patient's own data fix their value, and 1 if every patient is left at the typical one. */
    private static double shrinkage(Posterior fit, int k, ToDoubleFunction<double[]> typical) {
        Variables variables = fit.variables();
        DoubleUnaryOperator scaled = variables.hierarchy().hasLogScale(k) ? Math::log : value -> value;
        List<double[]> draws = fit.thinned(DRAWS);
        double[] centres = draws.stream().mapToDouble(typical).map(scaled).toArray();
        double ofMeans = 0;
        double ofDraws = 0;
        for (int i = 0; i < fit.cohort().size(); i++) {
            int variable =
                    variables.names().indexOf(Variables.ofPatient(fit.model().valueName(k), i));
            // A draw that lacks a clone has no logarithm of its size.
            double[] deviations = IntStream.range(0, variable < 0 ? 0 : draws.size())
                    .mapToDouble(t -> scaled.applyAsDouble(draws.get(t)[variable]) - centres[t])
                    .filter(Double::isFinite)
                    .toArray();
            if (deviations.length > 0) {
                ofMeans += deviations.length * Math.pow(Sample.mean(deviations), 2);
                ofDraws += Sample.squaredNorm(deviations);
            }
        }
        return 1 - Math.sqrt(ofMeans / ofDraws);
    }

    private static ParameterEstimate row(
            String name, String unit, double[][] trace, Optional<Variability> variability, List<Convergence> further) {
        List<Convergence> all = Stream.concat(Stream.of(Convergence.of(trace)), further.stream())
                .toList();
        return new ParameterEstimate(
                name,
                unit,
                Interval.of(Sample.join(trace)),
                variability,
                all.stream().mapToDouble(Convergence::rhat).max().orElseThrow(),
                all.stream()
                        .mapToDouble(one -> Math.min(one.essBulk(), one.essTail()))
                        .min()
                        .orElseThrow());
    }
}
