package org.mindose.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.mindose.Fixtures;
import org.mindose.api.Fraction;
import org.mindose.api.Fractions;
import org.mindose.api.Measurement;
import org.mindose.api.ObservationModel;
import org.mindose.numerics.Seeds;
import org.mindose.plugins.DirichletColonies;
import org.mindose.plugins.StudentVaf;

/**
 * Tests the heavy-tailed and overdispersed observation models against Commons Math's t distribution and log-gamma
 * function.
 */
class HeavyNoiseTest {
    private static Measurement vaf(double value) {
        return Measurement.of(Map.of("vaf", value));
    }

    @Test
    void studentsVafIsATDistributionCensoredAtTheTablesResolution() {
        ObservationModel model = new StudentVaf().forTable(List.of(vaf(0.0012), vaf(0.31)));
        RandomGenerator random = Seeds.stream(1);
        for (int trial = 0; trial < 200; trial++) {
            double y = Math.exp(random.nextDouble(-9, -0.1));
            double[] parameters = {random.nextDouble(0.02, 0.5), random.nextDouble(1.5, 60), random.nextDouble(0.5, 1)};
            double assay = parameters[0] * Math.pow(4 * y * (1 - y), parameters[2]) / 2;
            double scale = Math.sqrt(assay * assay + 1e-12 + 1e-8 / 12);
            TDistribution t = new TDistribution(null, parameters[1]);
            ToDoubleFunction<Measurement> log =
                    measurement -> model.likelihood(measurement).log(Fractions.of(y, 0, 0), parameters);
            assertEquals(t.logDensity((0.02 - y) / scale) - Math.log(scale), log.applyAsDouble(vaf(0.02)), 1e-8);
            assertEquals(Math.log(t.cumulativeProbability((5e-5 - y) / scale)), log.applyAsDouble(vaf(0)), 1e-8);
            assertEquals(
                    Math.log(t.cumulativeProbability((0.01 - y) / scale)),
                    log.applyAsDouble(new Measurement(Map.of("vaf", 0.01), Set.of("vaf"))),
                    1e-8);
        }
    }

    @Test
    void coloniesAreDirichletMultinomial() {
        RandomGenerator random = Seeds.stream(2);
        for (int trial = 0; trial < 200; trial++) {
            double[] counts =
                    random.ints(3, 0, trial % 2 == 0 ? 5 : 200).asDoubleStream().toArray();
            double het = Math.exp(random.nextDouble(-12, -1));
            double hom = random.nextDouble(0.5);
            double[] fractions = {1 - het - hom, het, hom};
            double dispersion = Math.exp(random.nextDouble(-9, -1));
            double concentration = 1 / dispersion - 1;
            double total = Arrays.stream(counts).sum();
            double expected =
                    Gamma.logGamma(total + 1) + Gamma.logGamma(concentration) - Gamma.logGamma(concentration + total);
            for (int j = 0; j < counts.length; j++) {
                expected += Gamma.logGamma(concentration * fractions[j] + counts[j])
                        - Gamma.logGamma(concentration * fractions[j])
                        - Gamma.logGamma(counts[j] + 1);
            }
            assertEquals(
                    expected,
                    new DirichletColonies()
                            .likelihood(Fixtures.visit(0, 0.5, counts[0], counts[1], counts[2])
                                    .measurement())
                            .log(Fractions.of(0.5, het, hom), new double[] {dispersion}),
                    1e-7);
        }
    }

    /** The expected score is the derivative of the closed form, by Commons Math's digamma function. */
    @Test
    void theColoniesScoreIsADifferenceOfDigammas() {
        RandomGenerator random = Seeds.stream(3);
        for (int trial = 0; trial < 200; trial++) {
            int count = random.nextInt(trial % 2 == 0 ? 10 : 200);
            double het = Math.exp(random.nextDouble(-8, -1));
            double dispersion = Math.exp(random.nextDouble(-9, -1));
            double concentration = 1 / dispersion - 1;
            double expected =
                    concentration * (Gamma.digamma(concentration * het + count) - Gamma.digamma(concentration * het));
            Map<Fraction, Double> scores = new HashMap<>();
            new DirichletColonies()
                    .likelihood(Fixtures.visit(0, 0.5, 50, count, 0).measurement())
                    .differentiate(
                            Fractions.of(0.5, het, 0),
                            new double[] {dispersion},
                            (fraction, score, information) -> scores.put(fraction, score));
            assertEquals(expected, scores.get(Fraction.HET), 1e-6 * (1 + expected));
        }
    }
}
