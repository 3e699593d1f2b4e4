package org.mindose.forecast;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mindose.api.Fraction;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Plan;
import org.mindose.notice.Numbers;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;

/**
 * One patient's future under each of some plans.
 *
 * @param draws those behind the projections, from which a report projects further plans
 * @param effectiveSize that of the draws
 * @param best what a search found, each also among the projections; empty if there was no search
 */
public record Outlook(
        PatientDraws draws,
        double effectiveSize,
        Projection.Goal goal,
        List<Projection> projections,
        List<BestPlan> best) {
    /** The plan that keeps to the patient's own table, with its last dose carried forward. */
    public static final String STAY = "stay";

    /** Projects {@link #STAY} and some plans and, given a search, the best ones too. */
    public static Outlook of(
            PatientDraws draws,
            double effectiveSize,
            List<Plan> plans,
            Projection.Goal goal,
            Optional<PlanSearch.Settings> search) {
        Outlook outlook = new Outlook(draws, Math.min(effectiveSize, draws.size()), goal, List.of(), List.of());
        Map<String, List<Dose>> all = new LinkedHashMap<>(Map.of(STAY, List.of()));
        plans.forEach(plan -> all.put(plan.name(), plan.doses()));
        for (Map.Entry<String, List<Dose>> plan : all.entrySet()) {
            outlook = outlook.and(plan.getKey(), plan.getValue());
        }
        List<BestPlan> best = new ArrayList<>();
        if (search.isPresent()) {
            for (BestPlan plan : new PlanSearch(draws.choosing(), draws.confirming(), goal, search.get()).run()) {
                best.add(plan.named(outlook.unused(plan.name())));
                outlook = outlook.and(plan.name(), plan.doses());
            }
        }
        return new Outlook(draws, outlook.effectiveSize, goal, outlook.projections, best);
    }

    /** Returns the warnings on some patients' plans, given the range of doses whose effect the cohort saw. */
    public static List<Warning> warnings(List<Outlook> all, double[] doseRange) {
        Function<Predicate<Outlook>, List<String>> where =
                test -> all.stream().filter(test).map(own -> own.patient().id()).toList();
        return Stream.of(
                        Warning.about(
                                where.apply(
                                        own -> own.projections.stream().anyMatch(plan -> plan.leaves(doseRange, 0))),
                                WarningCode.PLAN_OUTSIDE_DOSES,
                                "A plan, or the past treatment, has doses outside the " + Numbers.brief(doseRange[0])
                                        + " to "
                                        + Numbers.brief(doseRange[1])
                                        + " µg/week that the cohort received, so its projection is an extrapolation."),
                        Warning.about(
                                where.apply(Outlook::isOutOfReach),
                                WarningCode.GOAL_OUT_OF_REACH,
                                "No plan reaches the goal with the confidence asked for; the one that comes closest is shown."))
                .flatMap(List::stream)
                .toList();
    }

    public Patient patient() {
        return draws.patient();
    }

    /** Returns the VAF so far, by day. */
    public SortedMap<Double, Double> measured() {
        return draws.noise().observed(patient(), Fraction.VAF);
    }

    /** Returns the Monte Carlo error of one of its probabilities. */
    public double error(double probability) {
        return Math.sqrt(probability * (1 - probability) / effectiveSize);
    }

    /** Projects one more plan. If the user's own has taken its name, that gets {@code new-} in front. */
    public Outlook and(String plan, List<Dose> future) {
        List<Projection> more = new ArrayList<>(projections);
        more.add(Projection.of(draws, unused(plan), future, goal));
        return new Outlook(draws, effectiveSize, goal, more, best);
    }

    private String unused(String name) {
        return projections.stream().anyMatch(plan -> plan.plan().equals(name)) ? unused("new-" + name) : name;
    }

    /** Keeps at most this many draws, so that thousands of outlooks fit in memory and in a report. */
    public Outlook keeping(int count) {
        return new Outlook(draws.stratified(count, goal.day()), effectiveSize, goal, projections, best);
    }

    /** Says whether a search found no plan that reaches the goal. */
    public boolean isOutOfReach() {
        return best.stream().anyMatch(plan -> !plan.reaches());
    }

    /** Returns the plan found that takes the least interferon; among equals, the simplest kind. */
    public Optional<BestPlan> leanest() {
        return best.stream().reduce((a, b) -> b.totalDose() < a.totalDose() ? b : a);
    }

    public Projection projection(String plan) {
        return projections.stream()
                .filter(projection -> projection.plan().equals(plan))
                .findFirst()
                .orElseThrow();
    }
}
