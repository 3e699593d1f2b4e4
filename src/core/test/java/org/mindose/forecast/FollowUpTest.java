package org.mindose.forecast;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mindose.Fixtures;
import org.mindose.api.Measurement;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.dose.PopulationPosterior;
import org.mindose.numerics.CentralInterval;
import org.mindose.numerics.Seeds;

/** Tests the predictive bands of new VAFs, and the alerts that they raise. */
class FollowUpTest {
    private static FollowUp.Alert alert(double... ranks) {
        return new FollowUp(Arrays.stream(ranks)
                        .mapToObj(rank -> new FollowUp.VafCheck(
                                new MeasuredVaf(0, rank, false), new CentralInterval(0.5, 0.025, 0.975), rank))
                        .toList())
                .alert();
    }

    @Test
    void oneVafOutsideItsBandOrARunOfThreeRaisesAnAlert() {
        assertEquals(
                List.of("rising", "falling", "rising", "falling", "none", "none", "none", "none"),
                Stream.of(
                                alert(0.5, 0.98),
                                alert(0.9, 0.9, 0.02),
                                alert(0.81, 0.9, 0.85),
                                alert(0.1, 0.19, 0.1),
                                alert(0.9, 0.9),
                                alert(0.9, 0.7, 0.97),
                                alert(0.99, 0.5),
                                alert())
                        .map(FollowUp.Alert::label)
                        .toList());
    }

    /** The expected band comes from the Markov chains, which {@link NewPatientFitTest} checks by importance sampling. */
    @Test
    void theBandIsThatOfAForecastFromTheEarlierVisitsAlone() {
        List<PopulationPosterior> populations =
                List.of(Fixtures.priorPopulation(Fixtures.DRIFT, 1000, Seeds.stream(1)));
        double[] weights = {1};
        Patient earlier = Fixtures.vafAlone("A", 0.6, 0.4, 0.25);
        CentralInterval expected = NewPatientForecast.of(populations, weights, earlier, Fixtures.FIXED, 1)
                .draws()
                .measurementBand(earlier, new double[] {1200})
                .orElseThrow()
                .intervals()
                .get(0);
        for (double newest : new double[] {0.15, 0.7}) {
            FollowUp found = FollowUp.of(
                            populations, weights, Fixtures.vafAlone("A", 0.6, 0.4, 0.25, newest), Fixtures.FIXED, 1)
                    .followUp();
            CentralInterval band = found.newest().orElseThrow().band();
            assertArrayEquals(
                    new double[] {expected.lower(), expected.median(), expected.upper()},
                    new double[] {band.lower(), band.median(), band.upper()},
                    (expected.upper() - expected.lower()) / 8);
            assertEquals(newest > 0.5 ? FollowUp.Alert.RISING : FollowUp.Alert.NONE, found.alert());
        }
    }

    /** A forecast that included the first high VAF would expect the repeats, and so would never confirm the rise. */
    @ParameterizedTest
    @CsvSource({"1, 0.7, RISING, true", "4, 0.7, RISING, true", "1, 0.15, NONE, false", "0, 0, RISING, false"})
    void aRepeatIsJudgedAgainstTheVisitsBeforeTheRise(
            int repeats, double vaf, FollowUp.Alert alert, boolean confirmed) {
        Patient risen = Fixtures.vafAlone("A", 0.6, 0.4, 0.25, 0.7);
        List<Visit> visits = new ArrayList<>(risen.visits());
        IntStream.rangeClosed(1, repeats)
                .forEach(r -> visits.add(new Visit(1200 + 14 * r, Measurement.of(Map.of("vaf", vaf)))));
        FollowUp found = FollowUp.of(
                        List.of(Fixtures.priorPopulation(Fixtures.DRIFT, 1000, Seeds.stream(1))),
                        new double[] {1},
                        risen.withVisits(visits),
                        Fixtures.FIXED,
                        1)
                .followUp();
        assertEquals(List.of(alert, confirmed), List.of(found.alert(), found.isConfirmed()));
    }
}
