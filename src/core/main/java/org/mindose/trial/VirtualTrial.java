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
import org.mindose.cohort.DosingPlan;
import org.mindose.cohort.Patient;
import org.mindose.dose.PopulationPosterior;
import org.mindose.forecast.PatientDraws;
import org.mindose.model.NoiseModel;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Numbers;
import org.mindose.numerics.CentralInterval;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.StandardNormal;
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
    private static final double CRITICAL_VALUE = StandardNormal.quantile(0.975);

    private final TrialProtocol protocol;

    /** The results, indexed by the draw of the population and then by the arm. */
    private final List<List<Arm>> draws;

    /**
     * The results of one arm under one draw of the population.
     *
     * @param values the value of each endpoint's {@link TrialStatistic}, by month
     * @param variances n times the variance of those values in a trial of n patients
     * @param medianMonths the month by which half of the patients have reached each response
     */
    private record Arm(
            Map<TrialEndpoint, double[]> values,
            Map<TrialEndpoint, double[]> variances,
            Map<TrialEndpoint, Double> medianMonths) {
        static Arm of(List<double[]> courses, TrialProtocol protocol) {
            Arm arm = new Arm(
                    new EnumMap<>(TrialEndpoint.class),
                    new EnumMap<>(TrialEndpoint.class),
                    new EnumMap<>(TrialEndpoint.class));
            for (TrialEndpoint outcome : TrialEndpoint.values()) {
                double[] values = new double[protocol.months() + 1];
                double[] variances = new double[values.length];
                for (int month = 0; month < values.length; month++) {
                    TrialStatistic statistic = outcome.statistic(courses, month, protocol.levels());
                    values[month] = statistic.value();
                    variances[month] = statistic.covariance(statistic);
                }
                arm.values.put(outcome, values);
                arm.variances.put(outcome, variances);
            }
            for (TrialEndpoint outcome : TrialEndpoint.RESPONSES) {
                double[] firstMonths = courses.stream()
                        .mapToDouble(course -> firstMonth(outcome, course, protocol.levels()))
                        .sorted()
                        .toArray();
                arm.medianMonths.put(outcome, firstMonths[(firstMonths.length - 1) / 2]);
            }
            return arm;
        }

        private static double firstMonth(TrialEndpoint outcome, double[] course, TrialEndpoint.Levels levels) {
            for (int month = 0; month < course.length; month++) {
                if (outcome.isMet(course[0], course[month], levels)) {
                    return month;
                }
            }
            return Double.POSITIVE_INFINITY;
        }

        double value(TrialEndpoint outcome, int month) {
            return requireNonNull(values.get(outcome))[month];
        }

        double variance(TrialEndpoint outcome, int month) {
            return requireNonNull(variances.get(outcome))[month];
        }

        double fraction(TrialEndpoint outcome, int month) {
            return outcome.toFraction(value(outcome, month));
        }
    }

    /** Simulates the trial, given each model's population and weight. */
    public VirtualTrial(
            TrialProtocol protocol,
            List<PopulationPosterior> populations,
            double[] weights,
            NoiseModel noise,
            long seed,
            Workers workers) {
        this.protocol = protocol;
        int[] models = SampleStatistics.resample(weights, POPULATIONS, Seeds.stream(seed, "trial"));
        List<Optional<List<Arm>>> simulated =
                workers.map(POPULATIONS, d -> run(populations.get(models[d]), noise, Seeds.stream(seed, "trial", d)));
        draws = simulated.stream().flatMap(Optional::stream).toList();
        if (2 * draws.size() < POPULATIONS) {
            throw new BadInputException(
                    "Hardly any patient of this population can start at a VAF of " + Numbers.format(protocol.baseline())
                            + ", because a heterozygous clone cannot exceed a VAF of 0.5. Give a lower baseline VAF, or another population.");
        }
    }

    /** Simulates the arms under one random draw of the population, unless too few patients can have the baseline. */
    private Optional<List<Arm>> run(PopulationPosterior population, NoiseModel noise, RandomGenerator random) {
        double[] theta =
                population.thetas().get(random.nextInt(population.thetas().size()));
        return new Enrolment(population.hierarchy(), noise)
                .draw(theta, protocol.baseline(), PATIENTS, random)
                .map(this::simulateArms);
    }

    private List<Arm> simulateArms(PatientDraws patients) {
        List<Arm> arms = new ArrayList<>();
        for (DosingPlan plan : protocol.arms()) {
            Patient treated = patients.patient().withPlan(plan);
            arms.add(Arm.of(patients.courses(treated, Fraction.VAF, protocol.days()), protocol));
        }
        return arms;
    }

    public TrialProtocol protocol() {
        return protocol;
    }

    public CentralInterval outcome(int arm, TrialEndpoint outcome, int month) {
        return intervalOverDraws(arms -> arms.get(arm).fraction(outcome, month));
    }

    /** Returns an arm's endpoint minus that of the control arm. */
    public CentralInterval difference(int arm, TrialEndpoint outcome, int month) {
        return intervalOverDraws(
                arms -> arms.get(arm).fraction(outcome, month) - arms.get(0).fraction(outcome, month));
    }

    /**
     * Returns the month by which half of the patients have reached one of {@link TrialEndpoint#RESPONSES}. It is infinite if
     * that is after the end of the trial.
     */
    public CentralInterval medianMonths(int arm, TrialEndpoint response) {
        return intervalOverDraws(
                arms -> requireNonNull(arms.get(arm).medianMonths.get(response)));
    }

    /**
     * Returns the probability that a trial of the protocol's size finds a significant difference from the control arm,
     * in the expected direction. This is the assurance: the power of a Wald test, averaged over the draws of the
     * population. It is NaN if the protocol has no size.
     */
    public double power(int arm, TrialEndpoint outcome, int month) {
        if (protocol.size() == 0) {
            return Double.NaN;
        }

        double direction = difference(arm, outcome, month).median() < 0 ? -1 : 1;
        double sum = 0;
        for (List<Arm> arms : draws) {
            double effect = arms.get(arm).value(outcome, month) - arms.get(0).value(outcome, month);
            double standardError = Math.sqrt(
                    (arms.get(arm).variance(outcome, month) + arms.get(0).variance(outcome, month)) / protocol.size());
            sum += StandardNormal.cdf((effect == 0 ? 0 : direction * effect / standardError) - CRITICAL_VALUE);
        }
        return sum / draws.size();
    }

    private CentralInterval intervalOverDraws(ToDoubleFunction<List<Arm>> quantity) {
        return CentralInterval.of(draws.stream().mapToDouble(quantity).toArray());
    }
}
