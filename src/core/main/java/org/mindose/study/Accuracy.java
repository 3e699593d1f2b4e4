package org.mindose.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.mindose.numerics.CentralInterval;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;

/**
 * How well one quantity was estimated over some synthetic cohorts. The patients of one cohort share their errors, so
 * the confidence limits come from a bootstrap of whole cohorts. A single cohort gives no such limits, and with fewer
 * than about ten they are too narrow. The bootstrap has no width if every interval holds the truth, so the limits of
 * the coverage are never narrower than Wilson's.
 *
 * @param cohorts the number of cohorts that have this quantity
 * @param count the number of estimates
 * @param error the median absolute error, with its 95% confidence limits
 * @param coverage the share of 95% intervals that hold the truth, with its 95% confidence limits
 * @param width the median width of those intervals
 */
public record Accuracy(
        String quantity, int cohorts, int count, CentralInterval error, CentralInterval coverage, double width) {
    private static final int RESAMPLES = 1000;

    /** Returns the accuracy of each quantity whose name passes a test, sorted by name. */
    static List<Accuracy> of(List<CohortScore> cohorts, Predicate<String> quantities) {
        SortedMap<String, List<List<Recovery>>> byQuantityAndCohort = new TreeMap<>();
        for (CohortScore cohort : cohorts) {
            Map<String, List<Recovery>> byQuantity =
                    cohort.recoveries().stream().collect(Collectors.groupingBy(Recovery::quantity));
            byQuantity.forEach((quantity, recoveries) -> byQuantityAndCohort
                    .computeIfAbsent(quantity, unused -> new ArrayList<>())
                    .add(recoveries));
        }
        return byQuantityAndCohort.entrySet().stream()
                .filter(entry -> quantities.test(entry.getKey()))
                .map(entry -> of(entry.getKey(), entry.getValue()))
                .toList();
    }

    static Accuracy of(String quantity, List<List<Recovery>> byCohort) {
        double[] widths = SampleStatistics.concatenate(values(byCohort, Recovery::width));
        return new Accuracy(
                quantity,
                byCohort.size(),
                widths.length,
                bootstrap(values(byCohort, Recovery::error), SampleStatistics::median),
                coverage(values(byCohort, Recovery::covered)),
                SampleStatistics.median(widths));
    }

    /** Returns the coverage and its limits, given 1 or 0 for each interval of each cohort. */
    private static CentralInterval coverage(double[][] covered) {
        CentralInterval resampled = bootstrap(covered, SampleStatistics::mean);
        if (Double.isNaN(resampled.median())) {
            return resampled;
        }
        double[] all = SampleStatistics.concatenate(covered);
        CentralInterval wilson =
                new Proportion("", Math.round(Arrays.stream(all).sum()), all.length).interval();
        return covered.length < 2
                ? wilson
                : new CentralInterval(
                        wilson.median(),
                        Math.min(wilson.lower(), resampled.lower()),
                        Math.max(wilson.upper(), resampled.upper()));
    }

    private static double[][] values(List<List<Recovery>> byCohort, ToDoubleFunction<Recovery> value) {
        double[][] values = new double[byCohort.size()][];
        for (int c = 0; c < values.length; c++) {
            values[c] = byCohort.get(c).stream().mapToDouble(value).toArray();
        }
        return values;
    }

    /** Returns a statistic of the pooled values, with percentile limits from resampling whole cohorts. */
    private static CentralInterval bootstrap(double[][] byCohort, ToDoubleFunction<double[]> statistic) {
        double estimate = statistic.applyAsDouble(SampleStatistics.concatenate(byCohort));
        if (byCohort.length < 2) {
            return new CentralInterval(estimate, Double.NaN, Double.NaN);
        }
        RandomGenerator random = Seeds.stream(0, "bootstrap");
        double[] statistics = new double[RESAMPLES];
        for (int r = 0; r < RESAMPLES; r++) {
            double[][] resample = random.ints(byCohort.length, 0, byCohort.length)
                    .mapToObj(c -> byCohort[c])
                    .toArray(double[][]::new);
            statistics[r] = statistic.applyAsDouble(SampleStatistics.concatenate(resample));
        }
        CentralInterval limits = CentralInterval.of(statistics);
        return new CentralInterval(estimate, limits.lower(), limits.upper());
    }
}
