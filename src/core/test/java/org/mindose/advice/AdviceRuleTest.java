package org.mindose.advice;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mindose.Fixtures;
import org.mindose.api.Measurement;
import org.mindose.cohort.DailyDose;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.forecast.FollowUp;
import org.mindose.forecast.MeasuredVaf;
import org.mindose.forecast.Projection;
import org.mindose.numerics.CentralInterval;
import org.mindose.numerics.Seeds;

/**
 * Tests the safety properties of the rule on generated patients. Their forecasts and alerts are random, so the
 * properties hold under any population. Each property is computed here from the patient's rows, without
 * {@link PatientHistory}.
 */
class AdviceRuleTest {
    /** Each product's largest injection in µg, from the labels that data/products.csv cites. */
    private static final Map<String, Double> LARGEST_INJECTION =
            Map.of("", 180.0, "pegasys", 180.0, "besremi", 500.0, "pegintron", 150.0);

    private static final List<Dose> DOSES = List.of(
            new Dose(0, 0),
            new Dose(0, 11.25, "pegasys", 28),
            new Dose(0, 24.5),
            new Dose(0, 90),
            new Dose(0, 90, "pegasys", 7),
            new Dose(0, 90, "pegasys", 14),
            new Dose(0, 180, "pegasys", 7),
            new Dose(0, 135, "pegasys", 14),
            new Dose(0, 112.5, "besremi", 28),
            new Dose(0, 250, "besremi", 14),
            new Dose(0, 50, "pegintron", 7));

    private static final List<GeneratedCase> CASES = IntStream.range(0, 20_000)
            .mapToObj(seed -> generate(Seeds.stream(seed)))
            .toList();

    private record GeneratedCase(
            Patient patient,
            List<MeasuredVaf> vafs,
            double today,
            FollowUp followUp,
            boolean reliable,
            double ceiling,
            Advice advice) {
        MeasuredVaf newest() {
            return vafs.get(vafs.size() - 1);
        }

        /** Allows another product in the first 31 days, since a baseline VAF may precede the switch. */
        boolean tookOnlyPresentProductSince(double start) {
            String product = advice.present().product();
            return IntStream.rangeClosed((int) start, (int) today)
                    .allMatch(day -> patient.otherDoseOn(DailyDose.RUXOLITINIB, day) == 0
                            && (day < start + 31
                                    || patient.doseOn(day) == 0
                                    || patient.inForce(day).product().equals(product)));
        }
    }

    private static GeneratedCase generate(RandomGenerator random) {
        List<Dose> doses = new ArrayList<>();
        List<MeasuredVaf> vafs = new ArrayList<>();
        List<DailyDose> ruxolitinib = new ArrayList<>();
        double logOdds = random.nextGaussian();
        double slope = random.nextDouble(-1.5, 0.5);
        double day = 0;
        int visits = random.nextInt(9);
        for (int row = 0; row < visits + 2; row++) {
            if (row == 0 || random.nextDouble() < 0.15) {
                Dose dose = DOSES.get(random.nextInt(DOSES.size()));
                doses.add(dose.withDayAndWeekly(day, dose.weekly()));
            }
            if (random.nextDouble() < 0.04) {
                ruxolitinib.add(new DailyDose(day, 20 * random.nextInt(2)));
            }
            if (row < visits && random.nextDouble() < 0.9) {
                double vaf = 1 / (1 + Math.exp(-logOdds));
                vafs.add(new MeasuredVaf(day, Math.max(0.002, vaf), vaf < 0.002));
            }
            logOdds += slope + 0.3 * random.nextGaussian();
            day += random.nextInt(14, 400);
        }
        Patient patient = new Patient(
                        "A",
                        Patient.BOTH,
                        doses,
                        vafs.stream()
                                .map(vaf -> new Visit(vaf.day(), Measurement.of(Map.of("vaf", vaf.vaf()))))
                                .toList())
                .withOtherDrugs(Map.of(DailyDose.RUXOLITINIB, ruxolitinib));
        double today = patient.lastDay() + (random.nextDouble() < 0.2 ? random.nextInt(400) : 0);
        FollowUp followUp = new FollowUp(vafs.stream()
                .map(vaf -> new FollowUp.VafCheck(
                        vaf, new CentralInterval(0, 0, 0), vaf.belowLimit() ? 0.5 : random.nextDouble(0, 1.1)))
                .toList());
        boolean reliable = random.nextDouble() < 0.9;
        double ceiling = random.nextDouble() < 0.2 ? 90 : 250;
        Map<Dose, ForecastSummary> prospects = new HashMap<>();
        Advice advice = advise(
                patient,
                vafs,
                today,
                followUp,
                reliable,
                ceiling,
                dose -> prospects.computeIfAbsent(
                        dose,
                        unused -> new ForecastSummary(
                                Math.sqrt(random.nextDouble()),
                                random.nextDouble(),
                                random.nextBoolean(),
                                patient.lastDay() + 182)));
        return new GeneratedCase(patient, vafs, today, followUp, reliable, ceiling, advice);
    }

    private static Advice advise(
            Patient patient,
            List<MeasuredVaf> vafs,
            double today,
            FollowUp followUp,
            boolean reliable,
            double ceiling,
            Function<Dose, ForecastSummary> forecast) {
        Dose present = patient.inForce(today);
        return new AdviceRule(
                        new PatientHistory(patient, vafs, today),
                        followUp,
                        Projection.Goal.of(vafs, 0.1, today + 1095, 0.05),
                        CandidateDoses.of(present, Product.named(present.product(), Products.ALL), ceiling),
                        reliable,
                        forecast)
                .advice();
    }

    private static double odds(MeasuredVaf measured) {
        return measured.vaf() / (1 - measured.vaf());
    }

    private static List<GeneratedCase> casesWith(Action... actions) {
        List<GeneratedCase> matching = CASES.stream()
                .filter(example -> List.of(actions).contains(example.advice.action()))
                .toList();
        assertTrue(matching.size() > 100, "only " + matching.size());
        return matching;
    }

    @Test
    void everyReasonIsReached() {
        assertEquals(
                Set.of(Reason.values()),
                CASES.stream().map(example -> example.advice.reason()).collect(Collectors.toSet()));
    }

    @Test
    void aChangeIsOneStepWithinTheLabelAndTheCeiling() {
        for (GeneratedCase example : casesWith(Action.RAISE, Action.LOWER, Action.RESTART)) {
            Dose dose = example.advice.dose();
            double ratio = dose.weekly() / example.patient.doseOn(example.today);
            assertTrue(
                    dose.roundedInjection() <= LARGEST_INJECTION.get(dose.product())
                            && dose.weekly() <= example.ceiling,
                    example::toString);
            assertTrue(
                    Product.named(dose.product(), Products.ALL).injections().contains(dose.roundedInjection()),
                    example::toString);
            assertTrue(
                    switch (example.advice.action()) {
                        case RAISE -> ratio > 1 && ratio <= 2.001;
                        case LOWER -> ratio < 1 && ratio >= 0.499;
                        default -> Double.isInfinite(ratio);
                    },
                    example::toString);
        }
    }

    @Test
    void anyOtherActionLeavesTheDoseAndStayingIsWithinTheLabel() {
        for (GeneratedCase example : casesWith(Action.STAY, Action.MEASURE, Action.NONE)) {
            Dose dose = example.advice.dose();
            assertEquals(
                    List.of(example.patient.doseOn(example.today), example.advice.pGoalStay()),
                    List.of(dose.weekly(), example.advice.pGoal()));
            assertTrue(example.advice.nextSample() >= example.today, example::toString);
            assertTrue(
                    example.advice.action() != Action.STAY
                            || dose.weekly() == 0
                            || dose.roundedInjection() <= LARGEST_INJECTION.get(dose.product()),
                    example::toString);
        }
    }

    @Test
    void noDoseChangesWithoutARecentVafThatWasTakenWellIntoIt() {
        for (GeneratedCase example : casesWith(Action.RAISE, Action.LOWER, Action.RESTART, Action.PAUSE)) {
            double sampled = example.newest().day();
            assertTrue(example.vafs.size() > 1 && example.today - sampled <= 183, example::toString);
            for (double day = sampled - 84; day <= example.today; day++) {
                assertEquals(example.patient.doseOn(example.today), example.patient.doseOn(day), example::toString);
            }
        }
    }

    @Test
    void aReductionNeedsAFallOnThisProductAloneNoRiseAndALikelyGoal() {
        for (GeneratedCase example : casesWith(Action.LOWER, Action.PAUSE)) {
            MeasuredVaf newest = example.newest();

            assertTrue(
                    example.vafs.stream()
                            .filter(earlier -> odds(earlier) >= 1.5 * odds(newest))
                            .anyMatch(earlier -> example.tookOnlyPresentProductSince(earlier.day())),
                    example::toString);
            assertTrue(
                    (newest.vaf() < 0.1 || example.advice.dose().weekly() >= 35)
                            && odds(newest) < 1.5 * odds(example.vafs.get(example.vafs.size() - 2)),
                    example::toString);
            assertTrue(example.reliable && example.followUp.alert() != FollowUp.Alert.RISING, example::toString);
            assertTrue(
                    example.advice.pGoal() >= 0.8 && example.advice.pGoal() >= example.advice.pGoalStay() - 0.05,
                    example::toString);
        }
    }

    /**
     * The patient takes 45 µg/week. Each row gives the newest VAF, and the probability of the goal after a step down,
     * without a change and after a step up.
     */
    @ParameterizedTest
    @CsvSource({
        "0.05, 0.88, 0.91, 0.97, LOWER",
        "0.05, 0.84, 0.91, 0.97, STAY",
        "0.05, 0.78, 0.80, 0.86, STAY",
        "0.05, 0.30, 0.40, 0.95, RAISE",
        "0.2, 0.97, 0.98, 0.99, STAY",
        "0.2, 0.30, 0.50, 0.94, STAY",
        "0.2, 0.30, 0.50, 0.96, RAISE"
    })
    void theDoseStaysUnlessAStepIsClearlyBetter(double newest, double down, double stay, double up, Action expected) {
        Patient patient = Fixtures.vafAlone("A", 0.6, 0.3, newest).withDoses(List.of(new Dose(0, 45)));
        Map<Double, Double> pGoalByDose = Map.of(22.5, down, 45.0, stay, 90.0, up);
        Advice advice = advise(
                patient,
                MeasuredVaf.of(Fixtures.FIXED, patient),
                patient.lastDay(),
                new FollowUp(List.of()),
                true,
                180,
                dose -> new ForecastSummary(pGoalByDose.get(dose.weekly()), 0.3, true, 0));
        assertEquals(expected, advice.action());
    }
}
