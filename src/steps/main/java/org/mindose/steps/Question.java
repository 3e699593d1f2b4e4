package org.mindose.steps;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mindose.advice.Product;
import org.mindose.advice.Request;
import org.mindose.cells.Findings;
import org.mindose.cells.UserFile;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Plan;
import org.mindose.forecast.MeasuredVaf;
import org.mindose.forecast.Projection;
import org.mindose.mapping.Hints;
import org.mindose.model.Noise;
import org.mindose.notice.Flags;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;
import org.mindose.readers.PlansReader;
import org.mindose.store.Bundled;
import org.mindose.store.Intake;

/**
 * What is asked of each patient's future.
 *
 * @param plan the file of future doses, if any
 * @param targetDay null for the usual one
 * @param asOf the day or date of the advice; empty for that of each patient's last visit
 * @param ceilings each a weekly dose for everyone, or {@code PATIENT=DOSE}
 * @param search null unless the best plans are wanted
 */
public record Question(
        @Nullable Path plan,
        double targetVaf,
        @Nullable Double targetDay,
        double relapseRise,
        String asOf,
        List<String> ceilings,
        @Nullable Search search) {
    public static final Question USUAL =
            new Question(null, Projection.Goal.USUAL_LEVEL, null, Projection.Goal.USUAL_RISE, "", List.of(), null);

    private static final double LATEST_DAY = 36_525;

    /** Adds the plans to what was read of a cohort, and refuses a question that cannot be put to it. */
    Intake ask(Setup setup, Cohort cohort, Intake intake, UnaryOperator<String> naming) {
        requests(cohort, setup.noise().usedBy(cohort), intake, setup.biology().maxDose());
        Hints hints = setup.settings().hints();
        if (!(hints.doseUnit() + hints.timeUnit()).isEmpty()
                && (search != null || targetDay != null || !asOf.isEmpty() || !ceilings.isEmpty())) {
            setup.log()
                    .note(List.of("The units hold for the table and for " + Flags.PLAN
                            + ". Other options and all results are in µg/week and days."));
        }
        if (plan == null) {
            return intake;
        }
        UserFile file = UserFile.read(plan);
        file = new UserFile(naming.apply(file.name()), file.bytes());
        Findings findings = new Findings();
        List<Plan> plans = PlansReader.read(file, cohort, hints, setup.biology().maxDose(), findings);
        setup.log().note(findings.assumptions());
        return intake.and(Analysis.source(file), findings.assumptions(), findings.warnings(), plans);
    }

    /** Says whether anything beyond the usual advice was asked for, so that the tables of plans are wanted. */
    boolean isAsked(Intake intake) {
        return !intake.plans().isEmpty() || !equals(USUAL);
    }

    /** Returns what is asked about each patient. */
    List<Request> requests(Cohort cohort, Noise noise, Intake intake, double maxDose) {
        Ceilings tolerated = Ceilings.of(ceilings, cohort.ids(patient -> true));
        Optional<Request.Optimisation> optimisation =
                Optional.ofNullable(search).map(given -> given.checked(maxDose));
        List<Product> products = Bundled.products();
        return cohort.patients().stream()
                .map(patient -> {
                    double today = today(patient, intake);
                    Dose present = patient.inForce(today);
                    return new Request(
                            today,
                            goal(patient.recordedUntil(today), noise, today),
                            Product.named(present.product(), products),
                            // The models take any dose above the maximal one for that one, so no advice goes there.
                            Math.min(tolerated.of(patient.id()), Math.max(maxDose, present.weekly())),
                            Plan.of(intake.plans(), patient),
                            optimisation);
                })
                .toList();
    }

    /** Returns what a report says of the ceilings and the search, if there are any. */
    Stream<String> notes() {
        return Stream.concat(
                Stream.of("Dose ceilings, in µg/week: " + Names.some(ceilings) + ".")
                        .filter(unused -> !ceilings.isEmpty()),
                Stream.ofNullable(search).map(Search::describe));
    }

    /** Returns it as {@code summary.json} records it. */
    Map<String, Object> settings() {
        Map<String, Object> settings = new TreeMap<>(Map.of(
                "target_vaf",
                targetVaf,
                "target_day",
                targetDay == null ? Double.NaN : targetDay,
                "relapse_rise",
                relapseRise,
                "as_of",
                asOf,
                "dose_ceiling",
                ceilings,
                "optimise",
                search != null));
        if (search != null) {
            settings.putAll(Map.of("confidence", search.confidence(), "dose_levels", search.levels()));
        }
        return settings;
    }

    /** Returns this for a step that finds the plans among what was read. */
    Question withoutFile() {
        return new Question(null, targetVaf, targetDay, relapseRise, asOf, ceilings, search);
    }

    private double today(Patient patient, Intake intake) {
        if (asOf.isEmpty()) {
            return patient.lastDay();
        }
        String place = Flags.AS_OF + " " + Findings.quote(asOf);
        String who = "patient " + Findings.quote(patient.id());
        double day;
        try {
            day = asOf.matches("\\d+(\\.\\d+)?")
                    ? Double.parseDouble(asOf)
                    : LocalDate.parse(asOf).toEpochDay()
                            - intake.start(patient.id())
                                    .orElseThrow(() -> new Refusal(
                                            place + " is a date, but the table has none for " + who + ". Give a day."))
                                    .toEpochDay();
        } catch (DateTimeParseException e) {
            throw new Refusal(place + " is neither a day nor a date. Write it as 730 or 2026-03-02.", e);
        }
        if (day < patient.lastDay() || day > LATEST_DAY) {
            throw new Refusal(place + " is day " + Numbers.format(day) + " for " + who + ", who was last seen on day "
                    + Numbers.format(patient.lastDay())
                    + ". Give a time from that visit on, within a hundred years of day 0.");
        }
        return day;
    }

    private Projection.Goal goal(Patient patient, Noise noise, double today) {
        return Projection.Goal.of(
                MeasuredVaf.of(noise, patient),
                OptionValues.within(Flags.TARGET_VAF, targetVaf, 0, 1),
                targetDay == null
                        ? Projection.Goal.usualDay(patient)
                        : OptionValues.within(
                                Flags.TARGET_DAY + ", for patient " + Findings.quote(patient.id()) + ",",
                                targetDay,
                                today + 1,
                                LATEST_DAY),
                OptionValues.within(Flags.RELAPSE_RISE, relapseRise, 1e-6, 1));
    }
}
