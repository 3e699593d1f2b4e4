package org.mindose.backtest;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.apache.commons.math3.distribution.TDistribution;
import org.mindose.numerics.CentralInterval;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.StandardNormal;

/**
 * The accuracy and the calibration of the forecasts of some hidden visits. The 95% intervals come from a bootstrap of
 * whole patients, because one patient's errors are correlated across visits and cuts.
 *
 * @param error the mean absolute error of the median forecast in logits, over the visits that the simple rules could
 *     forecast too
 * @param lastValue the comparison with the rule that carries the last VAF forward
 * @param trend the comparison with the rule that extrapolates the patient's least-squares line
 * @param cover the share of the visits inside their 95% bands
 * @param worse the share of the visits above their bands
 * @param width the mean width of the bands, in logits
 */
public record ForecastSkill(
        int patients,
        int visits,
        double error,
        RuleComparison lastValue,
        RuleComparison trend,
        CentralInterval cover,
        double worse,
        double width) {
    /** With fewer patients than this, the bootstrap is unreliable and the limits of the intervals are NaN. */
    private static final int MIN_PATIENTS = 5;

    private static final int RESAMPLES = 4000;

    /**
     * The comparison of a simple forecasting rule with the models.
     *
     * @param error the rule's mean absolute error, in logits
     * @param gain the rule's error minus the models' error, so a positive gain favours the models. The interval's
     *     median holds the observed difference.
     */
    public record RuleComparison(double error, CentralInterval gain) {}

    public static ForecastSkill of(List<HiddenVisit> all) {
        List<HiddenVisit> compared =
                all.stream().filter(visit -> !Double.isNaN(visit.lastValue())).toList();

        return new ForecastSkill(
                (int) all.stream().map(HiddenVisit::patient).distinct().count(),
                all.size(),
                mean(compared, ForecastSkill::modelError),
                compare(compared, HiddenVisit::lastValue),
                compare(compared, HiddenVisit::trend),
                bootstrapInterval(all, visit -> visit.liesInBand() ? 1 : 0),
                mean(all, visit -> visit.exceedsBand() ? 1 : 0),
                mean(all, HiddenVisit::width));
    }

    private static double modelError(HiddenVisit visit) {
        return visit.error(visit.forecast().median());
    }

    private static RuleComparison compare(List<HiddenVisit> visits, ToDoubleFunction<HiddenVisit> ruleForecast) {
        ToDoubleFunction<HiddenVisit> ruleError = visit -> visit.error(ruleForecast.applyAsDouble(visit));
        return new RuleComparison(
                mean(visits, ruleError),
                bootstrapInterval(visits, visit -> ruleError.applyAsDouble(visit) - modelError(visit)));
    }

    private static double mean(List<HiddenVisit> visits, ToDoubleFunction<HiddenVisit> statistic) {
        return SampleStatistics.mean(visits.stream().mapToDouble(statistic).toArray());
    }

    /**
     * Returns the mean of a statistic with its expanded percentile interval, which is wider for few patients
     * (Hesterberg 2015, The American Statistician 69).
     */
    private static CentralInterval bootstrapInterval(
            List<HiddenVisit> visits, ToDoubleFunction<HiddenVisit> statistic) {
        List<DoubleSummaryStatistics> patients = List.copyOf(visits.stream()
                .collect(Collectors.groupingBy(
                        HiddenVisit::patient, TreeMap::new, Collectors.summarizingDouble(statistic)))
                .values());
        int n = patients.size();
        if (n < MIN_PATIENTS) {
            return new CentralInterval(mean(visits, statistic), Double.NaN, Double.NaN);
        }
        RandomGenerator random = Seeds.stream(0, "backtest");
        double[] means = new double[RESAMPLES];
        for (int r = 0; r < RESAMPLES; r++) {
            DoubleSummaryStatistics resample = new DoubleSummaryStatistics();
            for (int i = 0; i < n; i++) {
                resample.combine(patients.get(random.nextInt(n)));
            }
            means[r] = resample.getAverage();
        }
        Arrays.sort(means);
        double tail = StandardNormal.cdf(
                Math.sqrt(n / (n - 1.0)) * new TDistribution(null, n - 1).inverseCumulativeProbability(0.025));
        return new CentralInterval(
                mean(visits, statistic),
                SampleStatistics.quantile(means, tail),
                SampleStatistics.quantile(means, 1 - tail));
    }
}
