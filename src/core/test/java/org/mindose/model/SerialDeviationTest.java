package org.mindose.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.random.MersenneTwister;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mindose.Fixtures;
import org.mindose.api.Clone;
import org.mindose.api.Fraction;
import org.mindose.api.Fractions;
import org.mindose.api.Likelihood;
import org.mindose.api.Measurement;
import org.mindose.api.ObservationModel;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.numerics.RunningMoments;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;
import org.mindose.plugins.GaussianVaf;
import org.mindose.plugins.LogitVaf;
import org.mindose.plugins.StudentVaf;
import org.mindose.population.HierarchicalModel;

/**
 * The expected values come from the covariance of an integrated Ornstein-Uhlenbeck process (Taylor, Cumberland and Sy
 * 1994), by dense algebra.
 */
class SerialDeviationTest {
    private static final Model DRIFT = Fixtures.DRIFT;
    private static final double SD = 0.4;
    private static final double[] DAYS = {0, 120, 120, 300, 1200, 1400};
    private static final double[] VAFS = {0.4012, 0.3705, 0.4107, 0.2203, 0.0601, 0.0902};

    private static double covariance(double fromDay, double toDay) {
        double s = fromDay / 365.25;
        double t = toDay / 365.25;
        return SD * SD * (2 * Math.min(s, t) + Math.exp(-s) + Math.exp(-t) - 1 - Math.exp(-Math.abs(s - t)));
    }

    private static RealMatrix covariance(double[] from, double[] to) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(from.length, to.length);
        for (int i = 0; i < from.length; i++) {
            for (int j = 0; j < to.length; j++) {
                matrix.setEntry(i, j, covariance(from[i], to[j]));
            }
        }
        return matrix;
    }

    private static Patient patient(boolean lastIsLimit) {
        return new Patient(
                "A",
                List.of(Clone.HOM),
                List.of(new Dose(0, 90)),
                IntStream.range(0, DAYS.length)
                        .mapToObj(v -> new Visit(
                                DAYS[v],
                                new Measurement(
                                        Map.of("vaf", VAFS[v]),
                                        lastIsLimit && v == DAYS.length - 1 ? Set.of("vaf") : Set.of())))
                        .toList());
    }

    private static double[] values() {
        HierarchicalModel hierarchy = new HierarchicalModel(DRIFT, List.of(Clone.HOM));
        double[] values = Arrays.copyOf(
                hierarchy.centralValues(hierarchy.toDraw(hierarchy.approximatePriorMean())), DRIFT.size());
        values[DRIFT.eta(Clone.HOM)] = 0.7;
        values[DRIFT.serialSdIndex()] = SD;
        return values;
    }

    private static NoiseModel logit(double freedom) {
        return new NoiseModel(List.of(new LogitVaf()), Map.of("sigma_m", 0.08, "vaf_freedom", freedom));
    }

    /** Returns the measured log odds minus those of the equations. */
    private static double[] residuals() {
        Trajectory equations = new Trajectory(DRIFT, patient(false), DAYS).solveValues(values());
        return IntStream.range(0, DAYS.length)
                .mapToDouble(
                        v -> LogOdds.of(VAFS[v]) - LogOdds.of(equations.at(v).get(Fraction.VAF)))
                .toArray();
    }

    private static RealMatrix withNoise() {
        return covariance(DAYS, DAYS)
                .add(MatrixUtils.createRealIdentityMatrix(DAYS.length).scalarMultiply(0.16 * 0.16));
    }

    private static double log(Patient patient, NoiseModel noise) {
        PatientLikelihood likelihood = new PatientLikelihood(DRIFT, patient, noise);
        return likelihood.log(likelihood.coordinates().fromValues(values()), noise.at(new double[0]));
    }

    @Test
    void underNormalNoiseTheLikelihoodIsTheMultivariateNormalDensity() {
        double expected = Math.log(new MultivariateNormalDistribution(
                                new double[DAYS.length], withNoise().getData())
                        .density(residuals()))
                - Arrays.stream(VAFS).map(vaf -> Math.log(vaf * (1 - vaf))).sum();

        // Each visit's mixture leaves out about a thousandth of its mass.
        assertEquals(expected, log(patient(false), logit(1e5)), 0.015);
    }

    private static Stream<NoiseModel> otherNoise() {
        return Stream.of(
                logit(4),
                new NoiseModel(List.of(new GaussianVaf()), Map.of("sigma_m", 0.1)),
                new NoiseModel(
                        List.of(new StudentVaf()), Map.of("sigma_m", 0.1, "vaf_freedom", 5.0, "vaf_power", 0.7)));
    }

    /** Here the reference is the plain Monte Carlo average of the likelihood over draws of the process. */
    @ParameterizedTest
    @MethodSource("otherNoise")
    void underOtherNoiseAndALimitItIsCloseToTheExactIntegral(NoiseModel noise) {
        Patient patient = patient(true);
        ObservationModel assay = noise.models().get(0);
        double[] parameters = noise.parameters(assay, new double[0]);
        List<Likelihood> terms = patient.visits().stream()
                .map(visit -> noise.likelihood(assay, visit.measurement()))
                .toList();
        double[] residuals = residuals();
        RealMatrix jitter = MatrixUtils.createRealIdentityMatrix(DAYS.length).scalarMultiply(1e-8);
        MultivariateNormalDistribution process = new MultivariateNormalDistribution(
                new MersenneTwister(1),
                new double[DAYS.length],
                covariance(DAYS, DAYS).add(jitter).getData());

        double[] logs = new double[100_000];
        for (int t = 0; t < logs.length; t++) {
            double[] path = process.sample();
            for (int v = 0; v < DAYS.length; v++) {
                logs[t] += terms.get(v)
                        .log(
                                Fractions.of(LogOdds.toFraction(LogOdds.of(VAFS[v]) - residuals[v] + path[v]), 0, 0),
                                parameters);
            }
        }

        assertEquals(SampleStatistics.logSumExp(logs) - Math.log(logs.length), log(patient, noise), 0.1);
    }

    @ParameterizedTest
    @MethodSource("otherNoise")
    void theScoreIsTheLikelihoodsGradient(NoiseModel noise) {
        PatientLikelihood likelihood = new PatientLikelihood(DRIFT, patient(true), noise);
        NoiseModel.NoiseValues level = noise.at(new double[0]);
        double[] x = likelihood.coordinates().fromValues(values());
        double[] score = new double[x.length];
        likelihood.log(x, level);
        likelihood.differentiate(level, score, new double[0]);

        for (int j = 0; j < x.length; j++) {
            double[] perturbed = x.clone();
            perturbed[j] += 1e-6;
            double above = likelihood.log(perturbed, level);
            perturbed[j] -= 2e-6;
            // The score is that of the exact averages, which the quadrature gives to about a thousandth.
            assertEquals(
                    (above - likelihood.log(perturbed, level)) / 2e-6,
                    score[j],
                    0.01 * Math.sqrt(SampleStatistics.squaredNorm(score)),
                    "coordinate " + j);
        }
    }

    @Test
    void pathsHaveTheConditionalMeanAndVarianceBetweenAndAfterTheVisits() {
        double[] days = {60, 300, 700, 1400, 1500, 2500, 4000};
        RealMatrix gain = covariance(days, DAYS).multiply(MatrixUtils.inverse(withNoise()));
        double[] means = gain.operate(residuals());
        RealMatrix variances = covariance(days, days).subtract(gain.multiply(covariance(DAYS, days)));

        NoiseModel noise = logit(1e5);
        PatientLikelihood likelihood = new PatientLikelihood(DRIFT, patient(false), noise);
        RandomGenerator random = Seeds.stream(1);
        RunningMoments found = new RunningMoments(days.length);
        double[] values = values();
        double[] path = new double[days.length];
        for (int t = 0; t < 20_000; t++) {
            likelihood.drawDeviation(values, noise.at(new double[0]), random).evaluate(days, path);
            found.add(path);
        }

        for (int s = 0; s < days.length; s++) {
            double variance = variances.getEntry(s, s);
            assertEquals(means[s], found.mean(s), 0.05 * Math.sqrt(variance), "day " + days[s]);
            assertEquals(1, found.covariance(s, s) / variance, 0.08, "day " + days[s]);
        }
    }

    @Test
    void aPathHasOneFutureWhateverDaysAreAskedFor() {
        SerialPath path = new PatientLikelihood(DRIFT, patient(false), logit(5))
                .drawDeviation(values(), logit(5).at(new double[0]), Seeds.stream(2));
        double[] alone = new double[1];
        double[] among = new double[3];

        path.evaluate(new double[] {3000}, alone);
        path.evaluate(new double[] {10, 2000, 3000}, among);

        assertEquals(alone[0], among[2]);
        assertNotEquals(0, alone[0]);
    }
}
