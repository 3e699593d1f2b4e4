package org.mindose.backtest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mindose.notice.WarningCode;
import org.mindose.numerics.CentralInterval;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;

/** Tests the errors of a backtest and their bootstrap intervals. */
class ForecastSkillTest {
    private static double vaf(double logit) {
        return 1 / (1 + Math.exp(-logit));
    }

    /** Returns a visit whose VAF has a logit of -2, given the errors in logits of its forecast and of the two rules. */
    private static HiddenVisit visit(int patient, double forecast, double lastValue, double trend) {
        return new HiddenVisit(
                "P" + patient,
                500,
                100,
                vaf(-2),
                false,
                new CentralInterval(vaf(forecast - 2), vaf(forecast - 3), vaf(forecast - 1)),
                vaf(lastValue - 2),
                vaf(trend - 2));
    }

    /** The reference is Student's interval for the mean of the patients' gains. */
    @Test
    void resamplesPatientsAndNotTheirVisits() {
        RandomGenerator random = Seeds.stream(1);
        double[] gains = DoubleStream.generate(() -> 0.3 * random.nextGaussian())
                .limit(30)
                .toArray();
        ForecastSkill skill = ForecastSkill.of(IntStream.range(0, 300)
                .mapToObj(v -> visit(v % 30, 1.5, 1.5 + gains[v % 30], -2.5))
                .toList());
        double halfWidth = 2.045 * Math.sqrt(SampleStatistics.variance(gains) / 30);
        assertEquals(
                SampleStatistics.mean(gains) - halfWidth,
                skill.lastValue().gain().lower(),
                0.1 * halfWidth);
        assertEquals(
                SampleStatistics.mean(gains) + halfWidth,
                skill.lastValue().gain().upper(),
                0.1 * halfWidth);
        assertEquals(1, skill.trend().gain().lower(), 1e-9);
        assertEquals(
                List.of(30, 300, 0.0),
                List.of(skill.patients(), skill.visits(), skill.cover().median()));
        assertEquals(
                WarningCode.POOR_BACKTEST,
                new Backtest(List.of(400.0), true, skill).warnings().get(0).code());
    }

    @Test
    void fewPatientsProveNothingEitherWay() {
        for (double forecast : new double[] {0, 3}) {
            Backtest few = new Backtest(
                    List.of(400.0),
                    true,
                    ForecastSkill.of(IntStream.range(0, 40)
                            .mapToObj(v -> visit(v % 4, forecast, 1, 1))
                            .toList()));
            assertFalse(few.beatsRules());
            assertEquals(List.of(), few.warnings());
        }
    }

    @Test
    void aValueUnderALimitIsMetByAnyLowerForecast() {
        HiddenVisit low = new HiddenVisit("A", 500, 100, 0.01, true, new CentralInterval(0, 0, 0), 0.1, 0.1);
        assertEquals(0, low.error(0));
        assertEquals(Math.log(0.1 / 0.9 * 0.995 / 0.005), low.error(0.1), 1e-12);
        assertTrue(low.liesInBand());
    }
}
