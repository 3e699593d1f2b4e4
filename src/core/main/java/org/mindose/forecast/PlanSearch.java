package org.mindose.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.api.Fraction;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.forecast.PatientDraws.Draw;
import org.mindose.forecast.PlanSpace.Candidate;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;

/**
 * Finds the plan of each kind that reaches a goal with the least interferon. More interferon need not lower the VAF, so
 * nothing is assumed: plans are tried from the cheapest up, each until enough draws have failed it.
 *
 * <p>The cheapest plan that passes is partly lucky in its draws, so it must pass on other draws too. If it fails there,
 * the search goes on with a higher bar. A stop or a cut can lower the VAF for a while, so a plan must also pass without its cuts.
 */
public final class PlanSearch {
    /** The bars, in standard errors above the confidence asked for. */
    private static final double[] MARGINS = {0, 1, 2, 4};
    /** A plan is dropped early once one that passes would have failed so often with a probability under e^-14. */
    private static final double HOPELESS = 14;

    /** The VAF takes about this many days to settle after a stop. */
    private static final double SETTLING = 30;

    private static final int PAUSE_POINTS = 8;
    private static final double ON_TRACK = 0.95;

    private final Patient patient;
    private final List<Draw> choosing;
    private final List<Draw> confirming;
    private final Projection.Goal goal;
    private final double[] holdDays;
    private final PlanSpace space;
    private final double confidence;
    private final double ceiling;

    private final Map<List<Dose>, Boolean> uncut = new HashMap<>();

    /**
     * What to search.
     *
     * @param levels the doses that can be given; of two with the same weekly dose, the first
     * @param confidence the probability with which a plan must reach the goal
     */
    public record Settings(List<Dose> levels, double confidence, PlanLimits limits) {

        public static final double USUAL_CONFIDENCE = 0.9;
        public static final int MOST_LEVELS = 10;

        public Settings {
            Map<Double, Dose> byWeekly = new TreeMap<>();
            levels.forEach(level -> byWeekly.putIfAbsent(level.weekly(), level));
            levels = List.copyOf(byWeekly.values());
        }
    }

    private record Score(Candidate candidate, long reached, double logPeaks) {}

    public PlanSearch(PatientDraws choosing, PatientDraws confirming, Projection.Goal goal, Settings settings) {
        patient = choosing.patient();
        this.choosing = shuffled(choosing.draws());
        this.confirming = confirming.draws();
        this.goal = goal;
        holdDays = goal.holdDays();
        space = new PlanSpace(settings.levels, settings.limits, patient.recordEnd(), goal);
        confidence = settings.confidence;
        ceiling = settings.levels.stream().mapToDouble(Dose::weekly).reduce(0, Math::max);
    }

    /** The draws come model by model, and a verdict on the first few needs a fair sample. */
    private static List<Draw> shuffled(List<Draw> draws) {
        RandomGenerator random = Seeds.stream(0, "plan search");
        List<Draw> order = new ArrayList<>(draws);
        for (int i = order.size() - 1; i > 0; i--) {
            order.set(i, order.set(random.nextInt(i + 1), order.get(i)));
        }
        return order;
    }

    /** Returns the best plan of each kind that has one; or, if none reaches the goal, the one that comes closest. */
    public List<BestPlan> run() {
        List<BestPlan> found = Arrays.stream(PlanKind.values())
                .flatMap(kind -> cheapest(kind).stream())
                .map(candidate -> describe(candidate, true))
                .toList();
        if (!found.isEmpty()) {
            return found;
        }
        Candidate closest = closest();
        return List.of(describe(closest, isConfirmed(closest)));
    }

    private Optional<Candidate> cheapest(PlanKind kind) {
        double error = Math.sqrt(confidence * (1 - confidence) / choosing.size());
        int refused = 0;
        for (Candidate candidate : space.cheapestFirst(kind)) {
            if (passes(candidate, Math.min(1, confidence + MARGINS[refused] * error)) && passesUncut(candidate)) {
                if (isConfirmed(candidate)) {
                    return Optional.of(candidate);
                }
                if (++refused == MARGINS.length) {
                    break;
                }
            }
        }
        return Optional.empty();
    }

    private boolean passesUncut(Candidate candidate) {
        return uncut.computeIfAbsent(candidate.uncut().doses(), unused -> passes(candidate.uncut(), confidence));
    }

    private boolean passes(Candidate candidate, double bar) {
        Courses courses = courses(candidate, holdDays);
        int failed = 0;
        for (int tried = 1; tried <= choosing.size(); tried++) {
            if (courses.peak(choosing.get(tried - 1)) >= goal.level()) {
                failed++;
                if ((double) (choosing.size() - failed) / choosing.size() < bar || isHopeless(failed, tried, 1 - bar)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Applies Chernoff's bound, which also holds for drawing without replacement (Hoeffding 1963, theorem 4). */
    private static boolean isHopeless(int failed, int tried, double allowed) {
        double share = (double) failed / tried;
        return share > allowed
                && failed * Math.log(share / allowed)
                                + (failed == tried ? 0 : (tried - failed) * Math.log((1 - share) / (1 - allowed)))
                        > HOPELESS;
    }

    private boolean isConfirmed(Candidate candidate) {
        return (double) score(candidate, confirming).reached / confirming.size() >= confidence;
    }

    /** Returns the constant plan most likely to reach the goal and, among equals, with the lowest VAF. Any other could win by a well-timed stop. */
    private Candidate closest() {
        return space.cheapestFirst(PlanKind.CONSTANT).stream()
                .map(candidate -> score(candidate, choosing))
                .min(Comparator.comparingLong((Score score) -> -score.reached).thenComparingDouble(Score::logPeaks))
                .orElseThrow()
                .candidate();
    }

    private Score score(Candidate candidate, List<Draw> draws) {
        double[] peaks =
                draws.stream().mapToDouble(courses(candidate, holdDays)::peak).toArray();
        return new Score(
                candidate,
                Arrays.stream(peaks).filter(peak -> peak < goal.level()).count(),
                Arrays.stream(peaks).map(Math::log).sum());
    }

    private BestPlan describe(Candidate candidate, boolean reaches) {
        List<Dose> doses = candidate.doses();
        return new BestPlan(
                reaches ? candidate.kind().label() : BestPlan.CLOSEST,
                reaches,
                IntStream.range(0, doses.size())
                        .mapToObj(i -> new BestPlan.Step(
                                doses.get(i), doses.get(i).weekly() > 0 ? Double.NaN : restartVaf(candidate, i)))
                        .toList(),
                Projection.totalDose(patient.following(doses), goal),
                ceiling);
    }

    /**
     * Returns the VAF that shows a patient to be off track in a pause: the level that 95% of the draws that reach the
     * goal stay under, from a month into the pause. A pause without end goes on at least until the goal's level.
     */
    private double restartVaf(Candidate candidate, int pause) {
        List<Dose> doses = candidate.doses();
        boolean endless = pause == doses.size() - 1;
        Courses hold = courses(candidate, holdDays);
        List<Draw> onTrack = confirming.stream()
                .filter(draw -> hold.peak(draw) < goal.level())
                .toList();
        double end = endless ? goal.end() : doses.get(pause + 1).day();
        Courses paused = courses(candidate, Sample.grid(doses.get(pause).day() + SETTLING, end, PAUSE_POINTS));
        double[] peaks = (onTrack.isEmpty() ? confirming : onTrack)
                .stream().mapToDouble(paused::peak).sorted().toArray();
        return Math.max(endless ? goal.level() : 0, Numbers.parse(Numbers.format(Sample.quantile(peaks, ON_TRACK), 2)));
    }

    private Courses courses(Candidate candidate, double[] days) {
        return new Courses(patient.following(candidate.doses()), Fraction.VAF, days);
    }
}
