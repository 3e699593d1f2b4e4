package org.mindose.backtest;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.mindose.numerics.Interval;
import org.mindose.numerics.Normal;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;

/**
 * How the forecasts of some hidden visits did. Errors are mean absolute ones in logits, on the visits that the rules could forecast too.
 * Intervals come from resampling patients, whose visits and cuts share their errors.
 *
 * @param cover the share of the visits inside their 95% bands
 * @param worse the share above them
 * @param width their mean width in logits
 */
public record Skill(
        int patients,
        int visits,
        double error,
        Rule lastValue,
        Rule trend,
        Interval cover,
        double worse,
        double width) {
    /** With fewer patients than this, resampling them says too little. */
    private static final int FEWEST_PATIENTS = 5;

    private static final int RESAMPLES = 4000;

    /**
     * A plain rule.
     *
     * @param gain its error less the forecast's, with the sample's own value for a median
     */
    public record Rule(double error, Interval gain) {}

    public static Skill of(List<HiddenVisit> all) {
        List<HiddenVisit> compared =
                all.stream().filter(visit -> !Double.isNaN(visit.lastValue())).toList();
        ToDoubleFunction<HiddenVisit> ours =
                visit -> visit.error(visit.forecast().median());
        Function<ToDoubleFunction<HiddenVisit>, Rule> rule = predicted -> new Rule(
                mean(compared, visit -> visit.error(predicted.applyAsDouble(visit))),
                resampled(compared, visit -> visit.error(predicted.applyAsDouble(visit)) - ours.applyAsDouble(visit)));
        return new Skill(
                (int) all.stream().map(HiddenVisit::patient).distinct().count(),
                all.size(),
                mean(compared, ours),
                rule.apply(HiddenVisit::lastValue),
                rule.apply(HiddenVisit::trend),
                resampled(all, visit -> visit.liesInBand() ? 1 : 0),
                mean(all, visit -> visit.exceedsBand() ? 1 : 0),
                mean(all, HiddenVisit::width));
    }

    private static double mean(List<HiddenVisit> visits, ToDoubleFunction<HiddenVisit> figure) {
        return Sample.mean(visits.stream().mapToDouble(figure).toArray());
    }

    /** Returns a figure's mean and its percentile interval, which is widened for few patients as Hesterberg (2015) does. */
    private static Interval resampled(List<HiddenVisit> visits, ToDoubleFunction<HiddenVisit> figure) {
        List<DoubleSummaryStatistics> patients = List.copyOf(visits.stream()
                .collect(
                        Collectors.groupingBy(HiddenVisit::patient, TreeMap::new, Collectors.summarizingDouble(figure)))
                .values());
        int n = patients.size();
        if (n < FEWEST_PATIENTS) {
            return new Interval(mean(visits, figure), Double.NaN, Double.NaN);
        }
        RandomGenerator random = Seeds.stream(0, "backtest");
        double[] means = new double[RESAMPLES];
        Arrays.setAll(means, unused -> {
            DoubleSummaryStatistics drawn = new DoubleSummaryStatistics();
            IntStream.range(0, n).forEach(i -> drawn.combine(patients.get(random.nextInt(n))));
            return drawn.getAverage();
        });
        Arrays.sort(means);
        double tail = Normal.cdf(
                Math.sqrt(n / (n - 1.0)) * new TDistribution(null, n - 1).inverseCumulativeProbability(0.025));
        return new Interval(mean(visits, figure), Sample.quantile(means, tail), Sample.quantile(means, 1 - tail));
    }
}
