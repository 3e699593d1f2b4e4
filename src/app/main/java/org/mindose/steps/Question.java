package org.mindose.steps;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.mindose.advice.Product;
import org.mindose.advice.Request;
import org.mindose.cells.Findings;
import org.mindose.cells.UserFile;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Plan;
import org.mindose.forecast.MeasuredVaf;
import org.mindose.forecast.Projection;
import org.mindose.mapping.Hints;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;
import org.mindose.options.QuestionOptions;
import org.mindose.options.Values;
import org.mindose.readers.PlansReader;
import org.mindose.store.Bundled;
import org.mindose.store.Intake;

/** Puts the user's question to each patient of a cohort. */
record Question(QuestionOptions options, Problem problem) {
    private static final double LATEST_DAY = 36_525;

    /** Adds the plans to what was read of the cohort, and refuses a question that cannot be put to it. */
    Intake ask(Intake intake, Hints hints, UnaryOperator<String> naming) {
        requests(intake);
        Log log = problem.setup().log();
        boolean hasAmounts =
                options.optimise || options.targetDay != null || !options.asOf.isEmpty() || !options.ceilings.isEmpty();
        if (hasAmounts && !(hints.doseUnit() + hints.timeUnit()).isEmpty()) {
            log.note(
                    List.of(
                            "The given units apply to the table and to --plan. Other options and all results are in µg/week and days."));
        }
        if (options.plan == null) {
            return intake;
        }
        UserFile given = UserFile.read(options.plan);
        UserFile file = new UserFile(naming.apply(given.name()), given.bytes());
        Findings findings = new Findings();
        List<Plan> plans = PlansReader.read(
                file, problem.cohort(), hints, problem.setup().biology().maxDose(), findings);
        log.note(findings.assumptions());
        return intake.and(Reading.source(file), findings.assumptions(), findings.warnings(), plans);
    }

    /** Says whether anything beyond the usual advice was asked for, so that the tables of plans are wanted. */
    boolean wantsPlans(Intake intake) {
        return !intake.plans().isEmpty() || !options.settings().equals(new QuestionOptions().settings());
    }

    /** Returns what is asked about each patient. */
    List<Request> requests(Intake intake) {
        double maxDose = problem.setup().biology().maxDose();
        Ceilings tolerated = Ceilings.of(options.ceilings, problem.cohort().ids(patient -> true));
        Optional<Request.Optimisation> search = options.search(maxDose);
        List<Product> products = Bundled.products();
        List<Request> requests = new ArrayList<>();
        for (Patient patient : problem.cohort().patients()) {
            double today = today(patient, intake);
            Dose present = patient.inForce(today);
            // The models treat any dose above --max-dose as --max-dose, so no higher dose is advised.
            double ceiling = Math.min(tolerated.of(patient.id()), Math.max(maxDose, present.weekly()));
            requests.add(new Request(
                    today,
                    goal(patient.recordedUntil(today), today),
                    Product.named(present.product(), products),
                    ceiling,
                    Plan.of(intake.plans(), patient),
                    search));
        }
        return requests;
    }

    private double today(Patient patient, Intake intake) {
        String asOf = options.asOf;
        if (asOf.isEmpty()) {
            return patient.lastDay();
        }
        String place = "--as-of " + Findings.quote(asOf);
        String who = "patient " + Findings.quote(patient.id());
        double day;
        if (asOf.matches("\\d+(\\.\\d+)?")) {
            day = Double.parseDouble(asOf);
        } else {
            LocalDate date = parseDate(asOf, place);
            LocalDate start = intake.start(patient.id())
                    .orElseThrow(() -> new Refusal(place + " is a date, but the table has none for " + who + ". Give a day."));
            day = date.toEpochDay() - start.toEpochDay();
        }
        if (day < patient.lastDay() || day > LATEST_DAY) {
            throw new Refusal(place + " is day " + Numbers.format(day) + " for " + who + ", who was last seen on day "
                    + Numbers.format(patient.lastDay())
                    + ". Give a time from that visit on, within a hundred years of day 0.");
        }
        return day;
    }

    private static LocalDate parseDate(String text, String place) {
        try {
            return LocalDate.parse(text);
        } catch (DateTimeParseException e) {
            throw new Refusal(place + " is neither a day nor a date. Write it as 730 or 2026-03-02.", e);
        }
    }

    private Projection.Goal goal(Patient patient, double today) {
        double day = options.targetDay == null
                ? Projection.Goal.usualDay(patient)
                : Values.within(
                        "--target-day, for patient " + Findings.quote(patient.id()) + ",",
                        options.targetDay,
                        today + 1,
                        LATEST_DAY);
        return Projection.Goal.of(
                MeasuredVaf.of(problem.noise(), patient), options.target.vaf, day, options.relapseRise);
    }
}
