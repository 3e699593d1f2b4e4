package org.mindose.study;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.mindose.numerics.Interval;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;

/**
 * How well one quantity was recovered over some cohorts. Patients of one cohort share their errors, so the limits
 * come from a bootstrap of whole cohorts, which a single cohort cannot give. That bootstrap collapses where every interval
 * covers, so a coverage's limits are never narrower than Wilson's.
 *
 * @param error the median absolute error, between its 95% limits
 * @param coverage the share of 95% intervals that hold the truth, between its 95% limits
 * @param width the intervals' median width
 */
public record Accuracy(String quantity, int cohorts, int count, Interval error, Interval coverage, double width) {
    private static final int RESAMPLES = 1000;

    /** Returns the accuracy of some quantities, by name. */
    static List<Accuracy> of(List<CohortScore> cohorts, Predicate<String> quantities) {
        return cohorts.stream()
                .flatMap(cohort -> cohort.recoveries().stream())
                .map(Recovery::quantity)
                .distinct()
                .filter(quantities)
                .sorted()
                .map(quantity -> of(
                        quantity,
                        cohorts.stream()
                                .map(cohort -> cohort.recoveries().stream()
                                        .filter(recovery -> recovery.quantity().equals(quantity))
                                        .toList())
                                .filter(own -> !own.isEmpty())
                                .toList()))
                .toList();
    }

    static Accuracy of(String quantity, List<List<Recovery>> byCohort) {
        double[] widths = Sample.join(values(byCohort, Recovery::width));
        return new Accuracy(
                quantity,
                byCohort.size(),
                widths.length,
                bootstrap(values(byCohort, Recovery::error), Sample::median),
                coverage(values(byCohort, Recovery::covered)),
                Sample.median(widths));
    }

    private static Interval coverage(double[][] covered) {
        Interval resampled = bootstrap(covered, Sample::mean);
        if (Double.isNaN(resampled.median())) {
            return resampled;
        }
        double[] all = Sample.join(covered);
        Interval wilson = new Rate("", Math.round(Arrays.stream(all).sum()), all.length).interval();
        return covered.length < 2
                ? wilson
                : new Interval(
                        wilson.median(),
                        Math.min(wilson.lower(), resampled.lower()),
                        Math.max(wilson.upper(), resampled.upper()));
    }

    private static double[][] values(List<List<Recovery>> byCohort, ToDoubleFunction<Recovery> value) {
        return byCohort.stream()
                .map(own -> own.stream().mapToDouble(value).toArray())
                .toArray(double[][]::new);
    }

    private static Interval bootstrap(double[][] byCohort, ToDoubleFunction<double[]> statistic) {
        double estimate = statistic.applyAsDouble(Sample.join(byCohort));
        if (byCohort.length < 2) {
            return new Interval(estimate, Double.NaN, Double.NaN);
        }
        RandomGenerator random = Seeds.stream(0, "bootstrap");
        Interval spread = Interval.of(DoubleStream.generate(
                        () -> statistic.applyAsDouble(Sample.join(random.ints(byCohort.length, 0, byCohort.length)
                                .mapToObj(c -> byCohort[c])
                                .toArray(double[][]::new))))
                .limit(RESAMPLES)
                .toArray());
        return new Interval(estimate, spread.lower(), spread.upper());
    }
}
