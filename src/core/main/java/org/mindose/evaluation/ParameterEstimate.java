package org.mindose.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.api.ObservationModel;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.diagnostics.ConvergenceDiagnostics;
import org.mindose.fit.FitVariables;
import org.mindose.fit.Posterior;
import org.mindose.model.Model;
import org.mindose.model.NoiseModel;
import org.mindose.model.Trajectory;
import org.mindose.numerics.CentralInterval;
import org.mindose.numerics.SampleStatistics;
import org.mindose.population.HierarchicalModel;
import org.mindose.population.Population;

/**
 * One row of a model's table of parameters.
 *
 * @param value the posterior median and 95% interval on the natural scale. For a parameter that varies between
 *     patients, it is the population's median, outside any resistant class and at average covariates.
 * @param variability how the parameter varies between patients, if it does
 * @param rhat the greater of the R-hats of the value and of omega
 * @param ess the least of their bulk and tail effective sample sizes
 */
public record ParameterEstimate(
        String name, String unit, CentralInterval value, Optional<Variability> variability, double rhat, double ess) {
    private static final String DOSE_UNIT = "µg/week";
    private static final int DRAWS = 400;

    /** The standard normal quantiles over which the standard deviation on the natural scale is computed. */
    private static final double[] NORMAL_QUANTILES = Npde.normalQuantiles(200);

    /**
     * A parameter is left out unless it changes a prediction at a visit, or this many days after a patient's last
     * visit.
     */
    private static final double HORIZON_DAYS = 7300;

    /** The number of draws between which a parameter is varied to see whether it changes a prediction. */
    private static final int SENSITIVITY_DRAWS = 8;

    /** Predictions that differ by less than this share differ only by rounding. */
    private static final double ROUNDING_TOLERANCE = 1e-10;

    /**
     * The variation of a parameter between patients.
     *
     * @param sd the standard deviation on the natural scale
     * @param omega the standard deviation of the underlying normal distribution, which is that of the logarithm if
     *     {@code logScale}
     * @param shrinkage 1 - √(Σ (E dᵢ)² / Σ E dᵢ²), where dᵢ is patient i's deviation from the population's median on
     *     the scale of omega, and E is the posterior mean
     */
    public record Variability(double sd, CentralInterval omega, boolean logScale, double shrinkage) {}

    public boolean converged() {
        return new ConvergenceDiagnostics(rhat, ess, ess, 0).passes();
    }

    /**
     * Returns the table of a fit: the parameters that vary between patients, then the shared ones, and then the noise.
     * It leaves out any that do not affect the measured outcomes.
     */
    static List<ParameterEstimate> of(Posterior fit, List<String> measuredOutcomes) {
        FitVariables variables = fit.variables();
        HierarchicalModel hierarchy = variables.hierarchy();
        Model model = fit.model();
        IntPredicate affectsOutcomes = k -> affectsOutcomes(fit, k, measuredOutcomes);
        // θ holds the means of the varying parameters, then their standard deviations, and then the rest.
        int[] varying = hierarchy.varyingValues();
        List<ParameterEstimate> rows = new ArrayList<>();
        for (int a = 0; a < varying.length; a++) {
            if (affectsOutcomes.test(varying[a])) {
                rows.add(varying(fit, varying[a], varying.length + a));
            }
        }
        for (int a = 2 * varying.length; a < hierarchy.size(); a++) {
            int thetaIndex = a;
            int[] values = IntStream.range(0, model.size())
                    .filter(k -> hierarchy.sharedIndex(k) == thetaIndex)
                    .toArray();
            if (values.length == 0) {
                rows.add(shared(fit, a, ""));
            } else if (Arrays.stream(values).anyMatch(affectsOutcomes)) {
                rows.add(shared(fit, a, unit(model, values[0])));
            }
        }
        Set<String> usedNoise = usedNoiseParameters(fit);
        for (int a = hierarchy.size(); a < variables.devianceIndex(); a++) {
            if (usedNoise.contains(variables.names().get(a))) {
                rows.add(shared(fit, a, ""));
            }
        }
        return rows;
    }

    /** Returns the names of the parameters of the observation models that the fit uses for some measurement. */
    private static Set<String> usedNoiseParameters(Posterior fit) {
        NoiseModel noise = fit.variables().noise();
        List<Visit> visits = fit.cohort().patients().stream()
                .map(Patient::visits)
                .flatMap(List::stream)
                .toList();
        Set<String> names = new HashSet<>();
        for (ObservationModel observation : noise.models()) {
            if (visits.stream()
                    .anyMatch(visit ->
                            visit.has(observation) && fit.model().predicts(noise, observation, visit.measurement()))) {
                observation.parameters().forEach(parameter -> names.add(parameter.name()));
            }
        }
        return names;
    }

    /** Returns the row of a variable that the whole cohort shares. */
    private static ParameterEstimate shared(Posterior fit, int variable, String unit) {
        return row(fit.variables().names().get(variable), unit, fit.trace(variable), Optional.empty(), List.of());
    }

    private static String unit(Model model, int k) {
        if (k >= model.parameters().size()) {
            return "";
        }
        if (model.variation(k).weeklyDose()) {
            return DOSE_UNIT;
        }
        return model.dynamics().units().getOrDefault(model.valueName(k), k == model.serialSdIndex() ? "1/year" : "");
    }

    /**
     * Says whether the k-th value changes some patient's prediction of an outcome. The effect of a drug or a product
     * that nobody took does not. The test replaces the value in one draw by that of the draw before.
     */
    private static boolean affectsOutcomes(Posterior fit, int k, List<String> outcomes) {
        if (k == fit.model().serialSdIndex()) {
            return true;
        }
        List<double[]> draws = fit.thinned(SENSITIVITY_DRAWS);
        for (int i = 0; i < fit.cohort().size(); i++) {
            Patient patient = fit.cohort().patients().get(i);
            double[] days = SampleStatistics.concatenate(
                    new double[][] {patient.visitDays(), {patient.lastDay() + HORIZON_DAYS}});
            Trajectory trajectory = new Trajectory(fit.model(), patient, days);
            List<double[]> values = fit.values(draws, i);
            for (int t = 1; t < values.size(); t++) {
                double[] changed = values.get(t).clone();
                changed[k] = values.get(t - 1)[k];
                double[] before = predictions(trajectory.solveValues(values.get(t)), days.length, outcomes);
                double[] after = predictions(trajectory.solveValues(changed), days.length, outcomes);
                if (differ(before, after)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns each outcome on each day of a solved trajectory. */
    private static double[] predictions(Trajectory solved, int dayCount, List<String> outcomes) {
        DoubleStream.Builder predictions = DoubleStream.builder();
        for (int day = 0; day < dayCount; day++) {
            for (String outcome : outcomes) {
                predictions.add(solved.at(day).get(outcome));
            }
        }
        return predictions.build().toArray();
    }

    private static boolean differ(double[] first, double[] second) {
        return IntStream.range(0, first.length)
                .anyMatch(j -> Math.abs(first[j] - second[j]) > ROUNDING_TOLERANCE * Math.abs(first[j]));
    }

    /** Returns the row of the k-th value, which varies between patients. */
    private static ParameterEstimate varying(Posterior fit, int k, int omegaIndex) {
        HierarchicalModel hierarchy = fit.variables().hierarchy();
        Population population = new Population(hierarchy);
        DoubleUnaryOperator fromStandardNormal = population.valueOfDeviate(k);
        ToDoubleFunction<double[]> populationMedian = draw -> {
            population.setFromDraw(draw);
            return fromStandardNormal.applyAsDouble(0);
        };
        List<double[]> draws = fit.thinned(DRAWS / 4);
        double[] sds = new double[draws.size()];
        for (int t = 0; t < sds.length; t++) {
            population.setFromDraw(draws.get(t));
            sds[t] = Math.sqrt(SampleStatistics.variance(
                    Arrays.stream(NORMAL_QUANTILES).map(fromStandardNormal).toArray()));
        }
        double sd = SampleStatistics.median(sds);
        double[][] omega = fit.trace(omegaIndex);
        return row(
                fit.model().valueName(k),
                unit(fit.model(), k),
                fit.trace(populationMedian),
                Optional.of(new Variability(
                        sd,
                        CentralInterval.of(SampleStatistics.concatenate(omega)),
                        hierarchy.hasLogScale(k),
                        shrinkage(fit, k, populationMedian))),
                List.of(ConvergenceDiagnostics.of(omega)));
    }

    /**
     * Returns the shrinkage, which is 0 if each patient's data determine their value, and 1 if every patient is left at
     * the population's median.
     */
    private static double shrinkage(Posterior fit, int k, ToDoubleFunction<double[]> populationMedian) {
        FitVariables variables = fit.variables();
        DoubleUnaryOperator scale = variables.hierarchy().hasLogScale(k) ? Math::log : value -> value;
        List<double[]> draws = fit.thinned(DRAWS);
        double[] centres =
                draws.stream().mapToDouble(populationMedian).map(scale).toArray();
        double squaredMeans = 0;
        double squaredDeviations = 0;
        for (int i = 0; i < fit.cohort().size(); i++) {
            int variable =
                    variables.names().indexOf(FitVariables.ofPatient(fit.model().valueName(k), i));
            if (variable < 0) {
                continue;
            }
            // A draw that lacks a clone is left out, since the logarithm of that clone's size is infinite.
            double[] deviations = IntStream.range(0, draws.size())
                    .mapToDouble(t -> scale.applyAsDouble(draws.get(t)[variable]) - centres[t])
                    .filter(Double::isFinite)
                    .toArray();
            if (deviations.length > 0) {
                squaredMeans += deviations.length * Math.pow(SampleStatistics.mean(deviations), 2);
                squaredDeviations += SampleStatistics.squaredNorm(deviations);
            }
        }
        return 1 - Math.sqrt(squaredMeans / squaredDeviations);
    }

    private static ParameterEstimate row(
            String name,
            String unit,
            double[][] trace,
            Optional<Variability> variability,
            List<ConvergenceDiagnostics> otherDiagnostics) {
        List<ConvergenceDiagnostics> all = Stream.concat(
                        Stream.of(ConvergenceDiagnostics.of(trace)), otherDiagnostics.stream())
                .toList();
        return new ParameterEstimate(
                name,
                unit,
                CentralInterval.of(SampleStatistics.concatenate(trace)),
                variability,
                all.stream().mapToDouble(ConvergenceDiagnostics::rhat).max().orElseThrow(),
                all.stream()
                        .mapToDouble(convergence -> Math.min(convergence.essBulk(), convergence.essTail()))
                        .min()
                        .orElseThrow());
    }
}
