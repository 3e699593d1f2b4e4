package org.mindose.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.mindose.api.Fractions;
import org.mindose.api.Measurement;
import org.mindose.api.ObservationModel;
import org.mindose.plugins.LogitVaf;

/** The expected values come from Commons Math's t distribution. */
class LogitVafTest {
    private static final double[] NOISE = {0.1, 5};
    private static final TDistribution STUDENT_T = new TDistribution(5);

    private static Measurement vaf(double value) {
        return Measurement.of(Map.of("vaf", value));
    }

    private static double logit(double vaf) {
        return Math.log(vaf / (1 - vaf));
    }

    @Test
    void aValueHasTheDensityOfItsLogOddsWidenedByItsOwnRounding() {
        ObservationModel model = new LogitVaf()
                .forTable(Stream.of(0.49, 0.32, 0.01, 0.007)
                        .map(LogitVafTest::vaf)
                        .toList());
        Map.of(0.32, 0.005, 0.01, 0.005, 0.007, 0.0005).forEach((value, roundingError) -> {
            double slope = value * (1 - value);
            double scale = Math.sqrt(0.04 + Math.pow(roundingError / slope, 2) / 3);
            assertEquals(
                    STUDENT_T.logDensity((logit(value) - logit(0.02)) / scale) - Math.log(scale * slope),
                    model.likelihood(vaf(value)).log(Fractions.of(0.02, 0, 0), NOISE),
                    1e-9);
        });
    }

    @Test
    void aZeroIsUnderTheTablesLeastValue() {
        ObservationModel model = new LogitVaf().forTable(List.of(vaf(0.3), vaf(0), vaf(0.002)));
        assertEquals(
                Math.log(STUDENT_T.cumulativeProbability((logit(0.002) - logit(0.003)) / 0.2)),
                model.likelihood(vaf(0)).log(Fractions.of(0.003, 0, 0), NOISE),
                1e-9);
    }
}
