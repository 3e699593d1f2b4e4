package org.mindose.forecast;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mindose.Fixtures;
import org.mindose.api.Clone;
import org.mindose.api.Fraction;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.model.Model;
import org.mindose.model.Trajectory;
import org.mindose.numerics.Seeds;

/** Checks the search for plans against an exhaustive search, and on cases that could mislead it. */
class PlanSearchTest {
    private static final Patient PATIENT =
            new Patient("A", List.of(Clone.HOM), List.of(new Dose(0, 90)), List.of(Fixtures.visit(100, 0.3, 18, 0, 2)));
    private static final int PERIODS = 5;
    private static final double DAY = 100 + (PERIODS + 3) * 91 + 20;
    private static final PlanSearch.SearchSettings SETTINGS = new PlanSearch.SearchSettings(
            List.of(new Dose(0, 45), new Dose(0, 90), new Dose(0, 180)), 0.9, new PlanLimits(90, 0, 0));

    /** Matches a plan whose dose changes by more than one step, directly or across a pause. */
    private static final String MORE_THAN_ONE_STEP = ".*(10*3|30*1).*";

    /** A regular expression for each kind of plan. A period is one digit: 0 for a pause, and 1 to 3 for the doses. */
    private static final Map<String, String> KINDS = Map.of(
            "constant", "([123])\\1*",
            "step-down", "3+2+1*|3+1+|2+1+",
            "stop-and-go", "(1*|2*|3*)0+(1*|2*|3*)|([123])(0\\3[0]\\3|00\\3[0])");

    /** Returns draws of two models. In the second, the dose also brings stem cells out of quiescence. */
    private static PatientDraws draws(long seed, double size) {
        RandomGenerator random = Seeds.stream(seed);
        Map<String, Double> centres = Map.of(
                "k_m",
                8.0,
                "eta_hom",
                size,
                "delta_hom_baseline",
                0.2,
                "delta_hom_steepness",
                4.0,
                "gamma_hom_days",
                50.0,
                "gamma_hom_slope",
                0.07);
        List<PatientDraws.Draw> draws = new ArrayList<>();
        for (String name : List.of("217", "223")) {
            Model model = Fixtures.SPACE.named(name);
            for (int t = 0; t < 50; t++) {
                double[] values = new double[model.size()];
                Arrays.setAll(values, k -> centres.getOrDefault(model.valueName(k), 0.0) * random.nextDouble(0.7, 1.3));
                draws.add(new PatientDraws.Draw(model, values, new double[0]));
            }
        }
        return new PatientDraws(PATIENT, Fixtures.FIXED, draws);
    }

    private record TriedPlan(String digits, double total, double pGoal) {}

    /** Tries every plan of every kind on every draw, with none of the search's code. */
    private static List<TriedPlan> exhaustive(PatientDraws draws, double level) {
        int sequences = 1 << (2 * PERIODS);
        List<TriedPlan> all = new ArrayList<>();
        for (int code = 0; code < sequences; code++) {
            // The added leading digit keeps the leading zeros.
            String digits = Integer.toString(sequences + code, 4).substring(1);
            if (KINDS.values().stream().anyMatch(digits::matches)) {
                all.add(tryPlan(digits, draws, level));
            }
        }
        return all;
    }

    private static TriedPlan tryPlan(String digits, PatientDraws draws, double level) {
        double[] weekly = {0, 45, 90, 180};
        List<Dose> doses = new ArrayList<>(PATIENT.doses());
        for (int period = 0; period < PERIODS; period++) {
            doses.add(new Dose(100 + 91 * period, weekly[digits.charAt(period) - '0']));
        }
        Patient treated = new Patient("A", PATIENT.clones(), doses, List.of());
        double[] days =
                IntStream.rangeClosed(0, 9).mapToDouble(i -> DAY + 20 * i).toArray();
        int reached = 0;
        for (PatientDraws.Draw draw : draws.draws()) {
            Trajectory course = new Trajectory(draw.model(), treated, days).solveValues(draw.values());
            if (IntStream.range(0, days.length).allMatch(s -> course.at(s).get(Fraction.VAF) < level)) {
                reached++;
            }
        }
        double total = IntStream.range(100, (int) DAY + 180)
                        .mapToDouble(treated::doseOn)
                        .sum()
                / 7;
        return new TriedPlan(digits, total, (double) reached / draws.size());
    }

    private static String digits(double[] plan) {
        return Arrays.stream(plan)
                .mapToObj(dose -> Integer.toString((int) dose))
                .collect(Collectors.joining());
    }

    private static Projection.Goal goal(double level) {
        return Projection.Goal.reach(level, DAY, 0.05);
    }

    @Test
    void eachKindHoldsEachOfItsPlansOnce() {
        for (PlanKind kind : PlanKind.values()) {
            assertEquals(
                    exhaustive(new PatientDraws(PATIENT, Fixtures.FIXED, List.of()), 0).stream()
                            .map(TriedPlan::digits)
                            .filter(digits -> digits.matches(KINDS.get(kind.label())))
                            .toList(),
                    kind.plans(new double[] {1, 2, 3}, PERIODS).stream()
                            .map(PlanSearchTest::digits)
                            .sorted()
                            .toList());
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.02, 0.04, 0.08, 0.16, 0.32})
    void findsWhatAnExhaustiveSearchFinds(double level) {
        PatientDraws draws = draws(1, 0.1);
        List<TriedPlan> all = exhaustive(draws, level).stream()
                .filter(plan -> !plan.digits.matches(MORE_THAN_ONE_STEP))
                .toList();
        List<BestPlan> found = new PlanSearch(draws, draws, goal(level), SETTINGS).run();
        for (String kind : KINDS.keySet()) {
            assertEquals(
                    all.stream()
                            .filter(plan -> plan.digits.matches(KINDS.get(kind)) && plan.pGoal >= 0.9)
                            .map(TriedPlan::total)
                            .min(Comparator.naturalOrder()),
                    found.stream()
                            .filter(plan -> plan.name().equals(kind))
                            .map(BestPlan::totalDose)
                            .findFirst(),
                    kind);
        }
        for (BestPlan plan : found) {
            Projection projection = Projection.of(draws, "", plan.doses(), goal(level));
            assertEquals(plan.totalDose(), projection.totalDose(), 1e-5);
            assertEquals(plan.reachesGoal(), projection.pGoal() >= 0.9);
            if (!plan.reachesGoal()) {
                assertEquals(
                        all.stream()
                                .filter(tried -> tried.digits.matches(KINDS.get("constant")))
                                .mapToDouble(TriedPlan::pGoal)
                                .max()
                                .orElseThrow(),
                        projection.pGoal());
            }
        }
    }

    @Test
    void aPlanThatOtherDrawsDoNotValidateIsNotOffered() {
        PatientDraws easy = draws(1, 0.001);
        assertTrue(new PlanSearch(easy, easy, goal(0.05), SETTINGS).run().get(0).reachesGoal());
        assertEquals(
                List.of(BestPlan.CLOSEST),
                new PlanSearch(easy, draws(2, 20), goal(0.05), SETTINGS)
                        .run().stream().map(BestPlan::name).toList());
    }

    @Test
    void theDipAfterAStopIsNoResponse() {
        PatientDraws one =
                new PatientDraws(PATIENT, Fixtures.FIXED, draws(1, 0.1).draws().subList(0, 1));
        List<Dose> stop = List.of(new Dose(100, 45), new Dose(DAY - 12, 0));
        double dip = Projection.of(one, "", stop, goal(0)).finalVaf().median();
        Projection stopped = Projection.of(one, "", stop, goal(1.05 * dip));
        assertEquals(List.of(1.0, 0.0), List.of(stopped.pBelow(), stopped.pGoal()));
    }

    /**
     * On 45 µg/week this draw ends just above the level, and a stop a year before the goal's day would take it under.
     */
    @Test
    void noPlanGainsByAStop() {
        double[] values = draws(1, 0.1).draws().get(99).values().clone();
        Model model = Fixtures.SPACE.named("223");
        for (int k = 0; k < values.length; k++) {
            values[k] = model.valueName(k).startsWith("delta_hom") ? 1e-3 : values[k];
        }
        PatientDraws one =
                new PatientDraws(PATIENT, Fixtures.FIXED, List.of(new PatientDraws.Draw(model, values, new double[0])));
        double kept = Projection.of(one, "", List.of(new Dose(100, 45)), goal(0))
                .finalVaf()
                .median();
        Projection.Goal goal = goal(0.95 * kept);
        assertEquals(
                1,
                Projection.of(one, "", List.of(new Dose(100, 45), new Dose(464, 0)), goal)
                        .pGoal());
        PlanSearch.SearchSettings settings =
                new PlanSearch.SearchSettings(List.of(new Dose(0, 45)), 0.9, new PlanLimits(45, 45, 0));
        assertEquals(
                List.of(List.of(new Dose(100, 45))),
                new PlanSearch(one, one, goal, settings)
                        .run().stream().map(BestPlan::doses).toList());
    }

    /** The expected total is 14 days of 90 µg/week, nothing during the pause, and the plan's dose from day 400. */
    @Test
    void aPlanKeepsTheDosesRecordedAfterTheLastVisit() {
        List<Dose> recorded = List.of(new Dose(0, 90), new Dose(114, 0), new Dose(400, 45));
        PatientDraws paused = new PatientDraws(
                PATIENT.withDoses(recorded), Fixtures.FIXED, draws(1, 0.1).draws());
        Projection full = Projection.of(paused, "", List.of(new Dose(100, 135), new Dose(200, 180)), goal(0.1));
        assertEquals(List.of(new Dose(0, 90), new Dose(114, 0), new Dose(400, 180)), full.doses());
        assertEquals((14 * 90 + (DAY + 180 - 400) * 180) / 7, full.totalDose(), 1e-5);
        for (BestPlan plan : new PlanSearch(paused, paused, goal(0.3), SETTINGS).run()) {
            Projection kept = Projection.of(paused, "", plan.doses(), goal(0.3));
            assertEquals(400, plan.doses().get(0).day());
            assertEquals(List.of(plan.reachesGoal(), plan.totalDose()), List.of(kept.pGoal() >= 0.9, kept.totalDose()));
        }
    }

    @Test
    void noDrawIsUsedForBothSearchAndValidation() {
        Model model = Fixtures.SPACE.named("199");
        PatientDraws draws = NewPatientForecast.of(
                        List.of(Fixtures.priorPopulation(model, 50, Seeds.stream(1))),
                        new double[] {1},
                        PATIENT,
                        Fixtures.FIXED,
                        1)
                .draws();
        Function<PatientDraws, Set<Double>> sizes = part -> part.draws().stream()
                .map(draw -> draw.values()[model.eta(Clone.HOM)])
                .collect(Collectors.toSet());
        Set<Double> both = sizes.apply(draws.searchDraws());
        assertTrue(both.size() > 100);
        both.retainAll(sizes.apply(draws.validationDraws()));
        assertTrue(both.size() <= 1, "only the draw at the border may repeat");
    }
}
