package org.mindose.advice;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.cohort.PopulationOrigin;
import org.mindose.forecast.FollowUp;
import org.mindose.forecast.MeasuredVaf;
import org.mindose.forecast.Outlook;
import org.mindose.forecast.PatientDraws;
import org.mindose.forecast.PlanLimits;
import org.mindose.forecast.PlanSearch;
import org.mindose.forecast.Projection;

/**
 * Forecasts one patient under each candidate dose, applies the {@link AdviceRule}, and adds the plans and what-if scenarios
 * that are shown with the advice. All candidates are compared on the same draws. It is not thread-safe.
 */
public final class Adviser {
    /** The days after the advice on which a what-if scenario may change the dose. */
    private static final List<Double> DELAYS = List.of(0.0, 182.0, 364.0);

    /** The fewest draws of a what-if scenario that the advice did not compare. */
    private static final int MIN_SCENARIO_DRAWS = 100;

    /** The most draws of such a scenario. */
    private static final int MAX_SCENARIO_DRAWS = 500;

    /** Within those limits, the patients of a cohort share this many draws, so that a large cohort stays quick. */
    private static final int COHORT_SCENARIO_DRAWS = 20_000;

    private final PatientDraws draws;

    private final FollowUp.FollowUpReview review;

    private final AdviceRequest request;

    private final PatientHistory history;

    private final CandidateDoses candidates;

    private final AdviceRule rule;

    /** The forecasts that have been computed, by the record of doses that they follow. */
    private final Map<Patient, Projection> projections = new HashMap<>();

    /**
     * Prepares the advice for the patient of some draws.
     *
     * @param reliable whether no grave warning concerns the patient
     */
    public Adviser(
            PatientDraws posteriorDraws, FollowUp.FollowUpReview review, AdviceRequest request, boolean reliable) {
        Patient patient = posteriorDraws.patient();
        draws = posteriorDraws.withPatient(patient.recordedUntil(request.today()));
        this.review = review;
        this.request = request;
        history = new PatientHistory(patient, MeasuredVaf.of(posteriorDraws.noise(), patient), request.today());
        candidates = CandidateDoses.of(history.present(), request.product(), request.ceiling());
        rule = new AdviceRule(
                history,
                review.followUp(),
                request.goal(),
                candidates,
                reliable,
                dose -> ForecastSummary.of(projection(dose)));
    }

    /** Returns the number of draws for each what-if scenario in a cohort of the given size. */
    public static int scenarioDraws(int patients) {
        return Math.max(MIN_SCENARIO_DRAWS, Math.min(MAX_SCENARIO_DRAWS, COHORT_SCENARIO_DRAWS / patients));
    }

    public Advice advice() {
        return rule.advice();
    }

    /**
     * Returns the advice together with the plans and the scenarios.
     *
     * @param pEnough the probability that no clone grows under the dose of the last visit, as the tables of doses give
     *     it
     * @param effectiveSize the effective sample size of the draws
     * @param scenarioDraws the number of draws for a what-if scenario that the advice did not compare
     * @param origin the population's origin, which lists the drugs whose effects were estimated
     */
    public Consultation consultation(double pEnough, double effectiveSize, int scenarioDraws, PopulationOrigin origin) {
        Advice advice = advice();
        Outlook outlook = Outlook.of(
                        draws,
                        effectiveSize,
                        request.plans(),
                        request.goal(),
                        request.search().map(search -> searchSettings(search, advice)),
                        origin)
                .withProbabilityEnough(pEnough);
        Projection stay = outlook.projection(Outlook.STAY);
        projections.put(stay.planned(), stay.withName(""));
        List<Scenario> compared = new ArrayList<>();
        compared.add(scenario(projection(candidates.present())));
        for (Dose step : candidates.steps()) {
            compared.add(scenario(projection(step)));
        }
        List<Scenario> others = whatIfScenarios(scenarioDraws);
        for (Projection plan : outlook.projections()) {
            boolean alreadyCompared =
                    plan.plan().equals(Outlook.STAY) && plan.planned().equals(patientUnchanged());
            if (!alreadyCompared) {
                others.add(scenario(plan));
            }
        }
        return new Consultation(
                advice, history.vafs(), review.followUp(), outlook, List.copyOf(compared), List.copyOf(others));
    }

    private Scenario scenario(Projection plan) {
        return Scenario.of(plan, request.today(), review, draws);
    }

    /** Forecasts each of {@link #whatIfChanges} from a stratified sample of the draws. */
    private List<Scenario> whatIfScenarios(int drawCount) {
        PatientDraws sample = draws.stratified(drawCount, request.goal().day());
        FollowUp.FollowUpReview thinnedReview = review.thinned(drawCount);
        List<Scenario> scenarios = new ArrayList<>();
        for (Dose change : whatIfChanges()) {
            Projection plan = Projection.of(sample, "", patientWithChange(change), request.goal());
            scenarios.add(Scenario.of(plan, request.today(), thinnedReview, sample));
        }
        return scenarios;
    }

    private Projection projection(Dose dose) {
        return projections.computeIfAbsent(
                dose.equals(candidates.present()) ? patientUnchanged() : patientWithChange(dose),
                planned -> Projection.of(draws, "", planned, request.goal()));
    }

    /**
     * Returns the record of doses that applies if the advice changes nothing. It includes any change that the table
     * prescribes. If the table only stops the interferon later, that is taken as the end of a prescription, and the
     * present dose continues.
     */
    private Patient patientUnchanged() {
        boolean prescriptionEnds = history.prescribedChange().isEmpty()
                && draws.patient().lastDose().weekly() != candidates.present().weekly();
        return prescriptionEnds ? history.untilToday() : draws.patient();
    }

    private Patient patientWithChange(Dose change) {
        return history.untilToday().withPlan(List.of(change));
    }

    /** Returns a change to each dose of the product, and a pause, after each delay. The candidates are left out. */
    private List<Dose> whatIfChanges() {
        Dose present = candidates.present();
        Map<Double, Dose> doses = new TreeMap<>(Map.of(0.0, present.withDayAndWeekly(present.day(), 0)));
        Stream.concat(request.product().atIntervalOf(present).stream(), candidates.steps().stream())
                .filter(dose -> dose.weekly() <= request.ceiling())
                .forEach(dose -> doses.put(dose.weekly(), dose));
        doses.remove(present.weekly());
        List<Dose> changes = new ArrayList<>();
        for (double delay : DELAYS) {
            double day = present.day() + delay;
            if (day < request.goal().day()) {
                for (Dose dose : doses.values()) {
                    changes.add(dose.withDayAndWeekly(day, dose.weekly()));
                }
            }
        }
        changes.removeAll(candidates.steps());
        return changes;
    }

    /**
     * Returns the settings that hold a search to the limits of the advice. A plan may start below the present dose only
     * as far as the advice does, and may go below it later only if the measurements support a reduction.
     */
    private PlanSearch.SearchSettings searchSettings(AdviceRequest.PlanSearchRequest search, Advice advice) {
        Dose last = draws.patient().lastDose();
        List<Dose> levels = searchLevels(search, last);
        // If the ceiling is below the present dose, the plans start from the highest level that is allowed.
        double highestLevel = levels.stream().mapToDouble(Dose::weekly).max().orElseThrow();
        double present = Math.min(last.weekly(), highestLevel);
        double previousDose = present > 0 ? present : candidates.startingDose();
        double minFirstDose =
                advice.action().changesDose() ? Math.min(present, advice.dose().weekly()) : present;
        double minDose = rule.supportsReduction() ? 0 : present;
        return new PlanSearch.SearchSettings(
                levels, search.requiredProbability(), new PlanLimits(previousDose, minFirstDose, minDose));
    }

    /**
     * Returns the last dose and either the user's levels or the product's, as far as the label and the ceiling allow
     * them. If they allow none, the only level is a pause.
     */
    private List<Dose> searchLevels(AdviceRequest.PlanSearchRequest search, Dose last) {
        Product product = request.product();
        Stream<Dose> offered = search.levels().isEmpty()
                ? Stream.concat(candidates.steps().stream(), product.atIntervalOf(last).stream())
                : search.levels().stream()
                        .map(level -> last.withDayAndWeekly(0, level))
                        .filter(product::permits);
        List<Dose> levels = Stream.concat(Stream.of(last), offered.filter(dose -> dose.weekly() > 0))
                .filter(dose -> dose.weekly() <= request.ceiling())
                .filter(dose -> dose.product().isEmpty() || product.permits(dose))
                .toList();
        return levels.isEmpty() ? List.of(last.withDayAndWeekly(0, 0)) : levels;
    }
}
