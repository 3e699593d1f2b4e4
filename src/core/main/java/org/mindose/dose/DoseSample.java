package org.mindose.dose;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.cohort.Patient;
import org.mindose.fit.Posterior;
import org.mindose.model.Growth;
import org.mindose.model.Model;
import org.mindose.model.WorkingDoses;
import org.mindose.numerics.Interval;
import org.mindose.numerics.Sample;

/** A weighted sample of the doses that work for someone: the posterior of one model, or an average of several. */
public final class DoseSample {
    /** A sum of weights can fall this short of an exact share. */
    private static final double ROUNDING = 1e-9;

    private final List<Weighted> draws;

    private record Weighted(WorkingDoses doses, double weight) {}

    private DoseSample(Stream<Weighted> draws) {
        this.draws = draws.sorted(Comparator.comparingDouble(draw -> draw.doses.least()))
                .toList();
    }

    public static DoseSample of(List<WorkingDoses> draws) {
        return new DoseSample(draws.stream().map(doses -> new Weighted(doses, 1.0 / draws.size())));
    }

    /** Returns the doses that work for one patient. */
    public static DoseSample of(Posterior fit, int patient) {
        return of(fit.model(), fit.cohort().patients().get(patient), fit.values(fit.draws(), patient));
    }

    /** Returns the doses that work for a patient under each of some values. */
    static DoseSample of(Model model, Patient patient, List<double[]> draws) {
        Growth growth = new Growth(model, patient);
        return of(
                draws.stream().map(values -> WorkingDoses.of(growth.of(values))).toList());
    }

    /** Mixes samples in proportion to their weights. */
    public static DoseSample mix(List<DoseSample> samples, double[] weights) {
        double total = Arrays.stream(weights).sum();
        return new DoseSample(IntStream.range(0, weights.length)
                .filter(m -> weights[m] > 0)
                .boxed()
                .flatMap(m -> samples.get(m).draws.stream()
                        .map(draw -> new Weighted(draw.doses, draw.weight * weights[m] / total))));
    }

    /** Summarises the minimal dose. */
    public DoseSummary summary(double maxDose) {
        double mean = draws.stream()
                .mapToDouble(draw -> draw.weight * Math.min(maxDose, draw.doses.least()))
                .sum();
        return new DoseSummary(
                mean,
                new Interval(quantile(0.5), quantile(0.025), quantile(0.975)),
                share(doses -> doses.ends().length == 0));
    }

    /** Returns a quantile of the minimal dose. With equal weights it is the one that {@link Sample#quantile} gives. */
    public double quantile(double p) {
        double target = p * (1 - draws.get(draws.size() - 1).weight);
        for (int i = 0; i + 1 < draws.size(); i++) {
            double weight = draws.get(i).weight;
            if (target < weight) {
                return Sample.quantile(
                        new double[] {
                            draws.get(i).doses.least(), draws.get(i + 1).doses.least()
                        },
                        target / weight);
            }
            target -= weight;
        }
        return draws.get(draws.size() - 1).doses.least();
    }

    /** Returns the error of the median, up to a cap, given that of the share of draws under it (Vehtari et al. 2021, 4.4). */
    public double medianError(double ofShare, double cap) {
        return (Math.min(cap, quantile(Math.min(1, 0.5 + ofShare)))
                        - Math.min(cap, quantile(Math.max(0, 0.5 - ofShare))))
                / 2;
    }

    /** Returns the probability of remission at each of some ascending doses. */
    public double[] remission(double[] doses) {
        double[] steps = new double[doses.length + 1];
        for (Weighted draw : draws) {
            double[] ends = draw.doses.ends();
            for (int i = 0; i < ends.length; i += 2) {
                steps[Sample.countBelow(doses, ends[i])] += draw.weight;
                steps[Sample.countBelow(doses, Math.nextUp(ends[i + 1]))] -= draw.weight;
            }
        }
        double[] curve = new double[doses.length];
        double sum = 0;
        for (int i = 0; i < curve.length; i++) {
            sum += steps[i];
            curve[i] = sum < ROUNDING ? 0 : sum > 1 - ROUNDING ? 1 : sum;
        }
        return curve;
    }

    /** Returns the least dose at which the probability of remission reaches p, or infinity. */
    public double doseReaching(double p) {
        double[] starts = draws.stream()
                .flatMapToDouble(draw -> Arrays.stream(draw.doses.ends()))
                .sorted()
                .toArray();
        double[] curve = remission(starts);
        return IntStream.range(0, starts.length)
                .filter(i -> curve[i] >= p - ROUNDING)
                .mapToDouble(i -> starts[i])
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns the probability that some dose above the minimal one does not work. */
    public double pNotMonotone(double maxDose) {
        return share(doses -> doses.ends().length > 0 && doses.ends()[1] < maxDose);
    }

    private double share(Predicate<WorkingDoses> test) {
        return Math.min(
                1,
                draws.stream()
                        .filter(draw -> test.test(draw.doses))
                        .mapToDouble(Weighted::weight)
                        .sum());
    }
}
