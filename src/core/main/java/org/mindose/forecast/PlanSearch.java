package org.mindose.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.mindose.api.Fraction;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.forecast.PatientDraws.Draw;
import org.mindose.forecast.PlanSpace.CandidatePlan;
import org.mindose.notice.Numbers;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;

/**
 * Finds the plan of each {@link PlanKind} that reaches a goal with the least interferon. More interferon need not lower
 * the VAF, so the search assumes no monotonicity. It tries the plans in order of their total dose, and rejects each as
 * soon as too many draws have missed the goal.
 *
 * <p>The first plan that passes may owe that to Monte Carlo error, so it is validated on other draws. If it fails
 * there, the search continues with a higher threshold. A pause or a reduction can lower the VAF for a while without any
 * lasting benefit, so a plan must also pass with its pauses and reductions removed.
 */
public final class PlanSearch {
    /**
     * How far the threshold lies above the required probability, in standard errors, after 0, 1, 2 and 3 failed
     * validations. A fourth failure ends the search for that kind of plan.
     */
    private static final double[] MARGINS = {0, 1, 2, 4};
    /** A plan is rejected early if an acceptable plan would fail so many draws with a probability under exp(−14). */
    private static final double EARLY_REJECTION_EXPONENT = 14;

    /** The days for which the VAF shows a transient change after a stop. */
    private static final double TRANSIENT_DAYS = 30;

    /** The number of days within a pause on which the VAF is computed. */
    private static final int PAUSE_POINTS = 8;
    /** The quantile of the peak VAF in a pause at which treatment should restart. */
    private static final double RESTART_QUANTILE = 0.95;

    private final Patient patient;
    private final List<Draw> searchDraws;
    private final List<Draw> validationDraws;
    private final Projection.Goal goal;
    private final double[] holdDays;
    private final PlanSpace space;
    private final double confidence;
    private final double ceiling;

    /**
     * The cached results of {@link #passesWithoutReductions}, since many plans are the same without their reductions.
     */
    private final Map<List<Dose>, Boolean> passesByDoses = new HashMap<>();

    /**
     * The settings of a search.
     *
     * @param levels the doses that can be given. They are sorted, and of two with the same weekly dose the first is
     *     kept.
     * @param confidence the probability with which a plan must reach the goal
     */
    public record SearchSettings(List<Dose> levels, double confidence, PlanLimits limits) {

        public static final double DEFAULT_CONFIDENCE = 0.9;
        public static final int MAX_LEVELS = 10;

        public SearchSettings {
            Map<Double, Dose> byWeekly = new TreeMap<>();
            levels.forEach(level -> byWeekly.putIfAbsent(level.weekly(), level));
            levels = List.copyOf(byWeekly.values());
        }
    }

    /**
     * How a plan did on some draws.
     *
     * @param successes the number of draws that reached the goal
     * @param sumOfLogPeaks the sum over the draws of the logarithm of the highest VAF on the goal's days
     */
    private record GoalResult(CandidatePlan candidate, long successes, double sumOfLogPeaks) {}

    public PlanSearch(PatientDraws search, PatientDraws validation, Projection.Goal goal, SearchSettings settings) {
        patient = search.patient();
        this.searchDraws = shuffled(search.draws());
        this.validationDraws = validation.draws();
        this.goal = goal;
        holdDays = goal.holdDays();
        space = new PlanSpace(settings.levels, settings.limits, patient.recordEnd(), goal);
        confidence = settings.confidence;
        ceiling = settings.levels.stream().mapToDouble(Dose::weekly).reduce(0, Math::max);
    }

    /** Shuffles the draws (Fisher–Yates). They are ordered by model, and early rejection needs a random sample. */
    private static List<Draw> shuffled(List<Draw> draws) {
        RandomGenerator random = Seeds.stream(0, "plan search");
        List<Draw> order = new ArrayList<>(draws);
        for (int i = order.size() - 1; i > 0; i--) {
            Collections.swap(order, i, random.nextInt(i + 1));
        }
        return order;
    }

    /** Returns the best plan of each kind that has one; or, if none reaches the goal, the one that comes closest. */
    public List<BestPlan> run() {
        List<BestPlan> found = Arrays.stream(PlanKind.values())
                .flatMap(kind -> cheapest(kind).stream())
                .map(candidate -> toBestPlan(candidate, true))
                .toList();
        if (!found.isEmpty()) {
            return found;
        }
        CandidatePlan closest = closest();
        return List.of(toBestPlan(closest, passesValidation(closest)));
    }

    private Optional<CandidatePlan> cheapest(PlanKind kind) {
        double standardError = Math.sqrt(confidence * (1 - confidence) / searchDraws.size());
        int failedValidations = 0;
        for (CandidatePlan candidate : space.cheapestFirst(kind)) {
            if (passes(candidate, Math.min(1, confidence + MARGINS[failedValidations] * standardError))
                    && passesWithoutReductions(candidate)) {
                if (passesValidation(candidate)) {
                    return Optional.of(candidate);
                }
                if (++failedValidations == MARGINS.length) {
                    break;
                }
            }
        }
        return Optional.empty();
    }

    private boolean passesWithoutReductions(CandidatePlan candidate) {
        return passesByDoses.computeIfAbsent(
                candidate.withoutReductions().doses(), unused -> passes(candidate.withoutReductions(), confidence));
    }

    /** Returns whether the share of the search draws that reach the goal is at least a threshold. */
    private boolean passes(CandidatePlan candidate, double threshold) {
        CourseSolver courses = courses(candidate, holdDays);
        int failed = 0;
        for (int tried = 1; tried <= searchDraws.size(); tried++) {
            if (courses.peak(searchDraws.get(tried - 1)) >= goal.level()) {
                failed++;
                if ((double) (searchDraws.size() - failed) / searchDraws.size() < threshold
                        || canRejectEarly(failed, tried, 1 - threshold)) {
                    return false;
                }
            }
        }
        return true;
    }

    /**
     * Applies the Chernoff bound exp(−n KL), where KL is the Kullback–Leibler divergence between the observed and the
     * allowed failure rate. It also holds for sampling without replacement (Hoeffding 1963, theorem 4).
     */
    private static boolean canRejectEarly(int failed, int tried, double allowedFailureRate) {
        double failureRate = (double) failed / tried;
        if (failureRate <= allowedFailureRate) {
            return false;
        }
        double failureTerm = failed * Math.log(failureRate / allowedFailureRate);
        double successTerm =
                failed == tried ? 0 : (tried - failed) * Math.log((1 - failureRate) / (1 - allowedFailureRate));
        return failureTerm + successTerm > EARLY_REJECTION_EXPONENT;
    }

    private boolean passesValidation(CandidatePlan candidate) {
        return (double) evaluate(candidate, validationDraws).successes / validationDraws.size() >= confidence;
    }

    /**
     * Returns the constant plan that is most likely to reach the goal and, among equals, has the lowest VAF. Other
     * kinds are left out, because they could win through the transient fall after a well-timed stop.
     */
    private CandidatePlan closest() {
        return space.cheapestFirst(PlanKind.CONSTANT).stream()
                .map(candidate -> evaluate(candidate, searchDraws))
                .min(Comparator.comparingLong((GoalResult result) -> -result.successes)
                        .thenComparingDouble(GoalResult::sumOfLogPeaks))
                .orElseThrow()
                .candidate();
    }

    private GoalResult evaluate(CandidatePlan candidate, List<Draw> draws) {
        double[] peaks =
                draws.stream().mapToDouble(courses(candidate, holdDays)::peak).toArray();
        return new GoalResult(
                candidate,
                Arrays.stream(peaks).filter(peak -> peak < goal.level()).count(),
                Arrays.stream(peaks).map(Math::log).sum());
    }

    private BestPlan toBestPlan(CandidatePlan candidate, boolean reaches) {
        List<Dose> doses = candidate.doses();
        List<BestPlan.DoseChange> steps = new ArrayList<>();
        for (int i = 0; i < doses.size(); i++) {
            Dose dose = doses.get(i);
            steps.add(new BestPlan.DoseChange(dose, dose.weekly() > 0 ? Double.NaN : restartVaf(candidate, i)));
        }
        return new BestPlan(
                reaches ? candidate.kind().label() : BestPlan.CLOSEST,
                reaches,
                List.copyOf(steps),
                Projection.totalDose(patient.withPlan(doses), goal),
                ceiling);
    }

    /**
     * Returns the VAF at which a pause should end early. It is the level that 95% of the successful draws stay under,
     * from a month into the pause. For a pause without an end it is at least the goal's level. This is a safeguard
     * only: the probability of the goal is that of the plan as written.
     *
     * @param pause the index of the pause among the plan's doses
     */
    private double restartVaf(CandidatePlan candidate, int pause) {
        List<Dose> doses = candidate.doses();
        boolean endless = pause == doses.size() - 1;
        CourseSolver hold = courses(candidate, holdDays);
        List<Draw> successful = validationDraws.stream()
                .filter(draw -> hold.peak(draw) < goal.level())
                .toList();
        double end = endless ? goal.end() : doses.get(pause + 1).day();
        CourseSolver paused =
                courses(candidate, SampleStatistics.grid(doses.get(pause).day() + TRANSIENT_DAYS, end, PAUSE_POINTS));
        List<Draw> reference = successful.isEmpty() ? validationDraws : successful;
        double[] peaks = reference.stream().mapToDouble(paused::peak).sorted().toArray();
        double rounded = Numbers.parse(Numbers.format(SampleStatistics.quantile(peaks, RESTART_QUANTILE), 2));
        return Math.max(endless ? goal.level() : 0, rounded);
    }

    private CourseSolver courses(CandidatePlan candidate, double[] days) {
        return new CourseSolver(patient.withPlan(candidate.doses()), Fraction.VAF, days);
    }
}
