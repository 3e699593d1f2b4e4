package org.mindose.forecast;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.mindose.api.Fraction;
import org.mindose.cohort.Dose;
import org.mindose.model.Noise;

/**
 * One patient's future under each of some plans.
 *
 * @param draws those behind the projections, from which a report projects further plans
 * @param measured the VAF so far, by day
 * @param best what a search found, each also among the projections; empty if there was no search
 */
public record Outlook(
        PatientDraws draws,
        SortedMap<Double, Double> measured,
        Projection.Goal goal,
        List<Projection> projections,
        List<BestPlan> best) {
    /** The plan that keeps to the patient's own table, with its last dose carried forward. */
    public static final String STAY = "stay";

    /** Projects {@link #STAY} and some plans. */
    public static Outlook of(PatientDraws draws, Noise noise, Map<String, List<Dose>> plans, Projection.Goal goal) {
        Outlook outlook = new Outlook(draws, noise.observed(draws.patient(), Fraction.VAF), goal, List.of(), List.of());
        Map<String, List<Dose>> all = new LinkedHashMap<>(Map.of(STAY, List.of()));
        all.putAll(plans);
        for (Map.Entry<String, List<Dose>> plan : all.entrySet()) {
            outlook = outlook.and(plan.getKey(), plan.getValue());
        }
        return outlook;
    }

    /** Projects a new patient's plans and, given a search, the best ones too. */
    public static Outlook of(
            Forecast forecast,
            Map<String, List<Dose>> plans,
            Projection.Goal goal,
            Optional<PlanSearch.Settings> search) {
        PatientDraws judging = PatientDraws.judging(forecast);
        Outlook outlook = of(judging, forecast.noise(), plans, goal);
        List<BestPlan> best = new ArrayList<>();
        if (search.isPresent()) {
            for (BestPlan plan : new PlanSearch(PatientDraws.choosing(forecast), judging, goal, search.get()).run()) {
                best.add(plan.named(outlook.unused(plan.name())));
                outlook = outlook.and(plan.name(), plan.doses());
            }
        }
        return new Outlook(judging, outlook.measured, goal, outlook.projections, best);
    }

    /** Projects one more plan. If the user's own has taken its name, that gets {@code new-} in front. */
    public Outlook and(String plan, List<Dose> future) {
        List<Projection> more = new ArrayList<>(projections);
        more.add(Projection.of(draws, unused(plan), future, goal));
        return new Outlook(draws, measured, goal, more, best);
    }

    private String unused(String name) {
        return projections.stream().anyMatch(plan -> plan.plan().equals(name)) ? unused("new-" + name) : name;
    }

    /** Keeps at most this many draws, so that thousands of outlooks fit in memory and in a report. */
    public Outlook keeping(int count) {
        return new Outlook(draws.stratified(count, goal.day()), measured, goal, projections, best);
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
