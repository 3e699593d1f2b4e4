package org.mindose.forecast;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.mindose.cohort.DosingPlan;
import org.mindose.cohort.Patient;
import org.mindose.cohort.PopulationOrigin;
import org.mindose.notice.Numbers;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;

/**
 * One patient's forecasts under several plans: no change, the user's plans, and any that a search found.
 *
 * @param effectiveSize the effective sample size of the draws behind the projections
 * @param best the plans that a search found, each of which also has a projection; empty if there was no search
 * @param withheld the user's plans that cannot be forecast
 */
public record Outlook(
        Patient patient,
        double effectiveSize,
        Projection.Goal goal,
        List<Projection> projections,
        List<BestPlan> best,
        List<WithheldPlan> withheld) {
    /** The name of the plan that follows the patient's table and then continues its last dose. */
    public static final String STAY = "stay";

    /** A plan that has no forecast, because it changes a drug whose effect was not estimated in the population. */
    public record WithheldPlan(String plan, String drug) {}

    /**
     * Forecasts {@link #STAY} and the user's plans. Given the settings of a search, it also finds and forecasts the
     * best plans.
     */
    public static Outlook of(
            PatientDraws draws,
            double effectiveSize,
            List<DosingPlan> plans,
            Projection.Goal goal,
            Optional<PlanSearch.SearchSettings> search,
            PopulationOrigin origin) {
        Patient patient = draws.patient();
        List<Projection> projections = new ArrayList<>(List.of(Projection.of(draws, STAY, patient, goal)));
        List<WithheldPlan> withheld = new ArrayList<>();
        for (DosingPlan plan : plans) {
            Patient planned = patient.withPlan(plan);
            Optional<String> unknownDrug = new DrugChanges(draws, planned, goal.day()).drugWithUnknownEffect(origin);
            if (unknownDrug.isPresent()) {
                withheld.add(new WithheldPlan(plan.name(), unknownDrug.get()));
            } else {
                projections.add(Projection.of(draws, plan.name(), planned, goal));
            }
        }
        List<BestPlan> best = new ArrayList<>();
        if (search.isPresent()) {
            for (BestPlan plan :
                    new PlanSearch(draws.searchDraws(), draws.validationDraws(), goal, search.get()).run()) {
                String name = unusedName(plan.name(), plans);
                best.add(plan.withName(name));
                projections.add(Projection.of(draws, name, plan.doses(), goal));
            }
        }
        return new Outlook(
                patient,
                Math.min(effectiveSize, draws.size()),
                goal,
                projections.stream().map(plan -> plan.withMeasurements(draws)).toList(),
                best,
                withheld);
    }

    /**
     * Returns a copy in which each plan that ends on the present treatment has 1 − pEnough as its probability of
     * growth. The tables of doses estimate that probability from more draws, and the two should agree.
     */
    public Outlook withProbabilityEnough(double pEnough) {
        List<Projection> updated = projections.stream()
                .map(plan -> endsOnPresentTreatment(plan.planned()) ? plan.withProbabilityGrowing(1 - pEnough) : plan)
                .toList();
        return new Outlook(patient, effectiveSize, goal, updated, best, withheld);
    }

    private boolean endsOnPresentTreatment(Patient planned) {
        return planned.lastDose().weekly() == patient.presentDose()
                && planned.lastDose().product().equals(patient.lastDose().product())
                && planned.otherDrugs().equals(patient.otherDrugs());
    }

    /**
     * Returns the warnings about some patients' plans.
     *
     * @param doseRange the lowest and highest weekly dose whose effect was observed in the cohort
     */
    public static List<Warning> warnings(List<Outlook> all, double[] doseRange) {
        List<Warning> warnings = new ArrayList<>();
        warnings.addAll(Warning.about(
                idsWhere(all, outlook -> outlook.hasDoseOutside(doseRange)),
                WarningCode.PLAN_OUTSIDE_DOSES,
                "A plan, or the past treatment, has doses outside the " + Numbers.brief(doseRange[0]) + " to "
                        + Numbers.brief(doseRange[1])
                        + " µg/week from which the population was estimated, so its forecast is an extrapolation."));
        warnings.addAll(
                Warning.about(
                        idsWhere(all, outlook -> !outlook.withheld.isEmpty()),
                        WarningCode.PLAN_OUTSIDE_DOSES,
                        "A plan changes a drug whose effect was not estimated in this population, so that plan has no forecast."));
        warnings.addAll(Warning.about(
                idsWhere(all, Outlook::isOutOfReach),
                WarningCode.GOAL_OUT_OF_REACH,
                "No plan reaches the goal with the required probability, so the plan that comes closest is shown."));
        return List.copyOf(warnings);
    }

    private static List<String> idsWhere(List<Outlook> all, Predicate<Outlook> condition) {
        return all.stream()
                .filter(condition)
                .map(outlook -> outlook.patient.id())
                .toList();
    }

    private boolean hasDoseOutside(double[] doseRange) {
        return projections.stream().anyMatch(plan -> plan.hasDoseOutside(doseRange, 0));
    }

    /** Returns the Monte Carlo standard error of a probability p from these draws, √(p (1 − p)/ESS). */
    public double monteCarloError(double probability) {
        return Math.sqrt(probability * (1 - probability) / effectiveSize);
    }

    /** Returns a name that none of the user's plans has, by putting {@code new-} in front as often as needed. */
    private static String unusedName(String name, List<DosingPlan> taken) {
        return taken.stream().anyMatch(plan -> plan.name().equals(name)) ? unusedName("new-" + name, taken) : name;
    }

    /** Returns whether a search found no plan that reaches the goal. */
    public boolean isOutOfReach() {
        return best.stream().anyMatch(plan -> !plan.reachesGoal());
    }

    /** Returns the plan with the lowest total dose that the search found. A tie goes to the simplest kind of plan. */
    public Optional<BestPlan> lowestDosePlan() {
        return best.stream().min(Comparator.comparingDouble(BestPlan::totalDose));
    }

    public Projection projection(String plan) {
        return projections.stream()
                .filter(projection -> projection.plan().equals(plan))
                .findFirst()
                .orElseThrow();
    }
}
