package org.mindose.forecast;

import java.util.ArrayList;
import java.util.List;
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
        List<BestPlan> best,
        FollowUp followUp) {
    /** The plan that keeps to the patient's own table, with its last dose carried forward. */
    public static final String STAY = "stay";

    /** Projects {@link #STAY} and some plans and, given a search, the best ones too. */
    public static Outlook of(
            PatientDraws draws,
            double effectiveSize,
            List<Plan> plans,
            Projection.Goal goal,
            Optional<PlanSearch.Settings> search) {
        Patient patient = draws.patient();
        List<Projection> projections = new ArrayList<>(List.of(Projection.of(draws, STAY, patient, goal)));
        plans.forEach(plan -> projections.add(Projection.of(draws, plan.name(), patient.following(plan), goal)));
        List<BestPlan> best = new ArrayList<>();
        if (search.isPresent()) {
            for (BestPlan plan : new PlanSearch(draws.choosing(), draws.confirming(), goal, search.get()).run()) {
                String name = unused(plan.name(), projections);
                best.add(plan.named(name));
                projections.add(Projection.of(draws, name, plan.doses(), goal));
            }
        }
        return new Outlook(
                draws,
                Math.min(effectiveSize, draws.size()),
                goal,
                projections.stream().map(plan -> plan.measuredBy(draws)).toList(),
                best,
                FollowUp.NONE);
    }

    public Outlook with(FollowUp checked) {
        return new Outlook(draws, effectiveSize, goal, projections, best, checked);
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

    /** Projects a constant dose from the end of the record. If the user's own plan has taken its name, that gets {@code new-} in front. */
    public Outlook and(String plan, double weekly) {
        List<Projection> more = new ArrayList<>(projections);
        more.add(Projection.of(
                draws, unused(plan, projections), List.of(new Dose(patient().recordEnd(), weekly)), goal));
        return new Outlook(draws, effectiveSize, goal, more, best, followUp);
    }

    private static String unused(String name, List<Projection> taken) {
        return taken.stream().anyMatch(plan -> plan.plan().equals(name)) ? unused("new-" + name, taken) : name;
    }

    /** Keeps at most this many draws, so that thousands of outlooks fit in memory and in a report. */
    public Outlook keeping(int count) {
        return new Outlook(draws.stratified(count, goal.day()), effectiveSize, goal, projections, best, followUp);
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
