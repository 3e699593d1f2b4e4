package org.mindose.plugins;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.jspecify.annotations.NullMarked;
import org.mindose.api.Clone;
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
 * Overdispersed colony counts: the counts (wt, het, hom) of a visit are Dirichlet-multinomial around the progenitors'
 * true fractions. The parameter {@code colony_dispersion} is the correlation ρ between two colonies of one visit, so
 * the Dirichlet's concentration is 1/ρ - 1.
 */
@Extension
@NullMarked
public final class DirichletColonies implements ObservationModel {
    private static final List<Fraction> GENOTYPES = List.of(Fraction.WT, Fraction.HET, Fraction.HOM);
    private static final List<String> COLUMN_NAMES = List.of("wt", "het", "hom");

    /** A smaller true fraction gets no derivatives, because its information would overflow. */
    private static final double NEGLIGIBLE_FRACTION = 1e-100;

    /** The prior of ρ: ln ρ ~ N(-6, 2), truncated to ρ &lt; 1, at which all colonies of a visit would be alike. */
    private static final Prior DISPERSION_PRIOR = new Prior() {
        private final Prior untruncated = Prior.logNormal(-6, 2, 0);

        @Override
        public double logDensity(double value) {
            return value < 1 ? untruncated.logDensity(value) : Double.NEGATIVE_INFINITY;
        }

        @Override
        public double draw(RandomGenerator random) {
            return DoubleStream.generate(() -> untruncated.draw(random))
                    .filter(value -> value < 1)
                    .findFirst()
                    .orElseThrow();
        }
    };

    @Override
    public String name() {
        return "colonies-dirichlet-multinomial";
    }

    @Override
    public List<NoiseParameter> parameters() {
        return List.of(new NoiseParameter("colony_dispersion", 1e-4, 0.5, 0.02, DISPERSION_PRIOR));
    }

    @Override
    public List<Column> columns() {
        return COLUMN_NAMES.stream()
                .map(name -> new Column(name, Column.Kind.COUNT))
                .toList();
    }

    @Override
    public Likelihood likelihood(Measurement measurement) {
        double[] counts = COLUMN_NAMES.stream().mapToDouble(measurement::get).toArray();
        double total = total(measurement);
        return new DirichletLikelihood(
                counts,
                total,
                LogGamma.value(total + 1)
                        - Arrays.stream(counts).map(n -> LogGamma.value(n + 1)).sum());
    }

    /** Draws from Pólya's urn, whose counts are Dirichlet-multinomial. */
    @Override
    public Measurement draw(Fractions truth, double[] parameters, Map<String, Double> design, RandomGenerator random) {
        double concentration = concentration(parameters);
        double[] counts = new double[GENOTYPES.size()];
        for (int colony = 0; colony < design.getOrDefault("colonies", 0.0); colony++) {
            double ball = random.nextDouble() * (concentration + colony);
            double hom = concentration * truth.get(Fraction.HOM) + counts[2];
            if (ball < hom) {
                counts[2]++;
            } else if (ball < hom + concentration * truth.get(Fraction.HET) + counts[1]) {
                counts[1]++;
            } else {
                counts[0]++;
            }
        }
        return Measurement.of(Map.of("wt", counts[0], "het", counts[1], "hom", counts[2]));
    }

    @Override
    public List<String> designColumns() {
        return List.of("colonies");
    }

    @Override
    public Optional<Set<Clone>> clonesShown(Measurement measurement) {
        Set<Clone> shown = EnumSet.allOf(Clone.class);
        shown.removeIf(clone -> measurement.get(clone.label()) == 0);
        return total(measurement) == 0 ? Optional.empty() : Optional.of(shown);
    }

    @Override
    public Map<String, Double> designOf(Measurement measurement) {
        return Map.of("colonies", total(measurement));
    }

    @Override
    public Map<Fraction, Double> observed(Measurement measurement) {
        double total = total(measurement);
        return total == 0
                ? Map.of()
                : Map.of(Fraction.HET, measurement.get("het") / total, Fraction.HOM, measurement.get("hom") / total);
    }

    private static double concentration(double[] parameters) {
        return 1 / parameters[0] - 1;
    }

    private static double total(Measurement measurement) {
        return COLUMN_NAMES.stream().mapToDouble(measurement::get).sum();
    }

    /** The likelihood of one visit's counts, with the logarithm of their multinomial coefficient. */
    private record DirichletLikelihood(double[] counts, double total, double logCoefficient) implements Likelihood {
        @Override
        public double log(Fractions truth, double[] parameters) {
            double concentration = concentration(parameters);
            double log = logCoefficient - RisingFactorial.log(concentration, total);
            for (int j = 0; j < counts.length; j++) {
                double weight = concentration * truth.get(GENOTYPES.get(j));
                if (counts[j] > 0) {
                    log += weight > 0 ? RisingFactorial.log(weight, counts[j]) : Double.NEGATIVE_INFINITY;
                }
            }
            return log;
        }

        @Override
        public boolean differentiate(Fractions truth, double[] parameters, Derivatives out) {
            double concentration = concentration(parameters);
            for (int j = 0; j < counts.length; j++) {
                double fraction = truth.get(GENOTYPES.get(j));
                if (fraction > NEGLIGIBLE_FRACTION) {
                    double digammaDifference = RisingFactorial.logDerivative(concentration * fraction, counts[j]);
                    out.add(
                            GENOTYPES.get(j),
                            concentration * digammaDifference,
                            total / (fraction * (1 + (total - 1) * parameters[0])));
                }
            }
            return true;
        }
    }
}
