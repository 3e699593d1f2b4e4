package org.mindose.advice;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Origin;
import org.mindose.cohort.Patient;
import org.mindose.dose.Band;
import org.mindose.forecast.FollowUp;
import org.mindose.forecast.MeasuredVaf;
import org.mindose.forecast.Outlook;
import org.mindose.forecast.PatientDraws;
import org.mindose.forecast.PlanLimits;
import org.mindose.forecast.PlanSearch;
import org.mindose.forecast.Projection;

/** Forecasts one patient under each candidate dose, and advises them. Not thread-safe. */
public final class Adviser {
    /** The days from today on which a scenario may change the dose. */
    private static final List<Double> DELAYS = List.of(0.0, 182.0, 364.0);

    private final PatientDraws draws;

    private final FollowUp.Review review;

    private final Request request;

    private final Evidence evidence;

    private final Candidates candidates;

    private final Rule rule;

    private final Map<Patient, Projection> projected = new HashMap<>();

    /** Takes whether no grave warning concerns the patient. */
    public Adviser(PatientDraws given, FollowUp.Review review, Request request, boolean reliable) {
        Patient patient = given.patient();
        draws = given.about(patient.recordedUntil(request.today()));
        this.review = review;
        this.request = request;
        evidence = new Evidence(patient, MeasuredVaf.of(given.noise(), patient), request.today());
        candidates = Candidates.of(evidence.present(), request.product(), request.ceiling());
        rule = new Rule(
                evidence,
                review.followUp(),
                request.goal(),
                candidates,
                reliable,
                dose -> Prospect.of(projection(dose)));
    }

    /** Returns how many draws a scenario that is no candidate gets among so many patients, so that a large cohort stays quick. */
    public static int scenarioDraws(int patients) {
        return Math.max(100, Math.min(500, 20_000 / patients));
    }

    public Advice advice() {
        return rule.advice();
    }

    /**
     * Returns the advice with the plans and scenarios around it.
     *
     * @param pEnough the probability that no clone grows under the dose of the last visit, as the tables of doses give it
     * @param effectiveSize that of the draws
     * @param scenarioDraws how many draws a scenario that is no candidate gets
     * @param origin of the population, which says whose effects it knows
     */
    public Consultation consultation(double pEnough, double effectiveSize, int scenarioDraws, Origin origin) {
        Advice advice = advice();
        Outlook outlook = Outlook.of(
                        draws,
                        effectiveSize,
                        request.plans(),
                        request.goal(),
                        request.search().map(search -> settings(search, advice)),
                        origin)
                .withEnough(pEnough);
        Projection stay = outlook.projection(Outlook.STAY);
        projected.put(stay.planned(), stay.named(""));
        PatientDraws fewer = draws.stratified(scenarioDraws, request.goal().day());
        Function<Projection, Scenario> scenario = plan -> Scenario.of(plan, request.today(), review.expected(draws));
        BiFunction<Patient, double[], Optional<Band>> expected =
                review.thinned(scenarioDraws).expected(fewer);
        Stream<Scenario> grid = changes()
                .map(change -> Scenario.of(
                        Projection.of(fewer, "", after(change), request.goal()), request.today(), expected));
        return new Consultation(
                advice,
                evidence.vafs(),
                review.followUp(),
                outlook,
                Stream.concat(Stream.of(candidates.present()), candidates.steps().stream())
                        .map(this::projection)
                        .map(scenario)
                        .toList(),
                Stream.concat(
                                grid,
                                outlook.projections().stream()
                                        .filter(plan -> !plan.plan().equals(Outlook.STAY)
                                                || !plan.planned().equals(unchanged()))
                                        .map(scenario))
                        .toList());
    }

    private Projection projection(Dose dose) {
        return projected.computeIfAbsent(
                dose.equals(candidates.present()) ? unchanged() : after(dose),
                planned -> Projection.of(draws, "", planned, request.goal()));
    }

    /** Returns the record without advice: with any change that it prescribes, but going on where it only ends. */
    private Patient unchanged() {
        boolean ends = evidence.prescribedChange().isEmpty()
                && draws.patient().lastDose().weekly() != candidates.present().weekly();
        return ends ? evidence.untilToday() : draws.patient();
    }

    private Patient after(Dose change) {
        return evidence.untilToday().following(List.of(change));
    }

    /** Returns each change of the grid that is no candidate. */
    private Stream<Dose> changes() {
        Dose present = candidates.present();
        Map<Double, Dose> doses = new TreeMap<>(Map.of(0.0, present.changed(present.day(), 0)));
        Stream.concat(request.product().atIntervalOf(present).stream(), candidates.steps().stream())
                .filter(dose -> dose.weekly() <= request.ceiling())
                .forEach(dose -> doses.put(dose.weekly(), dose));
        doses.remove(present.weekly());
        return DELAYS.stream()
                .filter(delay -> present.day() + delay < request.goal().day())
                .flatMap(delay ->
                        doses.values().stream().map(dose -> dose.changed(present.day() + delay, dose.weekly())))
                .filter(change -> !candidates.steps().contains(change));
    }

    /** A plan starts no lower than the advice, and goes under the present dose only where the measurements support a cut. */
    private PlanSearch.Settings settings(Request.Optimisation search, Advice advice) {
        Dose last = draws.patient().lastDose();
        Stream<Dose> offered = search.levels().isEmpty()
                ? Stream.concat(candidates.steps().stream(), request.product().atIntervalOf(last).stream())
                : search.levels().stream().map(level -> last.changed(0, level)).filter(request.product()::permits);
        List<Dose> levels = Stream.concat(Stream.of(last), offered.filter(dose -> dose.weekly() > 0))
                .filter(dose -> dose.weekly() <= request.ceiling()
                        && (dose.product().isEmpty() || request.product().permits(dose)))
                .toList();
        List<Dose> usable = levels.isEmpty() ? List.of(last.changed(0, 0)) : levels;
        // Under a ceiling that is below the present dose, the plans start from the most that is tolerated.
        double from = Math.min(
                last.weekly(), usable.stream().mapToDouble(Dose::weekly).max().orElseThrow());
        return new PlanSearch.Settings(
                usable,
                search.confidence(),
                new PlanLimits(
                        from > 0 ? from : candidates.starting(),
                        Math.min(
                                from,
                                advice.action().changesDose() ? advice.dose().weekly() : from),
                        rule.supportsCut() ? 0 : from));
    }
}
