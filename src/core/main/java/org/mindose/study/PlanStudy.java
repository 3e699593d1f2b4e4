package org.mindose.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.mindose.cohort.Dose;
import org.mindose.cohort.DosingPlan;
import org.mindose.cohort.Patient;
import org.mindose.cohort.PopulationOrigin;
import org.mindose.forecast.BestPlan;
import org.mindose.forecast.NewPatientForecast;
import org.mindose.forecast.Outlook;
import org.mindose.forecast.PatientDraws;
import org.mindose.forecast.PlanLimits;
import org.mindose.forecast.PlanSearch;
import org.mindose.forecast.Projection;
import org.mindose.notice.BadInputException;
import org.mindose.simulate.Design;
import org.mindose.simulate.SyntheticCohort;

/**
 * The study of plans: it searches for plans for new synthetic patients, and follows each plan under the patient's true
 * parameters.
 *
 * @param cohort the fitted cohort from which the patients are forecast
 */
public record PlanStudy(ForecastStudy cohort) {
    public static final int PATIENTS = 50;

    private static final int MIN_VISITS = 5;
    private static final int MAX_VISITS = 8;

    /** The weekly doses, in µg, of the usual syringes. The plans use only these. */
    private static final List<Double> SYRINGE_DOSES = List.of(45.0, 90.0, 135.0, 180.0);

    private static final String FULL_DOSE = "full-dose";

    /**
     * Returns new patients who follow a design's schedules in turn, up to their fifth, sixth, seventh or eighth visit.
     */
    public static Design newPatients(Design design) {
        List<Design.PatientSchedule> longEnough = design.schedules().stream()
                .filter(plan -> plan.visits().size() >= MIN_VISITS)
                .toList();
        if (longEnough.isEmpty()) {
            throw new BadInputException("The study of plans needs a patient with at least " + MIN_VISITS
                    + " visits. Add visits to the design.");
        }
        List<Design.PatientSchedule> schedules = new ArrayList<>();
        for (int i = 0; i < PATIENTS; i++) {
            Design.PatientSchedule schedule = longEnough.get(i % longEnough.size());
            int visits = Math.min(schedule.visits().size(), MIN_VISITS + i % (MAX_VISITS - MIN_VISITS + 1));
            schedules.add(new Design.PatientSchedule(
                    "new-" + i,
                    schedule.clones(),
                    schedule.doses(),
                    schedule.visits().subList(0, visits)));
        }
        return new Design(schedules);
    }

    /** Finds plans for the i-th patient from their visits, and scores each under the true parameters. */
    public PlanScore score(SyntheticCohort truth, int i) {
        Patient simulated = truth.cohort().patients().get(i);
        List<Dose> pastDoses = simulated.doses().stream()
                .filter(dose -> dose.day() <= simulated.lastDay())
                .toList();
        Patient patient = cohort.seenAt(simulated, simulated.visits().size()).withDoses(pastDoses);
        double maxDose = truth.model().biology().maxDose();
        Projection.Goal goal = Projection.Goal.byDefault(patient, cohort.noise());
        PlanSearch.SearchSettings settings = searchSettings(patient, maxDose);
        NewPatientForecast forecast =
                NewPatientForecast.of(cohort.populations(), cohort.weights(), patient, cohort.noise(), cohort.seed());
        DosingPlan fullDose = new DosingPlan(patient.id(), FULL_DOSE, List.of(new Dose(patient.lastDay(), maxDose)));
        Outlook outlook = Outlook.of(
                forecast.draws(),
                forecast.effectiveSize(),
                List.of(fullDose),
                goal,
                Optional.of(settings),
                PopulationOrigin.of(truth.cohort(), "", true));
        PatientDraws trueDraw = new PatientDraws(
                simulated.withDoses(patient.doses()),
                cohort.noise(),
                List.of(new PatientDraws.Draw(
                        truth.model(), truth.values().get(i), cohort.noise().typical())));
        List<PlanScore.PlanOutcome> offered = outlook.best().stream()
                .filter(BestPlan::reachesGoal)
                .sorted(Comparator.comparingDouble(BestPlan::totalDose))
                .map(plan -> trueOutcome(outlook, plan.name(), trueDraw, goal))
                .toList();
        PlanScore.PlanOutcome onFullDose = trueOutcome(outlook, FULL_DOSE, trueDraw, goal);
        List<BestPlan> bestGivenTruth = new PlanSearch(trueDraw, trueDraw, goal, settings).run();
        double trueLeast = bestGivenTruth.stream()
                .filter(BestPlan::reachesGoal)
                .mapToDouble(BestPlan::totalDose)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        return new PlanScore(
                truth.model().name(),
                cohort.seed(),
                patient.id(),
                patient.visits().size(),
                offered,
                onFullDose,
                trueLeast);
    }

    /**
     * Returns the settings of the search. The study tests its stated probabilities, so no plan is ruled out for lack of
     * evidence.
     */
    private static PlanSearch.SearchSettings searchSettings(Patient patient, double maxDose) {
        List<Dose> levels = SYRINGE_DOSES.stream()
                .filter(level -> level <= maxDose)
                .map(level -> new Dose(0, level))
                .toList();
        if (levels.isEmpty()) {
            throw new BadInputException(
                    "The study of plans uses the usual syringes, and the maximal dose is below them all. Raise it.");
        }
        double fromDose =
                Math.min(levels.get(levels.size() - 1).weekly(), Math.max(SYRINGE_DOSES.get(0), patient.presentDose()));
        return new PlanSearch.SearchSettings(
                levels, PlanSearch.SearchSettings.DEFAULT_CONFIDENCE, new PlanLimits(fromDose, 0, 0));
    }

    /** Follows a named plan under the true parameters. */
    private static PlanScore.PlanOutcome trueOutcome(
            Outlook outlook, String name, PatientDraws trueDraw, Projection.Goal goal) {
        Projection forecast = outlook.projection(name);
        boolean reached = Projection.of(trueDraw, name, forecast.doses(), goal).pGoal() == 1;
        return new PlanScore.PlanOutcome(name, forecast.pGoal(), forecast.totalDose(), reached);
    }
}
