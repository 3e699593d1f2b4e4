package org.mindose.plugins;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.jspecify.annotations.NullMarked;
import org.mindose.api.Clone;
import org.mindose.api.Column;
import org.mindose.api.Fraction;
import org.mindose.api.Fractions;
import org.mindose.api.Likelihood;
import org.mindose.api.Measurement;
import org.mindose.api.ObservationModel;
import org.pf4j.Extension;

/** The paper's colony counts: the counts (wt, het, hom) are multinomial in the progenitors' true fractions. */
@Extension
@NullMarked
public final class MultinomialColonies implements ObservationModel {
    /** A smaller true fraction gets no derivatives, because its reciprocal could overflow. */
    private static final double NEGLIGIBLE_FRACTION = 1e-300;

    @Override
    public String name() {
        return "colonies-multinomial";
    }

    @Override
    public List<Column> columns() {
        return Stream.of("wt", "het", "hom")
                .map(name -> new Column(name, Column.Kind.COUNT))
                .toList();
    }

    @Override
    public List<String> designColumns() {
        return List.of("colonies");
    }

    @Override
    public Map<String, Double> designOf(Measurement measurement) {
        return Map.of("colonies", MultinomialLikelihood.of(measurement).total());
    }

    @Override
    public Likelihood likelihood(Measurement measurement) {
        return MultinomialLikelihood.of(measurement);
    }

    @Override
    public Measurement draw(Fractions truth, double[] parameters, Map<String, Double> design, RandomGenerator random) {
        long colonies = Math.round(design.getOrDefault("colonies", 0.0));
        double cumulativeHet = truth.get(Fraction.HET);
        double cumulativeHom = cumulativeHet + truth.get(Fraction.HOM);
        double het = 0;
        double hom = 0;
        for (long colony = 0; colony < colonies; colony++) {
            double u = random.nextDouble();
            if (u < cumulativeHet) {
                het++;
            } else if (u < cumulativeHom) {
                hom++;
            }
        }
        return Measurement.of(Map.of("wt", colonies - het - hom, "het", het, "hom", hom));
    }

    @Override
    public Optional<Set<Clone>> clonesShown(Measurement measurement) {
        return MultinomialLikelihood.of(measurement).total() == 0
                ? Optional.empty()
                : Optional.of(Stream.of(Clone.values())
                        .filter(clone -> measurement.get(clone.label()) > 0)
                        .collect(Collectors.toSet()));
    }

    @Override
    public Map<Fraction, Double> observed(Measurement measurement) {
        MultinomialLikelihood counts = MultinomialLikelihood.of(measurement);
        double total = counts.total();
        return total == 0 ? Map.of() : Map.of(Fraction.HET, counts.het / total, Fraction.HOM, counts.hom / total);
    }

    /** The likelihood of one visit's counts, with the logarithm of their multinomial coefficient. */
    private record MultinomialLikelihood(double wt, double het, double hom, double logCoefficient)
            implements Likelihood {
        static MultinomialLikelihood of(Measurement measurement) {
            double wt = measurement.get("wt");
            double het = measurement.get("het");
            double hom = measurement.get("hom");
            return new MultinomialLikelihood(
                    wt,
                    het,
                    hom,
                    logFactorial(wt + het + hom) - logFactorial(wt) - logFactorial(het) - logFactorial(hom));
        }

        private static double logFactorial(double n) {
            return LogGamma.value(n + 1);
        }

        double total() {
            return wt + het + hom;
        }

        @Override
        public double log(Fractions truth, double[] parameters) {
            return logCoefficient
                    + term(wt, truth.get(Fraction.WT))
                    + term(het, truth.get(Fraction.HET))
                    + term(hom, truth.get(Fraction.HOM));
        }

        private static double term(double count, double probability) {
            return count == 0 ? 0 : count * Math.log(probability);
        }

        @Override
        public boolean differentiate(Fractions truth, double[] parameters, Derivatives out) {
            add(Fraction.WT, wt, truth, out);
            add(Fraction.HET, het, truth, out);
            add(Fraction.HOM, hom, truth, out);
            return true;
        }

        private void add(Fraction fraction, double count, Fractions truth, Derivatives out) {
            double probability = truth.get(fraction);
            if (probability > NEGLIGIBLE_FRACTION) {
                double inverse = 1 / probability;
                out.add(fraction, count * inverse, total() * inverse);
            }
        }
    }
}
