package org.mindose.study;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mindose.Fixtures;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.numerics.Seeds;
import org.mindose.simulate.Design;
import org.mindose.simulate.DesignVariant;

/** Expected values are worked out by hand, except Wilson's limits, which are R's {@code prop.test(correct = FALSE)}. */
class ScoringTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    @Test
    void dosesAreScoredWithInfinityCapped() {
        Accuracy accuracy = Accuracy.of(
                "min_dose",
                List.of(List.of(
                        new Recovery("min_dose", "A", 20, 23, 15, 30, 180),
                        new Recovery("min_dose", "B", 50, 40, 35, 45, 180),
                        new Recovery("min_dose", "C", INF, 175, 100, INF, 180),
                        new Recovery("min_dose", "D", 10, 0, 0, 0, 180))));
        // The errors are 3, 10, 5 and 10; A and C are covered; the widths are 15, 10, 80 and 0.
        assertEquals(7.5, accuracy.error().median());
        assertEquals(0.5, accuracy.coverage().median());
        assertEquals(12.5, accuracy.width());
    }

    @Test
    void ratesHaveWilsonsInterval() {
        assertEquals(0.4328543, new Rate("", 13, 20).interval().lower(), 1e-7);
        assertEquals(0.8188082, new Rate("", 13, 20).interval().upper(), 1e-7);
    }

    @Test
    void uniformRanksPassAndPiledRanksFail() {
        List<Calibration> replicates = IntStream.range(0, 200)
                .mapToObj(r -> new Calibration("1", r, true, Map.of("even", r % 100, "piled", r % 50), Map.of(), 0))
                .toList();
        List<Uniformity> tests = Uniformity.of(replicates, Calibration::ranks);
        assertEquals(
                List.of(0.0, 200.0), tests.stream().map(Uniformity::chiSquare).toList());
        assertEquals(
                List.of(true, false), tests.stream().map(Uniformity::passes).toList());
    }

    @Test
    void tiesAreBrokenAtRandom() {
        RandomGenerator random = Seeds.stream(1);
        assertEquals(
                Set.of(1, 2, 3),
                Stream.generate(() -> Calibration.rank(new double[] {5, INF, INF}, INF, random))
                        .limit(100)
                        .collect(Collectors.toSet()));
    }

    @Test
    void theIdentifiabilityDesignFollowsThePaper() {
        Design one = new Design(List.of(
                new Design.Plan("A", Patient.BOTH, List.of(new Dose(0, 90)), List.of(Fixtures.visit(0, 1, 1, 1, 1)))));
        var counts = DesignVariant.IDENTIFIABILITY.apply(one, Fixtures.OBSERVATIONS, 1).plans().stream()
                .mapToInt(plan -> plan.visits().size())
                .summaryStatistics();
        assertEquals(List.of(30L, 3, 15), List.of(counts.getCount(), counts.getMin(), counts.getMax()));
        assertEquals(10, counts.getAverage(), 0.1);
    }
}
