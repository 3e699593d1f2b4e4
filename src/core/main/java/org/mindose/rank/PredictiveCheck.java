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
import org.mindose.api.Fraction;
import org.mindose.api.Likelihood;
import org.mindose.api.Measurement;
import org.mindose.api.ObservationModel;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.fit.FitVariables;
import org.mindose.fit.Posterior;
import org.mindose.model.PluginException;
import org.mindose.model.SerialPath;
import org.mindose.model.Trajectory;
import org.mindose.numerics.CentralInterval;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;

/**
 * A posterior predictive check: it simulates the cohort's measurements from a fit, and compares these replicates with
 * the real measurements.
 *
 * @param deviances the deviances under each observation model
 * @param residuals the residual of each measured fraction
 */
public record PredictiveCheck(List<Deviances> deviances, List<Residual> residuals) {
    private static final int REPLICATES = 200;

    /** The deviance of the real and of the replicated measurements of one observation model, at each draw. */
    public record Deviances(String observationModel, double[] observed, double[] replicated) {
        /**
         * Returns the posterior predictive p-value: the share of draws whose replicated data fit no better than the
         * real data. A value near 0 means misfit.
         */
        public double pValue() {
            return (double) IntStream.range(0, observed.length)
                            .filter(t -> replicated[t] >= observed[t])
                            .count()
                    / observed.length;
        }
    }

    /**
     * One measured fraction, compared with its replicates.
     *
     * @param predicted the median and 95% interval of the replicates
     * @param standardised the measurement minus the replicates' mean, divided by their standard deviation
     */
    public record Residual(
            String patient,
            double day,
            Fraction fraction,
            double observed,
            CentralInterval predicted,
            double standardised) {}

    public static PredictiveCheck of(Posterior posterior, long seed) {
        List<double[]> draws = posterior.thinned(REPLICATES);
        List<Deviances> scatter = new ArrayList<>();
        List<Residual> residuals = new ArrayList<>();
        for (ObservationModel observation : posterior.variables().noise().models()) {
            Deviances deviances = new Deviances(observation.name(), new double[draws.size()], new double[draws.size()]);
            for (int i = 0; i < posterior.cohort().size(); i++) {
                try {
                    residuals.addAll(replicate(posterior, draws, i, observation, deviances, seed));
                } catch (PluginException failure) {
                    throw failure.during(
                            posterior.model(),
                            posterior.cohort().patients().get(i).id());
                }
            }
            // A model that does not predict these measurements has no deviance for them.
            if (Arrays.stream(deviances.observed).anyMatch(deviance -> deviance != 0)) {
                scatter.add(deviances);
            }
        }
        return new PredictiveCheck(scatter, residuals);
    }

    /**
     * Replicates the i-th patient's measurements of one observation model at each draw. Adds their deviances to the
     * given ones, and returns their residuals.
     */
    private static List<Residual> replicate(
            Posterior posterior,
            List<double[]> draws,
            int i,
            ObservationModel observation,
            Deviances deviances,
            long seed) {
        FitVariables variables = posterior.variables();
        Function<double[], SerialPath> deviations = posterior.deviations(i);
        Patient patient = variables.cohort().patients().get(i);
        List<Visit> visits = patient.visits().stream()
                .filter(visit -> visit.has(observation)
                        && variables.model().predicts(variables.noise(), observation, visit.measurement()))
                .toList();
        List<Likelihood> measuredLikelihoods = visits.stream()
                .map(visit -> variables.noise().likelihood(observation, visit.measurement()))
                .toList();
        Trajectory trajectory = new Trajectory(
                variables.model(), patient, patient.withVisits(visits).visitDays());
        RandomGenerator random = Seeds.stream(seed, "check", patient.id(), observation.name());
        List<List<Map<Fraction, Double>>> replicatedFractions = new ArrayList<>();
        for (int v = 0; v < visits.size(); v++) {
            replicatedFractions.add(new ArrayList<>());
        }
        for (int t = 0; t < draws.size(); t++) {
            trajectory.solveValues(variables.values(draws.get(t), i)).addDeviation(deviations.apply(draws.get(t)));
            double[] noise = variables.noiseVector(draws.get(t));
            double[] parameters = variables.noise().parameters(observation, noise);
            for (int v = 0; v < visits.size(); v++) {
                Measurement measured = visits.get(v).measurement();
                Measurement drawn = variables
                        .noise()
                        .draw(observation, trajectory.at(v), noise, observation.designOf(measured), random);
                Measurement replicate = censorLike(measured, drawn);
                deviances.observed[t] -= 2 * measuredLikelihoods.get(v).log(trajectory.at(v), parameters);
                deviances.replicated[t] -=
                        2 * variables.noise().likelihood(observation, replicate).log(trajectory.at(v), parameters);
                replicatedFractions.get(v).add(observation.observed(replicate));
            }
        }
        List<Residual> residuals = new ArrayList<>();
        for (int v = 0; v < visits.size(); v++) {
            Visit visit = visits.get(v);
            residuals.addAll(residuals(
                    patient, visit.day(), observation.observed(visit.measurement()), replicatedFractions.get(v)));
        }
        return residuals;
    }

    /** Returns the residuals of one visit. A fraction that is the same in every replicate has none. */
    private static List<Residual> residuals(
            Patient patient, double day, Map<Fraction, Double> observed, List<Map<Fraction, Double>> replicates) {
        List<Residual> residuals = new ArrayList<>();
        for (Map.Entry<Fraction, Double> entry : new TreeMap<>(observed).entrySet()) {
            Fraction fraction = entry.getKey();
            double value = entry.getValue();
            double[] replicated = replicates.stream()
                    .mapToDouble(replicate -> replicate.getOrDefault(fraction, 0.0))
                    .toArray();
            double sd = Math.sqrt(SampleStatistics.variance(replicated));
            if (sd > 0) {
                residuals.add(new Residual(
                        patient.id(),
                        day,
                        fraction,
                        value,
                        CentralInterval.of(replicated),
                        (value - SampleStatistics.mean(replicated)) / sd));
            }
        }
        return residuals;
    }

    /**
     * Censors a replicate as the laboratory would have: a value under the limit of detection of the real measurement
     * becomes that limit.
     */
    private static Measurement censorLike(Measurement measured, Measurement drawn) {
        if (measured.upperLimits().isEmpty()) {
            return drawn;
        }
        Set<String> limits = measured.upperLimits().stream()
                .filter(column -> drawn.get(column) <= measured.get(column))
                .collect(Collectors.toSet());
        Map<String, Double> values = new HashMap<>(drawn.values());
        limits.forEach(column -> values.put(column, measured.get(column)));
        return new Measurement(values, limits);
    }
}
