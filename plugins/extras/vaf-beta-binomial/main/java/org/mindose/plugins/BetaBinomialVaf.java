package org.mindose.plugins;

import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogBeta;
import org.jspecify.annotations.NullMarked;
import org.mindose.api.Column;
import org.mindose.api.Fraction;
import org.mindose.api.Fractions;
import org.mindose.api.Likelihood;
import org.mindose.api.Measurement;
import org.mindose.api.NoiseParameter;
import org.mindose.api.ObservationModel;
import org.mindose.api.Prior;
import org.pf4j.Extension;

/**
 * A VAF from sequencing: the number of mutated reads, vaf × depth, is beta-binomial around the true VAF. The parameter
 * {@code vaf_dispersion} is the correlation ρ between two reads, so the beta distribution's concentration is 1/ρ - 1.
 */
@Extension
@NullMarked
public final class BetaBinomialVaf implements ObservationModel {
    /** The true VAF is kept this far from 0 and 1, so that both parameters of the beta distribution are above 0. */
    private static final double MIN_VAF = 1e-9;

    @Override
    public String name() {
        return "vaf-beta-binomial";
    }

    @Override
    public List<Column> columns() {
        return List.of(new Column("vaf", Column.Kind.FRACTION), new Column("depth", Column.Kind.COUNT));
    }

    @Override
    public List<String> designColumns() {
        return List.of("vaf_measured", "depth");
    }

    @Override
    public List<NoiseParameter> parameters() {
        return List.of(new NoiseParameter("vaf_dispersion", 1e-4, 0.5, 0.03, Prior.uniform(1e-5, 0.5)));
    }

    @Override
    public Likelihood likelihood(Measurement measurement) {
        double depth = measurement.get("depth");
        if (depth < 1) {
            throw new IllegalArgumentException("the depth must be at least 1");
        }
        boolean censored = measurement.upperLimits().contains("vaf");
        double reads = censored
                ? Math.floor(measurement.get("vaf") * depth + 1e-9)
                : Math.rint(measurement.get("vaf") * depth);
        return new ReadsLikelihood(
                reads, depth, censored, -Math.log(depth + 1) - LogBeta.value(reads + 1, depth - reads + 1));
    }

    /** Draws from Pólya's urn, whose counts are beta-binomial. */
    @Override
    public Measurement draw(Fractions truth, double[] parameters, Map<String, Double> design, RandomGenerator random) {
        double depth = design.getOrDefault("depth", 1.0);
        double concentration = 1 / parameters[0] - 1;
        double mutatedWeight = concentration * vaf(truth);
        int mutated = 0;
        for (int read = 0; read < depth; read++) {
            mutated += random.nextDouble() * (concentration + read) < mutatedWeight + mutated ? 1 : 0;
        }
        return Measurement.of(Map.of("vaf", mutated / depth, "depth", depth));
    }

    @Override
    public Map<Fraction, Double> observed(Measurement measurement) {
        return Map.of(Fraction.VAF, measurement.get("vaf"));
    }

    private static double vaf(Fractions truth) {
        return Math.max(MIN_VAF, Math.min(1 - MIN_VAF, truth.get(Fraction.VAF)));
    }

    /** The likelihood of exactly this many mutated reads or, if censored, of at most this many. */
    private record ReadsLikelihood(double reads, double depth, boolean censored, double logCoefficient)
            implements Likelihood {
        @Override
        public double log(Fractions truth, double[] parameters) {
            double concentration = 1 / parameters[0] - 1;
            double a = concentration * vaf(truth);
            double b = concentration - a;
            double log = logCoefficient + LogBeta.value(reads + a, depth - reads + b) - LogBeta.value(a, b);
            // A censored value adds the probability of each smaller count, which follows from the one above it.
            double logTerm = log;
            for (double k = reads; censored && k > 0; k--) {
                logTerm += Math.log(k * (depth - k + b) / ((depth - k + 1) * (k - 1 + a)));
                log = Math.max(log, logTerm) + Math.log(1 + Math.exp(-Math.abs(log - logTerm)));
            }
            return log;
        }

        @Override
        public boolean differentiate(Fractions truth, double[] parameters, Derivatives out) {
            if (!censored) {
                double concentration = 1 / parameters[0] - 1;
                double y = vaf(truth);
                double digammaSum = Digamma.value(reads + concentration * y)
                        - Digamma.value(concentration * y)
                        - Digamma.value(depth - reads + concentration * (1 - y))
                        + Digamma.value(concentration * (1 - y));
                out.add(
                        Fraction.VAF,
                        concentration * digammaSum,
                        depth / (y * (1 - y) * (1 + (depth - 1) * parameters[0])));
            }
            return !censored;
        }
    }
}
