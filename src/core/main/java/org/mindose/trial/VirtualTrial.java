package org.mindose.trial;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.mindose.api.Fraction;
import org.mindose.dose.PopulationPosterior;
import org.mindose.model.Noise;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;
import org.mindose.numerics.Interval;
import org.mindose.numerics.Normal;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;

/**
 * What each arm of a protocol would show. Each of many draws of the population is tried on virtual patients, who are the same in every arm.
 * So an interval is that of the population's figure, and not that of a trial of some size.
 */
public final class VirtualTrial {
    private static final int POPULATIONS = 160;
    private static final int PATIENTS = 250;

    /** The critical value of a two-sided test at the 5% level. */
    private static final double CRITICAL = Normal.quantile(0.975);

    private final Protocol protocol;

    /** By draw of the population, and by arm. */
    private final List<List<Arm>> draws;

    /**
     * One arm in one draw of the population.
     *
     * @param values of each outcome's {@link Statistic}, by month
     * @param variances of those in a trial of one patient
     * @param medianMonths when half of the patients have reached each response
     */
    private record Arm(
            Map<Outcome, double[]> values, Map<Outcome, double[]> variances, Map<Outcome, Double> medianMonths) {
        static Arm of(List<double[]> courses, Protocol protocol) {
            Arm arm = new Arm(new EnumMap<>(Outcome.class), new EnumMap<>(Outcome.class), new EnumMap<>(Outcome.class));
            for (Outcome outcome : Outcome.values()) {
                double[] values = new double[protocol.months() + 1];
                double[] variances = new double[values.length];
                for (int month = 0; month < values.length; month++) {
                    Statistic statistic = outcome.of(courses, month, protocol.levels());
                    values[month] = statistic.value();
                    variances[month] = statistic.covariance(statistic);
                }
                arm.values.put(outcome, values);
                arm.variances.put(outcome, variances);
            }
            for (Outcome outcome : Outcome.RESPONSES) {
                double[] firsts = courses.stream()
                        .mapToDouble(course -> firstMonth(outcome, course, protocol.levels()))
                        .sorted()
                        .toArray();
                arm.medianMonths.put(outcome, firsts[(firsts.length - 1) / 2]);
            }
            return arm;
        }

        private static double firstMonth(Outcome outcome, double[] course, Outcome.Levels levels) {
            for (int month = 0; month < course.length; month++) {
                if (outcome.holds(course[0], course[month], levels)) {
                    return month;
                }
            }
            return Double.POSITIVE_INFINITY;
        }

        double value(Outcome outcome, int month) {
            return requireNonNull(values.get(outcome))[month];
        }

        double variance(Outcome outcome, int month) {
            return requireNonNull(variances.get(outcome))[month];
        }

        double fraction(Outcome outcome, int month) {
            return outcome.toFraction(value(outcome, month));
        }
    }

    /** Takes each model's population and its weight. */
    public VirtualTrial(
            Protocol protocol,
            List<PopulationPosterior> populations,
            double[] weights,
            Noise noise,
            long seed,
            Workers workers) {
        this.protocol = protocol;
        int[] models = Sample.resample(weights, POPULATIONS, Seeds.stream(seed, "trial"));
        draws =
                workers
                        .map(POPULATIONS, d -> run(populations.get(models[d]), noise, Seeds.stream(seed, "trial", d)))
                        .stream()
                        .flatMap(Optional::stream)
                        .toList();
        if (2 * draws.size() < POPULATIONS) {
            throw new Refusal(
                    "Hardly any patient of this population can start at a VAF of " + Numbers.format(protocol.baseline())
                            + ", since a heterozygous clone stays under a half. Give a lower baseline VAF, or another population.");
        }
    }

    private Optional<List<Arm>> run(PopulationPosterior population, Noise noise, RandomGenerator random) {
        double[] theta =
                population.thetas().get(random.nextInt(population.thetas().size()));
        return new Enrolment(population.hierarchy(), noise)
                .draw(theta, protocol.baseline(), PATIENTS, random)
                .map(patients -> protocol.arms().stream()
                        .map(arm -> Arm.of(
                                patients.courses(patients.patient().following(arm), Fraction.VAF, protocol.days()),
                                protocol))
                        .toList());
    }

    public Protocol protocol() {
        return protocol;
    }

    public Interval outcome(int arm, Outcome outcome, int month) {
        return over(arms -> arms.get(arm).fraction(outcome, month));
    }

    /** Returns an arm's outcome less the first arm's. */
    public Interval difference(int arm, Outcome outcome, int month) {
        return over(arms -> arms.get(arm).fraction(outcome, month) - arms.get(0).fraction(outcome, month));
    }

    /** Returns the month by which half of the patients have reached one of {@link Outcome#RESPONSES}; infinite if that is after the trial. */
    public Interval medianMonths(int arm, Outcome response) {
        return over(arms -> requireNonNull(arms.get(arm).medianMonths.get(response)));
    }

    /**
     * Returns the probability that a trial of the protocol's size finds the difference from the first arm significant, in the expected direction.
     * It is the power of a Wald test, averaged over the draws of the population; NaN without a size.
     */
    public double power(int arm, Outcome outcome, int month) {
        if (protocol.size() == 0) {
            return Double.NaN;
        }

        double direction = difference(arm, outcome, month).median() < 0 ? -1 : 1;
        double sum = 0;
        for (List<Arm> arms : draws) {
            double gap = arms.get(arm).value(outcome, month) - arms.get(0).value(outcome, month);
            double error = Math.sqrt(
                    (arms.get(arm).variance(outcome, month) + arms.get(0).variance(outcome, month)) / protocol.size());
            sum += Normal.cdf((gap == 0 ? 0 : direction * gap / error) - CRITICAL);
        }
        return sum / draws.size();
    }

    private Interval over(ToDoubleFunction<List<Arm>> figure) {
        return Interval.of(draws.stream().mapToDouble(figure).toArray());
    }
}
