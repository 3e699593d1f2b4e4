package org.mindose.study;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Origin;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Plan;
import org.mindose.forecast.BestPlan;
import org.mindose.forecast.Forecast;
import org.mindose.forecast.Outlook;
import org.mindose.forecast.PatientDraws;
import org.mindose.forecast.PlanLimits;
import org.mindose.forecast.PlanSearch;
import org.mindose.forecast.Projection;
import org.mindose.notice.Refusal;
import org.mindose.simulate.Design;
import org.mindose.simulate.SyntheticCohort;

/** Searches plans for new synthetic patients among the usual syringes, and follows each plan under the truth. */
public record PlanTrial(ForecastTrial cohort) {
    public static final int PATIENTS = 50;

    private static final int LEAST_VISITS = 5;
    private static final int MOST_VISITS = 8;
    private static final List<Double> SYRINGES = List.of(45.0, 90.0, 135.0, 180.0);

    private static final String FULL_DOSE = "full-dose";

    /** Returns new patients who follow a design's schedules in turn, up to their fifth, sixth, seventh or eighth visit. */
    public static Design newPatients(Design design) {
        List<Design.Plan> followed = design.plans().stream()
                .filter(plan -> plan.visits().size() >= LEAST_VISITS)
                .toList();
        if (followed.isEmpty()) {
            throw new Refusal("The study of plans needs a patient with at least " + LEAST_VISITS
                    + " visits. Add visits to the design.");
        }
        return new Design(IntStream.range(0, PATIENTS)
                .mapToObj(i -> {
                    Design.Plan plan = followed.get(i % followed.size());
                    int visits = Math.min(plan.visits().size(), LEAST_VISITS + i % (MOST_VISITS - LEAST_VISITS + 1));
                    return new Design.Plan(
                            "new-" + i,
                            plan.clones(),
                            plan.doses(),
                            plan.visits().subList(0, visits));
                })
                .toList());
    }

    public PlanScore score(SyntheticCohort truth, int i) {
        Patient whole = truth.cohort().patients().get(i);
        Patient patient = cohort.seenAt(whole, whole.visits().size());
        patient = patient.withDoses(whole.doses().stream()
                .filter(dose -> dose.day() <= whole.lastDay())
                .toList());
        double maxDose = truth.model().biology().maxDose();
        Projection.Goal goal = Projection.Goal.usual(patient, cohort.noise());
        List<Dose> levels = SYRINGES.stream()
                .filter(level -> level <= maxDose)
                .map(level -> new Dose(0, level))
                .toList();
        if (levels.isEmpty()) {
            throw new Refusal(
                    "The study of plans uses the usual syringes, and the maximal dose is below them all. Raise it.");
        }
        // The study is of the search's promises, so no plan is ruled out for want of evidence.
        double from =
                Math.min(levels.get(levels.size() - 1).weekly(), Math.max(SYRINGES.get(0), patient.presentDose()));
        PlanSearch.Settings settings =
                new PlanSearch.Settings(levels, PlanSearch.Settings.USUAL_CONFIDENCE, new PlanLimits(from, 0, 0));
        Forecast forecast = Forecast.of(cohort.populations(), cohort.weights(), patient, cohort.noise(), cohort.seed());
        Outlook outlook = Outlook.of(
                forecast.draws(),
                forecast.effectiveSize(),
                List.of(new Plan(patient.id(), FULL_DOSE, List.of(new Dose(patient.lastDay(), maxDose)))),
                goal,
                Optional.of(settings),
                Origin.of(truth.cohort(), "", true));
        PatientDraws known = new PatientDraws(
                whole.withDoses(patient.doses()),
                cohort.noise(),
                List.of(new PatientDraws.Draw(
                        truth.model(), truth.values().get(i), cohort.noise().typical())));
        Function<String, PlanScore.Outcome> follow = name -> {
            Projection plan = outlook.projection(name);
            return new PlanScore.Outcome(
                    name,
                    plan.pGoal(),
                    plan.totalDose(),
                    Projection.of(known, name, plan.doses(), goal).pGoal() == 1);
        };
        return new PlanScore(
                truth.model().name(),
                cohort.seed(),
                patient.id(),
                patient.visits().size(),
                outlook.best().stream()
                        .filter(BestPlan::reaches)
                        .sorted(Comparator.comparingDouble(BestPlan::totalDose))
                        .map(plan -> follow.apply(plan.name()))
                        .toList(),
                follow.apply(FULL_DOSE),
                new PlanSearch(known, known, goal, settings)
                        .run().stream()
                                .filter(BestPlan::reaches)
                                .mapToDouble(BestPlan::totalDose)
                                .min()
                                .orElse(Double.POSITIVE_INFINITY));
    }
}
