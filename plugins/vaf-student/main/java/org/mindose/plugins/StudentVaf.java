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
 * The measured VAF follows Student's t around the true y, with scale sigma_m (4 y (1 - y))^vaf_power/2, and is censored at
 * 0 and 1. A power of 1/2 is the paper's noise, and 1 a constant relative error. The table's rounding adds to the scale.
 */
@Extension
@NullMarked
public final class StudentVaf implements ObservationModel {
    /** Keeps the likelihood bounded as y goes to 0, a hundred times under the lowest detection limits in use. */
    private static final double LEAST_SCALE = 1e-6;
    /** The rounding is read from this many of the smallest values, where it matters most. */
    private static final int SMALLEST = 8;

    /** Half the table's last digit: a reported 0 is any value under it. */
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
                .limit(SMALLEST)
                .mapToInt(vaf -> new BigDecimal(vaf)
                        .round(new MathContext(10))
                        .stripTrailingZeros()
                        .scale())
                .max();
        // No assay is read to less than a whole percent, though a few values may happen to look so.
        return new StudentVaf(0.5 * Math.pow(10, -Math.max(2, decimals.orElse(3))));
    }

    @Override
    public Likelihood likelihood(Measurement measurement) {
        double vaf = measurement.get("vaf");
        if (vaf == 0 || measurement.upperLimits().contains("vaf")) {
            return new Term(vaf == 0 ? resolution : vaf, 1);
        }
        return vaf == 1 ? new Term(1 - resolution, -1) : new Term(vaf, 0);
    }

    @Override
    public Measurement draw(Fractions truth, double[] parameters, Map<String, Double> design, RandomGenerator random) {
        double y = truth.get(Fraction.VAF);
        double freedom = parameters[1];
        // The polar method of Bailey (1994), Mathematics of Computation 62.
        double t = Math.cos(random.nextDouble(2 * Math.PI))
                * Math.sqrt(freedom * Math.expm1(2 * random.nextExponential() / freedom));
        double vaf = y + t * Math.sqrt(assayVariance(y, parameters) + floor());
        return Measurement.of(Map.of("vaf", vaf <= resolution ? 0 : vaf >= 1 - resolution ? 1 : vaf));
    }

    @Override
    public Map<Fraction, Double> observed(Measurement measurement) {
        return Map.of(Fraction.VAF, measurement.get("vaf"));
    }

    private static double assayVariance(double y, double[] parameters) {
        double spread = 4 * y * (1 - y);
        return spread <= 0 ? 0 : parameters[0] * parameters[0] / 4 * Math.exp(2 * parameters[2] * Math.log(spread));
    }

    private double floor() {
        return LEAST_SCALE * LEAST_SCALE + resolution * resolution / 3;
    }

    /**
     * Returns the log density of a gap. The constant, Γ(x + 1/2)/Γ(x) at x = ν/2, comes from its asymptotic series after a
     * recurrence up to 6, within 1e-9; Commons Numbers' LogBeta took a tenth of a fit.
     */
    private static double logDensity(double gap, double variance, double freedom) {
        double x = freedom / 2;
        double above = 1;
        double below = 1;
        for (; x < 6; x++) {
            above *= x + 0.5;
            below *= x;
        }
        double r = 1 / x;
        double series = r * (-1.0 / 8 + r * r * (1.0 / 192 - r * r * (1.0 / 640 - r * r * (17.0 / 14336))));
        double spread = freedom * variance;
        return series
                - (Math.log(Math.PI * spread * r * above * above / (below * below))
                                + (freedom + 1) * Math.log(1 + gap * gap / spread))
                        / 2;
    }

    /** A value (side 0), or a limit that the value lies below (1) or above (-1). */
    private final class Term implements Likelihood {
        private final double value;
        private final int side;

        Term(double value, int side) {
            this.value = value;
            this.side = side;
        }

        @Override
        public double log(Fractions truth, double[] parameters) {
            double y = truth.get(Fraction.VAF);
            double variance = assayVariance(y, parameters) + floor();
            return side == 0
                    ? logDensity(value - y, variance, parameters[1])
                    : Math.log(cdf(side * (value - y) / Math.sqrt(variance), parameters[1]));
        }

        @Override
        public boolean differentiate(Fractions truth, double[] parameters, Derivatives out) {
            double y = truth.get(Fraction.VAF);
            double freedom = parameters[1];
            double assay = assayVariance(y, parameters);
            double variance = assay + floor();
            double logScaleSlope = assay > 0 ? assay * parameters[2] * (1 - 2 * y) / (variance * y * (1 - y)) : 0;
            double gap = value - y;
            if (side == 0) {
                double pull = (freedom + 1) * gap / (freedom * variance + gap * gap);
                out.add(
                        Fraction.VAF,
                        pull + logScaleSlope * (pull * gap - 1),
                        (freedom + 1 + 2 * freedom * variance * logScaleSlope * logScaleSlope)
                                / (variance * (freedom + 3)));
                return true;
            }
            double scale = Math.sqrt(variance);
            double z = side * gap / scale;
            double zSlope = -side / scale - z * logScaleSlope;
            double score = Math.exp(logDensity(z, 1, freedom)) / Math.max(Double.MIN_NORMAL, cdf(z, freedom)) * zSlope;
            out.add(Fraction.VAF, score, score * score);
            return true;
        }

        private static double cdf(double z, double freedom) {
            double tail = RegularizedBeta.value(freedom / (freedom + z * z), freedom / 2, 0.5) / 2;
            return z < 0 ? tail : 1 - tail;
        }
    }
}
