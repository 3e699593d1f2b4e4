package org.mindose.study;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mindose.Fixtures;
import org.mindose.api.Clone;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.model.Model;
import org.mindose.model.ShapeSlot;
import org.mindose.numerics.CentralInterval;
import org.mindose.numerics.Seeds;
import org.mindose.screen.ModelScore;
import org.mindose.simulate.Design;
import org.mindose.simulate.DesignVariant;
import org.mindose.simulate.SimulationDistributions;

/** Expected values are worked out by hand, except Wilson's limits, which are R's {@code prop.test(correct = FALSE)}. */
class ScoringTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    private static Recovery dose(double truth, double mean, double lower, double upper) {
        return new Recovery(Recovery.DOSE, "A", truth, mean, lower, upper, 180, Double.NaN);
    }

    private static ModelScore screened(String model, double aic) {
        return new ModelScore(
                model,
                Fixtures.SPACE.named(model).shapeNames(),
                Model.PAPER,
                true,
                7,
                0,
                0,
                false,
                new TreeMap<>(),
                List.of(),
                List.of(new ModelScore.PatientScore("A", 0, aic, 0)));
    }

    @Test
    void dosesAreScoredWithInfinityCapped() {
        Accuracy accuracy = Accuracy.of(
                "min_dose",
                List.of(List.of(
                        dose(20, 23, 15, 30), dose(50, 40, 35, 45), dose(INF, 175, 100, INF), dose(10, 0, 0, 0))));
        // The errors are 3, 10, 5 and 10; the first and third are covered; the widths are 15, 10, 80 and 0.
        assertEquals(7.5, accuracy.error().median());
        assertEquals(0.5, accuracy.coverage().median());
        assertEquals(12.5, accuracy.width());
    }

    /** For n of n, Wilson's lower limit is n / (n + z²). */
    @Test
    void aFullCoverageIsNotCertain() {
        List<Recovery> cohort = Collections.nCopies(5, dose(20, 23, 15, 30));
        assertEquals(
                10 / (10 + 3.841459),
                Accuracy.of("", List.of(cohort, cohort)).coverage().lower(),
                1e-7);
        assertEquals(
                5 / (5 + 3.841459), Accuracy.of("", List.of(cohort)).coverage().lower(), 1e-7);
    }

    /** A quarter of the resamples of two cohorts hold only the first, and a quarter only the second. */
    @Test
    void cohortsThatDisagreeWidenTheLimits() {
        Accuracy accuracy = Accuracy.of(
                "",
                List.of(Collections.nCopies(50, dose(20, 23, 15, 30)), Collections.nCopies(50, dose(50, 40, 35, 45))));
        assertEquals(new CentralInterval(0.5, 0, 1), accuracy.coverage());
        assertEquals(new CentralInterval(6.5, 3, 10), accuracy.error());
    }

    /**
     * In the paper's list, 199 and 217 differ only in Δ of the heterozygous clone, and 172 from 217 only in that of the
     * other.
     */
    @Test
    void modelsThatDifferInAnAbsentCloneAreOneModel() {
        List<ModelScore> screen =
                List.of(screened("217", 30), screened("199", 10), screened("172", 20), screened("1", 40));
        Model truth = Fixtures.SPACE.named("217");
        assertEquals(
                List.of(3, 1, 2),
                Stream.of(Patient.BOTH, List.of(Clone.HOM), List.of(Clone.HET))
                        .map(clones -> new TrueModelRank(truth, screen, clones).amongScreened(ModelScore::aic))
                        .toList());
        assertEquals(
                0, new TrueModelRank(Fixtures.SPACE.named("2"), screen, Patient.BOTH).amongScreened(ModelScore::aic));
    }

    /** With Δ = 0 a clone's stem cells keep their number, whatever their γ. */
    @Test
    void stemCellFractionsCountBothClones() {
        Model model = Fixtures.SPACE.named("1");
        double[] values = {8, 0, 100, 0, 50, 1, 3};
        Patient patient = new Patient("A", Patient.BOTH, List.of(new Dose(0, 90)), List.of());
        assertEquals(
                values[model.eta(Clone.HET)] / 5,
                Recoveries.stemFraction(patient, Clone.HET, 400).applyAsDouble(model, values),
                1e-12);
        assertEquals(
                values[model.eta(Clone.HOM)] / 5,
                Recoveries.stemFraction(patient, Clone.HOM, 0).applyAsDouble(model, values),
                1e-12);
    }

    /** The bounds lie over eight sd away, and 1.2815516 is the standard normal's ninth decile. */
    @Test
    void theQuantilesOfAReciprocalNormalDistributionRise() {
        Model model = Fixtures.SPACE.named("1");
        int days = model.curve(ShapeSlot.GAMMA_HET).first();
        SimulationDistributions distributions = new SimulationDistributions(Map.of(
                SimulationDistributions.key(model, days),
                new SimulationDistributions.SimulatedDistribution(
                        SimulationDistributions.DistributionKind.RECIPROCAL_NORMAL, 0.02, 0.002)));
        assertEquals(1 / (0.02 + 0.002 * 1.2815516), distributions.quantile(model, days, 0.1), 1e-5);
        assertEquals(1 / (0.02 - 0.002 * 1.2815516), distributions.quantile(model, days, 0.9), 1e-5);
    }

    @Test
    void ratesHaveWilsonsInterval() {
        assertEquals(0.4328543, new Proportion("", 13, 20).interval().lower(), 1e-7);
        assertEquals(0.8188082, new Proportion("", 13, 20).interval().upper(), 1e-7);
    }

    @Test
    void uniformRanksPassAndSkewedRanksFail() {
        List<CalibrationReplicate> replicates = IntStream.range(0, 200)
                .mapToObj(r ->
                        new CalibrationReplicate("1", r, true, Map.of("even", r % 100, "skewed", r % 50), Map.of(), 0))
                .toList();
        List<RankUniformity> tests = RankUniformity.of(replicates, CalibrationReplicate::ranks);
        assertEquals(
                List.of(0.0, 200.0),
                tests.stream().map(RankUniformity::chiSquare).toList());
        assertEquals(
                List.of(true, false), tests.stream().map(RankUniformity::passes).toList());
    }

    @Test
    void tiesAreBrokenAtRandom() {
        RandomGenerator random = Seeds.stream(1);
        assertEquals(
                Set.of(1, 2, 3),
                Stream.generate(() -> CalibrationReplicate.rank(new double[] {5, INF, INF}, INF, random))
                        .limit(100)
                        .collect(Collectors.toSet()));
    }

    @Test
    void theIdentifiabilityDesignFollowsThePaper() {
        Design one = new Design(List.of(new Design.PatientSchedule(
                "A", Patient.BOTH, List.of(new Dose(0, 90)), List.of(Fixtures.visit(0, 1, 1, 1, 1)))));
        var counts = DesignVariant.IDENTIFIABILITY.apply(one, Fixtures.OBSERVATIONS, 1).schedules().stream()
                .mapToInt(plan -> plan.visits().size())
                .summaryStatistics();
        assertEquals(List.of(30L, 3, 15), List.of(counts.getCount(), counts.getMin(), counts.getMax()));
        assertEquals(10, counts.getAverage(), 0.1);
    }
}
