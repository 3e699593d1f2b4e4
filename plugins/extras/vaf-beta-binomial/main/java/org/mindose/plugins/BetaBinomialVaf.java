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

/** The mutated reads, vaf × depth, are beta-binomial around the true VAF; vaf_dispersion is the correlation of two reads. */
@Extension
@NullMarked
public final class BetaBinomialVaf implements ObservationModel {
    /** Keeps both shapes of the beta law above 0. */
    private static final double EDGE = 1e-9;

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
        return new Reads(reads, depth, censored, -Math.log(depth + 1) - LogBeta.value(reads + 1, depth - reads + 1));
    }

    /** Draws from Pólya's urn, whose counts are beta-binomial. */
    @Override
    public Measurement draw(Fractions truth, double[] parameters, Map<String, Double> design, RandomGenerator random) {
        double depth = design.getOrDefault("depth", 1.0);
        double prior = 1 / parameters[0] - 1;
        double start = prior * vaf(truth);
        int mutated = 0;
        for (int read = 0; read < depth; read++) {
            mutated += random.nextDouble() * (prior + read) < start + mutated ? 1 : 0;
        }
        return Measurement.of(Map.of("vaf", mutated / depth, "depth", depth));
    }

    @Override
    public Map<Fraction, Double> observed(Measurement measurement) {
        return Map.of(Fraction.VAF, measurement.get("vaf"));
    }

    private static double vaf(Fractions truth) {
        return Math.max(EDGE, Math.min(1 - EDGE, truth.get(Fraction.VAF)));
    }

    /** Exactly this many mutated reads or, if censored, at most this many. */
    private record Reads(double reads, double depth, boolean censored, double logCoefficient) implements Likelihood {
        @Override
        public double log(Fractions truth, double[] parameters) {
            double a = (1 / parameters[0] - 1) * vaf(truth);
            double b = 1 / parameters[0] - 1 - a;
            double log = logCoefficient + LogBeta.value(reads + a, depth - reads + b) - LogBeta.value(a, b);
            double term = log;
            for (double k = reads; censored && k > 0; k--) {
                term += Math.log(k * (depth - k + b) / ((depth - k + 1) * (k - 1 + a)));
                log = Math.max(log, term) + Math.log(1 + Math.exp(-Math.abs(log - term)));
            }
            return log;
        }

        @Override
        public boolean differentiate(Fractions truth, double[] parameters, Derivatives out) {
            if (!censored) {
                double prior = 1 / parameters[0] - 1;
                double y = vaf(truth);
                double pull = Digamma.value(reads + prior * y)
                        - Digamma.value(prior * y)
                        - Digamma.value(depth - reads + prior * (1 - y))
                        + Digamma.value(prior * (1 - y));
                out.add(Fraction.VAF, prior * pull, depth / (y * (1 - y) * (1 + (depth - 1) * parameters[0])));
            }
            return !censored;
        }
    }
}
