package org.mindose.plugins;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.RegularizedBeta;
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
 * Heavy-tailed noise on the VAF: the measurement follows Student's t distribution around the true VAF y, with
 * {@code vaf_freedom} degrees of freedom and the scale sigma_m (4 y (1 - y))^vaf_power/2. It is censored at 0, at 1 and
 * at a stated detection limit. A power of 1/2 gives the paper's scale, and 1 a constant relative error. The variance of
 * the table's rounding is added to the squared scale.
 */
@Extension
@NullMarked
public final class StudentVaf implements ObservationModel {
    /**
     * The floor on the scale, which keeps the likelihood bounded as y goes to 0. It is a hundredth of the lowest
     * detection limits in use.
     */
    private static final double MIN_SCALE = 1e-6;
    /** The table's rounding is inferred from this many of its smallest values, where it matters most. */
    private static final int VALUES_FOR_ROUNDING = 8;

    /** The sides on which a measurement can be censored: none, below a limit, or above it. Each is used as a sign. */
    private static final int UNCENSORED = 0;

    private static final int BELOW = 1;
    private static final int ABOVE = -1;

    /** Half a unit of the table's last decimal. A reported 0 means any value under it. */
    private final double resolution;

    public StudentVaf() {
        this(0);
    }

    private StudentVaf(double resolution) {
        this.resolution = resolution;
    }

    @Override
    public String name() {
        return "vaf-student";
    }

    @Override
    public List<Column> columns() {
        return List.of(new Column("vaf", Column.Kind.FRACTION));
    }

    @Override
    public List<NoiseParameter> parameters() {
        return List.of(
                new NoiseParameter("sigma_m", 0.01, 2, 0.1, Prior.logNormal(-2.3, 1, 0)),
                new NoiseParameter("vaf_freedom", 2, 100, 8, Prior.logNormal(2, 1, 1)),
                NoiseParameter.within("vaf_power", 0.5, 1));
    }

    @Override
    public ObservationModel forTable(List<Measurement> measurements) {
        OptionalInt decimals = measurements.stream()
                .mapToDouble(measurement -> measurement.get("vaf"))
                .filter(vaf -> vaf > 0 && vaf < 1)
                .distinct()
                .sorted()
                .limit(VALUES_FOR_ROUNDING)
                .mapToInt(vaf -> new BigDecimal(vaf)
                        .round(new MathContext(10))
                        .stripTrailingZeros()
                        .scale())
                .max();
        // No assay is coarser than a whole percent, even if a few values happen to have fewer decimals.
        return new StudentVaf(0.5 * Math.pow(10, -Math.max(2, decimals.orElse(3))));
    }

    @Override
    public Likelihood likelihood(Measurement measurement) {
        double vaf = measurement.get("vaf");
        if (vaf == 0 || measurement.upperLimits().contains("vaf")) {
            return new StudentLikelihood(vaf == 0 ? resolution : vaf, BELOW);
        }
        return vaf == 1 ? new StudentLikelihood(1 - resolution, ABOVE) : new StudentLikelihood(vaf, UNCENSORED);
    }

    @Override
    public Measurement draw(Fractions truth, double[] parameters, Map<String, Double> design, RandomGenerator random) {
        double y = truth.get(Fraction.VAF);
        double degreesOfFreedom = parameters[1];
        // This is the polar method for a t variate of Bailey (1994), Mathematics of Computation 62.
        double t = Math.cos(random.nextDouble(2 * Math.PI))
                * Math.sqrt(degreesOfFreedom * Math.expm1(2 * random.nextExponential() / degreesOfFreedom));
        double vaf = y + t * Math.sqrt(assayVariance(y, parameters) + varianceFloor());
        if (vaf <= resolution) {
            vaf = 0;
        } else if (vaf >= 1 - resolution) {
            vaf = 1;
        }
        return Measurement.of(Map.of("vaf", vaf));
    }

    @Override
    public Map<Fraction, Double> observed(Measurement measurement) {
        return Map.of(Fraction.VAF, measurement.get("vaf"));
    }

    private static double assayVariance(double y, double[] parameters) {
        double relativeVariance = 4 * y * (1 - y);
        return relativeVariance <= 0
                ? 0
                : parameters[0] * parameters[0] / 4 * Math.exp(2 * parameters[2] * Math.log(relativeVariance));
    }

    /** Returns the part of the squared scale that does not depend on the true VAF. */
    private double varianceFloor() {
        return MIN_SCALE * MIN_SCALE + resolution * resolution / 3;
    }

    /**
     * Returns the log density of a residual under a t distribution with the squared scale {@code variance}. The
     * constant Γ(x + 1/2)/Γ(x) at x = ν/2 is computed to within 1e-9 by a recurrence up to x = 6 and then an asymptotic
     * series, because Commons Numbers' LogBeta took a tenth of a fit's time.
     */
    private static double logDensity(double residual, double variance, double degreesOfFreedom) {
        double x = degreesOfFreedom / 2;
        double numerator = 1;
        double denominator = 1;
        for (; x < 6; x++) {
            numerator *= x + 0.5;
            denominator *= x;
        }
        double r = 1 / x;
        double series = r * (-1.0 / 8 + r * r * (1.0 / 192 - r * r * (1.0 / 640 - r * r * (17.0 / 14336))));
        double scaledVariance = degreesOfFreedom * variance;
        return series
                - (Math.log(Math.PI * scaledVariance * r * numerator * numerator / (denominator * denominator))
                                + (degreesOfFreedom + 1) * Math.log(1 + residual * residual / scaledVariance))
                        / 2;
    }

    /** The likelihood of one measured value or limit. */
    private final class StudentLikelihood implements Likelihood {
        private final double value;
        private final int side;

        StudentLikelihood(double value, int side) {
            this.value = value;
            this.side = side;
        }

        @Override
        public double log(Fractions truth, double[] parameters) {
            double y = truth.get(Fraction.VAF);
            double variance = assayVariance(y, parameters) + varianceFloor();
            return side == UNCENSORED
                    ? logDensity(value - y, variance, parameters[1])
                    : Math.log(cdf(side * (value - y) / Math.sqrt(variance), parameters[1]));
        }

        @Override
        public boolean differentiate(Fractions truth, double[] parameters, Derivatives out) {
            double y = truth.get(Fraction.VAF);
            double degreesOfFreedom = parameters[1];
            double assay = assayVariance(y, parameters);
            double variance = assay + varianceFloor();
            double logScaleSlope = assay > 0 ? assay * parameters[2] * (1 - 2 * y) / (variance * y * (1 - y)) : 0;
            double residual = value - y;
            if (side == UNCENSORED) {
                double weightedResidual =
                        (degreesOfFreedom + 1) * residual / (degreesOfFreedom * variance + residual * residual);
                out.add(
                        Fraction.VAF,
                        weightedResidual + logScaleSlope * (weightedResidual * residual - 1),
                        (degreesOfFreedom + 1 + 2 * degreesOfFreedom * variance * logScaleSlope * logScaleSlope)
                                / (variance * (degreesOfFreedom + 3)));
                return true;
            }
            double scale = Math.sqrt(variance);
            double z = side * residual / scale;
            double zSlope = -side / scale - z * logScaleSlope;
            double score = Math.exp(logDensity(z, 1, degreesOfFreedom))
                    / Math.max(Double.MIN_NORMAL, cdf(z, degreesOfFreedom))
                    * zSlope;
            out.add(Fraction.VAF, score, score * score);
            return true;
        }

        private static double cdf(double z, double degreesOfFreedom) {
            double tail =
                    RegularizedBeta.value(degreesOfFreedom / (degreesOfFreedom + z * z), degreesOfFreedom / 2, 0.5) / 2;
            return z < 0 ? tail : 1 - tail;
        }
    }
}
