package org.mindose.trial;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.mindose.api.Fraction;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Plan;
import org.mindose.dose.PopulationPosterior;
import org.mindose.forecast.PatientDraws;
import org.mindose.model.Noise;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;
import org.mindose.numerics.Interval;
import org.mindose.numerics.Normal;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;

/**
 * Simulates each arm of a protocol. For each of many draws of the population's parameters, the same virtual patients
 * receive every arm. An interval is therefore the credible interval of the population's value, and a small real trial
 * varies more.
 *
 * <p>The endpoints use the true VAF, nobody drops out, and any covariates are at the cohort's average. A real trial
 * thus has somewhat less power.
 */
public final class VirtualTrial {
    /** The number of draws of the population's parameters. */
    private static final int POPULATIONS = 160;
    /** The number of virtual patients for each such draw. */
    private static final int PATIENTS = 250;

    /** The critical value of a two-sided test at the 5% level. */
    private static final double CRITICAL_VALUE = Normal.quantile(0.975);

    private final Protocol protocol;

    /** The results, indexed by the draw of the population and then by the arm. */
    private final List<List<Arm>> draws;

    /**
     * The results of one arm under one draw of the population.
     *
     * @param values the value of each endpoint's {@link Statistic}, by month
     * @param variances n times the variance of those values in a trial of n patients
     * @param medianMonths the month by which half of the patients have reached each response
     */
    private record Arm(
            Map<Outcome, double[]> values, Map<Outcome, double[]> variances, Map<Outcome, Double> medianMonths) {
        static Arm of(List<double[]> courses, Protocol protocol) {
            Arm arm = new Arm(new EnumMap<>(Outcome.class), new EnumMap<>(Outcome.class), new EnumMap<>(Outcome.class));
            for (Outcome outcome : Outcome.values()) {
                double[] values = new double[protocol.months() + 1];
                double[] variances = new double[values.length];
                for (int month = 0; month < values.length; month++) {
                    Statistic statistic = outcome.statistic(courses, month, protocol.levels());
                    values[month] = statistic.value();
                    variances[month] = statistic.covariance(statistic);
                }
                arm.values.put(outcome, values);
                arm.variances.put(outcome, variances);
            }
            for (Outcome outcome : Outcome.RESPONSES) {
                double[] firstMonths = courses.stream()
                        .mapToDouble(course -> firstMonth(outcome, course, protocol.levels()))
                        .sorted()
                        .toArray();
                arm.medianMonths.put(outcome, firstMonths[(firstMonths.length - 1) / 2]);
            }
            return arm;
        }

        private static double firstMonth(Outcome outcome, double[] course, Outcome.Levels levels) {
            for (int month = 0; month < course.length; month++) {
                if (outcome.isMet(course[0], course[month], levels)) {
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

    /** Simulates the trial, given each model's population and weight. */
    public VirtualTrial(
            Protocol protocol,
            List<PopulationPosterior> populations,
            double[] weights,
            Noise noise,
            long seed,
            Workers workers) {
        this.protocol = protocol;
        int[] models = Sample.resample(weights, POPULATIONS, Seeds.stream(seed, "trial"));
        List<Optional<List<Arm>>> simulated =
                workers.map(POPULATIONS, d -> run(populations.get(models[d]), noise, Seeds.stream(seed, "trial", d)));
        draws = simulated.stream().flatMap(Optional::stream).toList();
        if (2 * draws.size() < POPULATIONS) {
            throw new Refusal(
                    "Hardly any patient of this population can start at a VAF of " + Numbers.format(protocol.baseline())
                            + ", because a heterozygous clone cannot exceed a VAF of 0.5. Give a lower baseline VAF, or another population.");
        }
    }

    /** Simulates the arms under one random draw of the population, unless too few patients can have the baseline. */
    private Optional<List<Arm>> run(PopulationPosterior population, Noise noise, RandomGenerator random) {
        double[] theta =
                population.thetas().get(random.nextInt(population.thetas().size()));
        return new Enrolment(population.hierarchy(), noise)
                .draw(theta, protocol.baseline(), PATIENTS, random)
                .map(this::simulateArms);
    }

    private List<Arm> simulateArms(PatientDraws patients) {
        List<Arm> arms = new ArrayList<>();
        for (Plan plan : protocol.arms()) {
            Patient treated = patients.patient().following(plan);
            arms.add(Arm.of(patients.courses(treated, Fraction.VAF, protocol.days()), protocol));
        }
        return arms;
    }

    public Protocol protocol() {
        return protocol;
    }

    public Interval outcome(int arm, Outcome outcome, int month) {
        return intervalOverDraws(arms -> arms.get(arm).fraction(outcome, month));
    }

    /** Returns an arm's endpoint minus that of the control arm. */
    public Interval difference(int arm, Outcome outcome, int month) {
        return intervalOverDraws(
                arms -> arms.get(arm).fraction(outcome, month) - arms.get(0).fraction(outcome, month));
    }

    /**
     * Returns the month by which half of the patients have reached one of {@link Outcome#RESPONSES}. It is infinite if
     * that is after the end of the trial.
     */
    public Interval medianMonths(int arm, Outcome response) {
        return intervalOverDraws(
                arms -> requireNonNull(arms.get(arm).medianMonths.get(response)));
    }

    /**
     * Returns the probability that a trial of the protocol's size finds a significant difference from the control arm,
     * in the expected direction. This is the assurance: the power of a Wald test, averaged over the draws of the
     * population. It is NaN if the protocol has no size.
     */
    public double power(int arm, Outcome outcome, int month) {
        if (protocol.size() == 0) {
            return Double.NaN;
        }

        double direction = difference(arm, outcome, month).median() < 0 ? -1 : 1;
        double sum = 0;
        for (List<Arm> arms : draws) {
            double effect = arms.get(arm).value(outcome, month) - arms.get(0).value(outcome, month);
            double standardError = Math.sqrt(
                    (arms.get(arm).variance(outcome, month) + arms.get(0).variance(outcome, month)) / protocol.size());
            sum += Normal.cdf((effect == 0 ? 0 : direction * effect / standardError) - CRITICAL_VALUE);
        }
        return sum / draws.size();
    }

    private Interval intervalOverDraws(ToDoubleFunction<List<Arm>> quantity) {
        return Interval.of(draws.stream().mapToDouble(quantity).toArray());
    }
}
