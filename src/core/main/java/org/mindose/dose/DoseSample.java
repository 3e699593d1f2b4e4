package org.mindose.dose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mindose.cohort.Patient;
import org.mindose.fit.Posterior;
import org.mindose.model.CloneGrowth;
import org.mindose.model.Model;
import org.mindose.model.WorkingDoses;
import org.mindose.numerics.CentralInterval;
import org.mindose.numerics.SampleStatistics;

/**
 * A weighted sample of one patient's {@link WorkingDoses}, from the posterior of one model or from an average of
 * models. The draws are sorted by their minimal dose.
 */
public final class DoseSample {
    /** Rounding can leave a sum of weights this far from its exact value. */
    private static final double ROUNDING_TOLERANCE = 1e-9;

    private final List<WeightedDraw> draws;

    private record WeightedDraw(WorkingDoses doses, double weight) {}

    private DoseSample(Stream<WeightedDraw> draws) {
        this.draws = draws.sorted(Comparator.comparingDouble(draw -> draw.doses.minimalDose()))
                .toList();
    }

    /** Returns a sample in which all draws have the same weight. */
    public static DoseSample of(List<WorkingDoses> draws) {
        return new DoseSample(draws.stream().map(doses -> new WeightedDraw(doses, 1.0 / draws.size())));
    }

    /** Returns the posterior sample of the patient with the given index in the cohort. */
    public static DoseSample of(Posterior fit, int patient) {
        return of(fit.model(), fit.cohort().patients().get(patient), fit.values(fit.draws(), patient));
    }

    /** Returns the sample that follows from some draws of a patient's parameter values. */
    static DoseSample of(Model model, Patient patient, List<double[]> draws) {
        CloneGrowth growth = new CloneGrowth(model, patient);
        return of(draws.stream()
                .map(values -> WorkingDoses.of(growth.setValues(values)))
                .toList());
    }

    /** Mixes samples in proportion to their weights. */
    public static DoseSample mix(List<DoseSample> samples, double[] weights) {
        double total = Arrays.stream(weights).sum();
        List<WeightedDraw> mixed = new ArrayList<>();
        for (int m = 0; m < weights.length; m++) {
            if (weights[m] > 0) {
                for (WeightedDraw draw : samples.get(m).draws) {
                    mixed.add(new WeightedDraw(draw.doses, draw.weight * weights[m] / total));
                }
            }
        }
        return new DoseSample(mixed.stream());
    }

    /** Summarises the minimal dose. */
    public DoseSummary summary(double maxDose) {
        double mean = draws.stream()
                .mapToDouble(draw -> draw.weight * Math.min(maxDose, draw.doses.minimalDose()))
                .sum();
        return new DoseSummary(
                mean,
                new CentralInterval(quantile(0.5), quantile(0.025), quantile(0.975)),
                probability(doses -> doses.ends().length == 0));
    }

    /** Returns a quantile of the minimal dose. With equal weights it is the one that {@link SampleStatistics#quantile} gives. */
    public double quantile(double p) {
        double target = p * (1 - draws.get(draws.size() - 1).weight);
        for (int i = 0; i + 1 < draws.size(); i++) {
            double weight = draws.get(i).weight;
            if (target < weight) {
                double[] neighbours = {
                    draws.get(i).doses.minimalDose(), draws.get(i + 1).doses.minimalDose()
                };
                return SampleStatistics.quantile(neighbours, target / weight);
            }
            target -= weight;
        }
        return draws.get(draws.size() - 1).doses.minimalDose();
    }

    /**
     * Returns the Monte Carlo error of the median (Vehtari et al. 2021, section 4.4).
     *
     * @param shareError the Monte Carlo error of the share of draws under the median
     * @param cap the dose that any higher or unreachable dose counts as
     */
    public double medianError(double shareError, double cap) {
        double upper = Math.min(cap, quantile(Math.min(1, 0.5 + shareError)));
        double lower = Math.min(cap, quantile(Math.max(0, 0.5 - shareError)));
        return (upper - lower) / 2;
    }

    /** Returns the probability of remission at each of some ascending doses. */
    public double[] remission(double[] doses) {
        // Each interval of working doses adds its draw's weight at its start, and removes it after its end.
        double[] increments = new double[doses.length + 1];
        for (WeightedDraw draw : draws) {
            double[] ends = draw.doses.ends();
            for (int i = 0; i < ends.length; i += 2) {
                increments[SampleStatistics.countBelow(doses, ends[i])] += draw.weight;
                increments[SampleStatistics.countBelow(doses, Math.nextUp(ends[i + 1]))] -= draw.weight;
            }
        }
        double[] curve = new double[doses.length];
        double sum = 0;
        for (int i = 0; i < curve.length; i++) {
            sum += increments[i];
            if (sum < ROUNDING_TOLERANCE) {
                curve[i] = 0;
            } else if (sum > 1 - ROUNDING_TOLERANCE) {
                curve[i] = 1;
            } else {
                curve[i] = sum;
            }
        }
        return curve;
    }

    /** Returns the least dose at which the probability of remission reaches p, or infinity. */
    public double doseReaching(double p) {
        double[] endpoints = draws.stream()
                .flatMapToDouble(draw -> Arrays.stream(draw.doses.ends()))
                .sorted()
                .toArray();
        double[] curve = remission(endpoints);
        for (int i = 0; i < endpoints.length; i++) {
            if (curve[i] >= p - ROUNDING_TOLERANCE) {
                return endpoints[i];
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** Returns the probability that some dose above the minimal one does not work. */
    public double pNotMonotone(double maxDose) {
        return probability(doses -> doses.ends().length > 0 && doses.ends()[1] < maxDose);
    }

    private double probability(Predicate<WorkingDoses> test) {
        return Math.min(
                1,
                draws.stream()
                        .filter(draw -> test.test(draw.doses))
                        .mapToDouble(WeightedDraw::weight)
                        .sum());
    }
}
