package org.mindose.rank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.api.Fraction;
import org.mindose.api.Likelihood;
import org.mindose.api.Measurement;
import org.mindose.api.ObservationModel;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.fit.Posterior;
import org.mindose.fit.Variables;
import org.mindose.model.PluginFailure;
import org.mindose.model.SerialPath;
import org.mindose.model.Trajectory;
import org.mindose.numerics.Interval;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;

/**
 * Draws the cohort's measurements again from a fit, and compares them with the real ones.
 *
 * @param scatter for each observation model
 * @param residuals for each measured fraction
 */
public record PredictiveCheck(List<Scatter> scatter, List<Residual> residuals) {
    private static final int REPLICATES = 200;

    /** The deviance of the real and of the redrawn measurements, at each draw. */
    public record Scatter(String observationModel, double[] observed, double[] replicated) {
        /** Returns the share of draws whose redrawn data fit no better than the real data. Near 0 means misfit. */
        public double pValue() {
            return (double) IntStream.range(0, observed.length)
                            .filter(t -> replicated[t] >= observed[t])
                            .count()
                    / observed.length;
        }
    }

    /**
     * One measured fraction against its redrawn values.
     *
     * @param standardised the measurement's distance from their mean, in their standard deviations
     */
    public record Residual(
            String patient, double day, Fraction fraction, double observed, Interval predicted, double standardised) {}

    public static PredictiveCheck of(Posterior posterior, long seed) {
        List<double[]> draws = posterior.thinned(REPLICATES);
        List<Scatter> scatter = new ArrayList<>();
        List<Residual> residuals = new ArrayList<>();
        for (ObservationModel observation : posterior.variables().noise().models()) {
            Scatter sums = new Scatter(observation.name(), new double[draws.size()], new double[draws.size()]);
            for (int i = 0; i < posterior.cohort().size(); i++) {
                try {
                    residuals.addAll(replicate(posterior, draws, i, observation, sums, seed));
                } catch (PluginFailure failure) {
                    throw failure.during(
                            posterior.model(),
                            posterior.cohort().patients().get(i).id());
                }
            }
            // A model that does not predict these measurements has no deviance for them.
            if (Arrays.stream(sums.observed).anyMatch(deviance -> deviance != 0)) {
                scatter.add(sums);
            }
        }
        return new PredictiveCheck(scatter, residuals);
    }

    private static List<Residual> replicate(
            Posterior posterior, List<double[]> draws, int i, ObservationModel observation, Scatter sums, long seed) {
        Variables variables = posterior.variables();
        Function<double[], SerialPath> deviations = posterior.deviations(i);
        Patient patient = variables.cohort().patients().get(i);
        List<Visit> visits = patient.visits().stream()
                .filter(visit -> visit.has(observation)
                        && variables.model().predicts(variables.noise(), observation, visit.measurement()))
                .toList();
        List<Likelihood> terms = visits.stream()
                .map(visit -> variables.noise().likelihood(observation, visit.measurement()))
                .toList();
        Trajectory trajectory = new Trajectory(
                variables.model(), patient, patient.withVisits(visits).visitDays());
        RandomGenerator random = Seeds.stream(seed, "check", patient.id(), observation.name());
        List<List<Map<Fraction, Double>>> redrawn = Stream.<List<Map<Fraction, Double>>>generate(ArrayList::new)
                .limit(visits.size())
                .toList();
        for (int t = 0; t < draws.size(); t++) {
            trajectory.solveValues(variables.values(draws.get(t), i)).deviate(deviations.apply(draws.get(t)));
            double[] noise = variables.noiseVector(draws.get(t));
            double[] parameters = variables.noise().parameters(observation, noise);
            for (int v = 0; v < visits.size(); v++) {
                Measurement real = visits.get(v).measurement();
                Measurement again = censorLike(
                        real,
                        variables
                                .noise()
                                .draw(observation, trajectory.at(v), noise, observation.designOf(real), random));
                sums.observed[t] -= 2 * terms.get(v).log(trajectory.at(v), parameters);
                sums.replicated[t] -=
                        2 * variables.noise().likelihood(observation, again).log(trajectory.at(v), parameters);
                redrawn.get(v).add(observation.observed(again));
            }
        }
        List<Residual> residuals = new ArrayList<>();
        for (int v = 0; v < visits.size(); v++) {
            for (Map.Entry<Fraction, Double> seen :
                    new TreeMap<>(observation.observed(visits.get(v).measurement())).entrySet()) {
                double[] values = redrawn.get(v).stream()
                        .mapToDouble(map -> map.getOrDefault(seen.getKey(), 0.0))
                        .toArray();
                double sd = Math.sqrt(Sample.variance(values));
                if (sd > 0) {
                    residuals.add(new Residual(
                            patient.id(),
                            visits.get(v).day(),
                            seen.getKey(),
                            seen.getValue(),
                            Interval.of(values),
                            (seen.getValue() - Sample.mean(values)) / sd));
                }
            }
        }
        return residuals;
    }

    /** Reports a redrawn value as the laboratory would have: under its limit of detection, as that limit. */
    private static Measurement censorLike(Measurement real, Measurement drawn) {
        if (real.upperLimits().isEmpty()) {
            return drawn;
        }
        Set<String> limits = real.upperLimits().stream()
                .filter(column -> drawn.get(column) <= real.get(column))
                .collect(Collectors.toSet());
        Map<String, Double> values = new HashMap<>(drawn.values());
        limits.forEach(column -> values.put(column, real.get(column)));
        return new Measurement(values, limits);
    }
}
