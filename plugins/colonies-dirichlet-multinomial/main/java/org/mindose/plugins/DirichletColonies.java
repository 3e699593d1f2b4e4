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

/** Colony counts are Dirichlet-multinomial; colony_dispersion is the correlation of two colonies of one visit. */
@Extension
@NullMarked
public final class DirichletColonies implements ObservationModel {
    private static final List<Fraction> KINDS = List.of(Fraction.WT, Fraction.HET, Fraction.HOM);
    private static final List<String> NAMES = List.of("wt", "het", "hom");
    /** Its logarithm is N(-6, 2), cut where a single colony would stand for the whole visit. */
    private static final Prior DISPERSION = new Prior() {
        private final Prior uncut = Prior.logNormal(-6, 2, 0);

        @Override
        public double logDensity(double value) {
            return value < 1 ? uncut.logDensity(value) : Double.NEGATIVE_INFINITY;
        }

        @Override
        public double draw(RandomGenerator random) {
            return DoubleStream.generate(() -> uncut.draw(random))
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
        return List.of(new NoiseParameter("colony_dispersion", 1e-4, 0.5, 0.02, DISPERSION));
    }

    @Override
    public List<Column> columns() {
        return NAMES.stream().map(name -> new Column(name, Column.Kind.COUNT)).toList();
    }

    @Override
    public Likelihood likelihood(Measurement measurement) {
        double[] counts = NAMES.stream().mapToDouble(measurement::get).toArray();
        double total = total(measurement);
        return new Counts(
                counts,
                total,
                LogGamma.value(total + 1)
                        - Arrays.stream(counts).map(n -> LogGamma.value(n + 1)).sum());
    }

    /** Draws from Pólya's urn, whose counts are Dirichlet-multinomial. */
    @Override
    public Measurement draw(Fractions truth, double[] parameters, Map<String, Double> design, RandomGenerator random) {
        double prior = 1 / parameters[0] - 1;
        double[] counts = new double[KINDS.size()];
        for (int colony = 0; colony < design.getOrDefault("colonies", 0.0); colony++) {
            double ball = random.nextDouble() * (prior + colony);
            double hom = prior * truth.get(Fraction.HOM) + counts[2];
            counts[ball < hom ? 2 : ball < hom + prior * truth.get(Fraction.HET) + counts[1] ? 1 : 0]++;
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

    private static double total(Measurement measurement) {
        return NAMES.stream().mapToDouble(measurement::get).sum();
    }

    private record Counts(double[] counts, double total, double logCoefficient) implements Likelihood {
        @Override
        public double log(Fractions truth, double[] parameters) {
            double prior = 1 / parameters[0] - 1;
            double log = logCoefficient - RisingFactorial.log(prior, total);
            for (int j = 0; j < counts.length; j++) {
                double weight = prior * truth.get(KINDS.get(j));
                if (counts[j] > 0) {
                    log += weight > 0 ? RisingFactorial.log(weight, counts[j]) : Double.NEGATIVE_INFINITY;
                }
            }
            return log;
        }

        @Override
        public boolean differentiate(Fractions truth, double[] parameters, Derivatives out) {
            double prior = 1 / parameters[0] - 1;
            for (int j = 0; j < counts.length; j++) {
                double share = truth.get(KINDS.get(j));
                if (share > 1e-100) {
                    double pull = RisingFactorial.logSlope(prior * share, counts[j]);
                    out.add(KINDS.get(j), prior * pull, total / (share * (1 + (total - 1) * parameters[0])));
                }
            }
            return true;
        }
    }
}
