package org.mindose.plugins;

import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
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
 * The paper's noise on the VAF: the measurement is normal around the true VAF y, with the standard deviation sigma_m
 * √max(y (1 - y), 0.001). It is censored at 0, at 1 and at a stated detection limit.
 */
@Extension
@NullMarked
public final class GaussianVaf implements ObservationModel {
    /** The floor on y (1 - y), without which the likelihood would grow without bound as y goes to 0. */
    private static final double MIN_BERNOULLI_VARIANCE = 0.001;

    @Override
    public String name() {
        return "vaf-gaussian";
    }

    @Override
    public List<Column> columns() {
        return List.of(new Column("vaf", Column.Kind.FRACTION));
    }

    @Override
    public List<NoiseParameter> parameters() {
        return List.of(new NoiseParameter("sigma_m", 0.01, 2, 0.1, Prior.halfNormal(0.5)));
    }

    @Override
    public Likelihood likelihood(Measurement measurement) {
        double vaf = measurement.get("vaf");
        if (vaf == 0 || measurement.upperLimits().contains("vaf")) {
            return new CensoredLikelihood(vaf, 1);
        }
        return vaf == 1 ? new CensoredLikelihood(1, -1) : new UncensoredLikelihood(vaf);
    }

    @Override
    public Measurement draw(Fractions truth, double[] parameters, Map<String, Double> design, RandomGenerator random) {
        double y = truth.get(Fraction.VAF);
        double vaf = y + Math.sqrt(variance(y, parameters)) * random.nextGaussian();
        return Measurement.of(Map.of("vaf", Math.max(0, Math.min(1, vaf))));
    }

    @Override
    public Map<Fraction, Double> observed(Measurement measurement) {
        return Map.of(Fraction.VAF, measurement.get("vaf"));
    }

    private static double variance(double y, double[] parameters) {
        double bernoulliVariance = y * (1 - y);
        return parameters[0]
                * parameters[0]
                * (bernoulliVariance > MIN_BERNOULLI_VARIANCE ? bernoulliVariance : MIN_BERNOULLI_VARIANCE);
    }

    /** Returns the derivative of the log standard deviation with respect to y. */
    private static double logSdSlope(double y) {
        double bernoulliVariance = y * (1 - y);
        return bernoulliVariance > MIN_BERNOULLI_VARIANCE ? (0.5 - y) / bernoulliVariance : 0;
    }

    /** The likelihood of a VAF that is not censored. */
    private record UncensoredLikelihood(double vaf) implements Likelihood {
        @Override
        public double log(Fractions truth, double[] parameters) {
            double y = truth.get(Fraction.VAF);
            double variance = variance(y, parameters);
            return -0.5 * (Math.log(2 * Math.PI * variance) + (vaf - y) * (vaf - y) / variance);
        }

        @Override
        public boolean differentiate(Fractions truth, double[] parameters, Derivatives out) {
            double y = truth.get(Fraction.VAF);
            double precision = 1 / variance(y, parameters);
            double slope = logSdSlope(y);
            double weightedResidual = (vaf - y) * precision;
            out.add(
                    Fraction.VAF,
                    weightedResidual + slope * (weightedResidual * (vaf - y) - 1),
                    precision + 2 * slope * slope);
            return true;
        }
    }

    /** The likelihood of a VAF that is known only to lie below a limit (side 1) or above it (side -1). */
    private record CensoredLikelihood(double limit, double side) implements Likelihood {
        @Override
        public double log(Fractions truth, double[] parameters) {
            double y = truth.get(Fraction.VAF);
            double x = side * (y - limit) / Math.sqrt(2 * variance(y, parameters));
            // The scaled complementary error function keeps the logarithm finite where erfc underflows.
            return x > 0 ? Math.log(Erfcx.value(x) / 2) - x * x : Math.log(Erfc.value(x) / 2);
        }

        @Override
        public boolean differentiate(Fractions truth, double[] parameters, Derivatives out) {
            double y = truth.get(Fraction.VAF);
            double sd = Math.sqrt(variance(y, parameters));
            double z = side * (limit - y) / sd;
            double zSlope = -side / sd - z * logSdSlope(y);
            double hazard = Math.sqrt(2 / Math.PI) / Erfcx.value(-z / Math.sqrt(2));
            out.add(Fraction.VAF, hazard * zSlope, hazard * (hazard + z) * zSlope * zSlope);
            return true;
        }
    }
}
