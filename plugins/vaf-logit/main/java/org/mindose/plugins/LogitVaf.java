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
 * The measured VAF's log odds follow Student's t around the true ones, with scale 2 sigma_m, which is the paper's noise at a VAF of a half.
 * A small VAF then has a constant relative error, as in PCR. A value's rounding adds to its scale, and a draw is not rounded.
 */
@Extension
@NullMarked
public final class LogitVaf implements ObservationModel {
    /** Keeps the log odds of a true VAF finite. */
    private static final double EDGE = 1e-12;

    /** No assay is read to less than a whole percent, though a value may happen to look so. */
    private static final int FEWEST_DECIMALS = 2;

    /** The decimals that most of the table's values have, and what a reported 0 lies under: its least value, or half a percent. */
    private final int decimals;

    private final double zero;

    public LogitVaf() {
        this(9, 5e-4);
    }

    private LogitVaf(int decimals, double zero) {
        this.decimals = decimals;
        this.zero = zero;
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
        int usual = Arrays.stream(values).mapToInt(LogitVaf::decimals).sorted().toArray()[values.length / 2];
        return new LogitVaf(usual, Math.min(halfDigit(FEWEST_DECIMALS), values[0]));
    }

    private static int decimals(double vaf) {
        return Math.max(
                FEWEST_DECIMALS,
                new BigDecimal(vaf)
                        .round(new MathContext(10))
                        .stripTrailingZeros()
                        .scale());
    }

    private static double halfDigit(int decimals) {
        return 0.5 * Math.pow(10, -decimals);
    }

    @Override
    public Likelihood likelihood(Measurement measurement) {
        double vaf = measurement.get("vaf");
        if (vaf == 0 || measurement.upperLimits().contains("vaf")) {
            return new Term(vaf == 0 ? zero : vaf, 1, 0);
        }
        return vaf == 1
                ? new Term(1 - halfDigit(decimals), -1, 0)
                : new Term(vaf, 0, halfDigit(Math.max(decimals, decimals(vaf))));
    }

    @Override
    public Measurement draw(Fractions truth, double[] parameters, Map<String, Double> design, RandomGenerator random) {
        // A t variate is a normal one over a root of χ², which Bailey's polar method (1994) draws from two uniform
        // numbers.
        double radius = Math.sqrt(parameters[1] * Math.expm1(2 * random.nextExponential() / parameters[1]));
        double noise = 2 * parameters[0] * radius * Math.cos(random.nextDouble(2 * Math.PI));
        return Measurement.of(Map.of("vaf", 1 / (1 + Math.exp(-logit(truth.get(Fraction.VAF)) - noise))));
    }

    @Override
    public Map<Fraction, Double> observed(Measurement measurement) {
        return Map.of(Fraction.VAF, measurement.get("vaf"));
    }

    private static double inside(double vaf) {
        return Math.max(EDGE, Math.min(1 - EDGE, vaf));
    }

    private static double logit(double vaf) {
        return Math.log(inside(vaf) / (1 - inside(vaf)));
    }

    /** A value (side 0), or a limit that the value lies below (1) or above (-1). */
    private static final class Term implements Likelihood {
        private final double logOdds;
        private final int side;

        /** The VAF's derivative by its log odds, and the variance that rounding adds to those. */
        private final double slope;

        private final double rounding;

        /** The last law, since its constant is slow to compute and seldom changes. */
        private Student law = Student.of(8);

        Term(double value, int side, double halfDigit) {
            logOdds = logit(value);
            this.side = side;
            slope = inside(value) * (1 - inside(value));
            rounding = Math.pow(halfDigit / slope, 2) / 3;
        }

        private Student law(double[] parameters) {
            Student last = law;
            if (last.freedom != parameters[1]) {
                last = Student.of(parameters[1]);
                law = last;
            }
            return last;
        }

        private double scale(double[] parameters) {
            return Math.sqrt(4 * parameters[0] * parameters[0] + rounding);
        }

        @Override
        public double log(Fractions truth, double[] parameters) {
            double scale = scale(parameters);
            double t = (logOdds - logit(truth.get(Fraction.VAF))) / scale;
            return side == 0
                    ? law(parameters).logDensity(t) - Math.log(scale * slope)
                    : Math.log(law(parameters).below(side * t));
        }

        @Override
        public boolean convolve(double mean, double variance, double[] parameters, double[] out) {
            law(parameters).convolve(logOdds - mean, side, 4 * parameters[0] * parameters[0] + rounding, variance, out);
            double perAverage = out[0] > Double.MIN_NORMAL ? 1 / out[0] : 0;
            for (int order = 1; order < out.length; order++) {
                out[order] *= perAverage;
            }
            out[0] = Math.log(side == 0 ? out[0] / slope : out[0]);
            return true;
        }

        @Override
        public boolean differentiate(Fractions truth, double[] parameters, Derivatives out) {
            double y = truth.get(Fraction.VAF);
            double freedom = parameters[1];
            double scale = scale(parameters);
            double t = (logOdds - logit(y)) / scale;
            double fall = y == inside(y) ? 1 / (scale * y * (1 - y)) : 0;
            if (side == 0) {
                out.add(
                        Fraction.VAF,
                        fall * (freedom + 1) * t / (freedom + t * t),
                        fall * fall * (freedom + 1) / (freedom + 3));
            } else {
                double score = -side
                        * fall
                        * Math.exp(law(parameters).logDensity(t))
                        / law(parameters).below(side * t);
                out.add(Fraction.VAF, score, score * score);
            }
            return true;
        }
    }
}
