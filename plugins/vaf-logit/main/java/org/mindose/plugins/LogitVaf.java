package org.mindose.plugins;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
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
 * Heavy-tailed noise on the log odds of the VAF: the measured log odds follow Student's t distribution around the true
 * ones, with {@code vaf_freedom} degrees of freedom and the scale 2 sigma_m, which matches the paper's noise at a VAF
 * of one half. A small VAF thus has a constant relative error, as in PCR.
 *
 * <p>The variance of a measurement's rounding is added to the squared scale. Simulated values are not rounded.
 */
@Extension
@NullMarked
public final class LogitVaf implements ObservationModel {
    /** A VAF is kept this far from 0 and 1, so that its log odds are finite. */
    private static final double MIN_VAF = 1e-12;

    /** No assay is coarser than a whole percent, even if a value happens to have fewer decimals. */
    private static final int MIN_DECIMALS = 2;

    /** The sides on which a measurement can be censored: none, below a limit, or above it. Each is used as a sign. */
    private static final int UNCENSORED = 0;

    private static final int BELOW = 1;
    private static final int ABOVE = -1;

    /** The median number of decimals of the table's values. */
    private final int decimals;

    /** The limit under which a reported 0 lies: the table's least positive value, but at most half a percent. */
    private final double zeroLimit;

    public LogitVaf() {
        this(9, 5e-4);
    }

    private LogitVaf(int decimals, double zeroLimit) {
        this.decimals = decimals;
        this.zeroLimit = zeroLimit;
    }

    @Override
    public String name() {
        return "vaf-logit";
    }

    @Override
    public List<Column> columns() {
        return List.of(new Column("vaf", Column.Kind.FRACTION));
    }

    @Override
    public List<NoiseParameter> parameters() {
        return List.of(
                new NoiseParameter("sigma_m", 0.01, 2, 0.1, Prior.logNormal(-2.3, 1, 0)),
                new NoiseParameter("vaf_freedom", 2, 100, 8, Prior.logNormal(2, 1, 1)));
    }

    @Override
    public ObservationModel forTable(List<Measurement> measurements) {
        double[] values = measurements.stream()
                .mapToDouble(measurement -> measurement.get("vaf"))
                .filter(vaf -> vaf > 0 && vaf < 1)
                .sorted()
                .toArray();
        if (values.length == 0) {
            return this;
        }
        int medianDecimals =
                Arrays.stream(values).mapToInt(LogitVaf::decimals).sorted().toArray()[values.length / 2];
        return new LogitVaf(medianDecimals, Math.min(roundingError(MIN_DECIMALS), values[0]));
    }

    private static int decimals(double vaf) {
        return Math.max(
                MIN_DECIMALS,
                new BigDecimal(vaf)
                        .round(new MathContext(10))
                        .stripTrailingZeros()
                        .scale());
    }

    /** Returns the greatest rounding error of a value with some decimals. */
    private static double roundingError(int decimals) {
        return 0.5 * Math.pow(10, -decimals);
    }

    @Override
    public Likelihood likelihood(Measurement measurement) {
        double vaf = measurement.get("vaf");
        if (vaf == 0 || measurement.upperLimits().contains("vaf")) {
            return new LogitLikelihood(vaf == 0 ? zeroLimit : vaf, BELOW, 0);
        }
        return vaf == 1
                ? new LogitLikelihood(1 - roundingError(decimals), ABOVE, 0)
                : new LogitLikelihood(vaf, UNCENSORED, roundingError(Math.max(decimals, decimals(vaf))));
    }

    @Override
    public Measurement draw(Fractions truth, double[] parameters, Map<String, Double> design, RandomGenerator random) {
        // This is the polar method for a t variate of Bailey (1994), Mathematics of Computation 62.
        double radius = Math.sqrt(parameters[1] * Math.expm1(2 * random.nextExponential() / parameters[1]));
        double noise = 2 * parameters[0] * radius * Math.cos(random.nextDouble(2 * Math.PI));
        return Measurement.of(Map.of("vaf", 1 / (1 + Math.exp(-logit(truth.get(Fraction.VAF)) - noise))));
    }

    @Override
    public Map<Fraction, Double> observed(Measurement measurement) {
        return Map.of(Fraction.VAF, measurement.get("vaf"));
    }

    private static double clamp(double vaf) {
        return Math.max(MIN_VAF, Math.min(1 - MIN_VAF, vaf));
    }

    private static double logit(double vaf) {
        return Math.log(clamp(vaf) / (1 - clamp(vaf)));
    }

    /** The likelihood of one measured value or limit. */
    private static final class LogitLikelihood implements Likelihood {
        private final double logOdds;
        private final int side;

        /** The derivative of the VAF with respect to its log odds, at the measured value. */
        private final double slope;

        /** The variance that rounding adds to the measured log odds. */
        private final double roundingVariance;

        /** The last distribution used, which is kept because it is slow to construct and seldom changes. */
        private StudentT distribution = StudentT.of(8);

        LogitLikelihood(double value, int side, double roundingError) {
            logOdds = logit(value);
            this.side = side;
            slope = clamp(value) * (1 - clamp(value));
            roundingVariance = Math.pow(roundingError / slope, 2) / 3;
        }

        private StudentT distribution(double[] parameters) {
            StudentT last = distribution;
            if (last.degreesOfFreedom != parameters[1]) {
                last = StudentT.of(parameters[1]);
                distribution = last;
            }
            return last;
        }

        private double scale(double[] parameters) {
            return Math.sqrt(4 * parameters[0] * parameters[0] + roundingVariance);
        }

        @Override
        public double log(Fractions truth, double[] parameters) {
            double scale = scale(parameters);
            double t = (logOdds - logit(truth.get(Fraction.VAF))) / scale;
            return side == UNCENSORED
                    ? distribution(parameters).logDensity(t) - Math.log(scale * slope)
                    : Math.log(distribution(parameters).cdf(side * t));
        }

        @Override
        public boolean convolve(double mean, double variance, double[] parameters, double[] out) {
            distribution(parameters)
                    .convolve(
                            logOdds - mean, side, 4 * parameters[0] * parameters[0] + roundingVariance, variance, out);
            double inverseAverage = out[0] > Double.MIN_NORMAL ? 1 / out[0] : 0;
            for (int order = 1; order < out.length; order++) {
                out[order] *= inverseAverage;
            }
            out[0] = Math.log(side == UNCENSORED ? out[0] / slope : out[0]);
            return true;
        }

        @Override
        public boolean differentiate(Fractions truth, double[] parameters, Derivatives out) {
            double y = truth.get(Fraction.VAF);
            double degreesOfFreedom = parameters[1];
            double scale = scale(parameters);
            double t = (logOdds - logit(y)) / scale;
            double standardisedSlope = y == clamp(y) ? 1 / (scale * y * (1 - y)) : 0;
            if (side == UNCENSORED) {
                out.add(
                        Fraction.VAF,
                        standardisedSlope * (degreesOfFreedom + 1) * t / (degreesOfFreedom + t * t),
                        standardisedSlope * standardisedSlope * (degreesOfFreedom + 1) / (degreesOfFreedom + 3));
            } else {
                double score = -side
                        * standardisedSlope
                        * Math.exp(distribution(parameters).logDensity(t))
                        / distribution(parameters).cdf(side * t);
                out.add(Fraction.VAF, score, score * score);
            }
            return true;
        }
    }
}
