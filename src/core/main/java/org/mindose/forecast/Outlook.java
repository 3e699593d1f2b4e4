package org.mindose.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mindose.cohort.Origin;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Plan;
import org.mindose.notice.Numbers;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;

/**
 * One patient's future under each of some plans.
 *
 * @param effectiveSize that of the draws behind the projections
 * @param best what a search found, each also among the projections; empty if there was no search
 * @param withheld the user's plans that cannot be forecast
 */
public record Outlook(
        Patient patient,
        double effectiveSize,
        Projection.Goal goal,
        List<Projection> projections,
        List<BestPlan> best,
        List<Withheld> withheld) {
    /** The plan that keeps to the patient's table, with its last dose carried forward. */
    public static final String STAY = "stay";

    /** A plan that changes a drug whose effect the population does not know. */
    public record Withheld(String plan, String drug) {}

    /** Projects {@link #STAY} and some plans and, given a search, the best ones too. */
    public static Outlook of(
            PatientDraws draws,
            double effectiveSize,
            List<Plan> plans,
            Projection.Goal goal,
            Optional<PlanSearch.Settings> search,
            Origin origin) {
        Patient patient = draws.patient();
        List<Projection> projections = new ArrayList<>(List.of(Projection.of(draws, STAY, patient, goal)));
        List<Withheld> withheld = new ArrayList<>();
        for (Plan plan : plans) {
            Patient planned = patient.following(plan);
            new DrugChanges(draws, planned, goal.day())
                    .unknownTo(origin)
                    .ifPresentOrElse(
                            drug -> withheld.add(new Withheld(plan.name(), drug)),
                            () -> projections.add(Projection.of(draws, plan.name(), planned, goal)));
        }
        List<BestPlan> best = new ArrayList<>();
        if (search.isPresent()) {
            for (BestPlan plan : new PlanSearch(draws.choosing(), draws.confirming(), goal, search.get()).run()) {
                String name = unused(plan.name(), plans);
                best.add(plan.named(name));
                projections.add(Projection.of(draws, name, plan.doses(), goal));
            }
        }
        return new Outlook(
                patient,
                Math.min(effectiveSize, draws.size()),
                goal,
                projections.stream().map(plan -> plan.measuredBy(draws)).toList(),
                best,
                withheld);
    }

    /** Gives each plan that ends on the last visit's treatment the probability that this is enough, which more draws have estimated already. */
    public Outlook withEnough(double pEnough) {
        Predicate<Patient> same = planned -> planned.lastDose().weekly() == patient.presentDose()
                && planned.lastDose().product().equals(patient.lastDose().product())
                && planned.otherDrugs().equals(patient.otherDrugs());
        return new Outlook(
                patient,
                effectiveSize,
                goal,
                projections.stream()
                        .map(plan -> same.test(plan.planned()) ? plan.growing(1 - pEnough) : plan)
                        .toList(),
                best,
                withheld);
    }

    /** Returns the warnings on some patients' plans, given the range of doses whose effect the cohort saw. */
    public static List<Warning> warnings(List<Outlook> all, double[] doseRange) {
        Function<Predicate<Outlook>, List<String>> where = test ->
                all.stream().filter(test).map(outlook -> outlook.patient.id()).toList();
        return Stream.of(
                        Warning.about(
                                where.apply(outlook ->
                                        outlook.projections.stream().anyMatch(plan -> plan.leaves(doseRange, 0))),
                                WarningCode.PLAN_OUTSIDE_DOSES,
                                "A plan, or the past treatment, has doses outside the " + Numbers.brief(doseRange[0])
                                        + " to "
                                        + Numbers.brief(doseRange[1])
                                        + " µg/week from which the population was estimated, so its projection is an extrapolation."),
                        Warning.about(
                                where.apply(outlook -> !outlook.withheld.isEmpty()),
                                WarningCode.PLAN_OUTSIDE_DOSES,
                                "A plan changes a drug whose effect the population does not know, so that plan has no forecast."),
                        Warning.about(
                                where.apply(Outlook::isOutOfReach),
                                WarningCode.GOAL_OUT_OF_REACH,
                                "No plan meets the goal with the confidence asked for; the one that comes closest is shown."))
                .flatMap(List::stream)
                .toList();
    }

    /** Returns the Monte Carlo error of one of its probabilities. */
    public double error(double probability) {
        return Math.sqrt(probability * (1 - probability) / effectiveSize);
    }

    /** If one of the user's plans has taken a name, it gets {@code new-} in front. */
    private static String unused(String name, List<Plan> taken) {
        return taken.stream().anyMatch(plan -> plan.name().equals(name)) ? unused("new-" + name, taken) : name;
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
