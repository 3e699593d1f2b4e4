package org.mindose.steps;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.mindose.advice.AdviceRequest;
import org.mindose.advice.Product;
import org.mindose.cells.Findings;
import org.mindose.cells.UserFile;
import org.mindose.cohort.Dose;
import org.mindose.cohort.DosingPlan;
import org.mindose.cohort.Patient;
import org.mindose.forecast.MeasuredVaf;
import org.mindose.forecast.Projection;
import org.mindose.mapping.ReadingOptions;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Numbers;
import org.mindose.options.AdviceOptions;
import org.mindose.options.OptionValues;
import org.mindose.readers.PlansReader;
import org.mindose.store.BundledResources;
import org.mindose.store.IntakeFile;

/** Turns the options of the advice, and any file of plans, into an {@link AdviceRequest} for each patient of a cohort. */
record AdviceRequests(AdviceOptions options, InferenceProblem problem) {
    /** The latest day that an option may name, which is a hundred years after day 0. */
    private static final double LATEST_DAY = 36_525;

    /**
     * Checks the options against the cohort, reads any file of plans, and returns the intake with those plans added.
     *
     * @param naming turns the file's name into the one that the results record
     */
    IntakeFile validateAndAddPlans(IntakeFile intake, ReadingOptions readingOptions, UnaryOperator<String> naming) {
        // Making the requests refuses any option that does not suit a patient.
        requests(intake);
        Log log = problem.setup().log();
        boolean hasDoseOrDayOptions =
                options.optimise || options.targetDay != null || !options.asOf.isEmpty() || !options.ceilings.isEmpty();
        if (hasDoseOrDayOptions && !(readingOptions.doseUnit() + readingOptions.timeUnit()).isEmpty()) {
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
        List<DosingPlan> plans = PlansReader.read(
                file,
                problem.cohort(),
                readingOptions,
                problem.setup().biology().maxDose(),
                findings);
        log.note(findings.notes());
        return intake.withPlans(ParsedInput.source(file), findings.notes(), findings.warnings(), plans);
    }

    /** Returns whether to write the tables of plans: they are written if any plan or option of the advice was given. */
    boolean wantsPlans(IntakeFile intake) {
        return !intake.plans().isEmpty() || !options.settings().equals(new AdviceOptions().settings());
    }

    /** Returns one request for each patient, in the cohort's order. */
    List<AdviceRequest> requests(IntakeFile intake) {
        double maxDose = problem.setup().biology().maxDose();
        DoseCeilings ceilings =
                DoseCeilings.of(options.ceilings, problem.cohort().ids(patient -> true));
        Optional<AdviceRequest.PlanSearchRequest> search = options.search(maxDose);
        List<Product> products = BundledResources.products();
        List<AdviceRequest> requests = new ArrayList<>();
        for (Patient patient : problem.cohort().patients()) {
            double today = adviceDay(patient, intake);
            Dose present = patient.inForce(today);
            // The models treat any dose above --max-dose as --max-dose, so no higher dose is advised.
            double ceiling = Math.min(ceilings.of(patient.id()), Math.max(maxDose, present.weekly()));
            requests.add(new AdviceRequest(
                    today,
                    goal(patient.recordedUntil(today), today),
                    Product.named(present.product(), products),
                    ceiling,
                    DosingPlan.of(intake.plans(), patient),
                    search));
        }
        return requests;
    }

    /** Returns the day for which a patient is advised: {@code --as-of}, or else their last visit. */
    private double adviceDay(Patient patient, IntakeFile intake) {
        String asOf = options.asOf;
        if (asOf.isEmpty()) {
            return patient.lastDay();
        }
        String option = "--as-of " + Findings.quote(asOf);
        String who = "patient " + Findings.quote(patient.id());
        double day;
        if (asOf.matches("\\d+(\\.\\d+)?")) {
            day = Double.parseDouble(asOf);
        } else {
            LocalDate date = parseDate(asOf, option);
            LocalDate start = intake.start(patient.id())
                    .orElseThrow(() -> new BadInputException(
                            option + " is a date, but the table has none for " + who + ". Give a day."));
            day = date.toEpochDay() - start.toEpochDay();
        }
        if (day < patient.lastDay() || day > LATEST_DAY) {
            throw new BadInputException(
                    option + " is day " + Numbers.format(day) + " for " + who + ", who was last seen on day "
                            + Numbers.format(patient.lastDay())
                            + ". Give a time from that visit on, within a hundred years of day 0.");
        }
        return day;
    }

    private static LocalDate parseDate(String text, String option) {
        try {
            return LocalDate.parse(text);
        } catch (DateTimeParseException e) {
            throw new BadInputException(option + " is neither a day nor a date. Write it as 730 or 2026-03-02.", e);
        }
    }

    private Projection.Goal goal(Patient patient, double today) {
        double day = options.targetDay == null
                ? Projection.Goal.defaultDay(patient)
                : OptionValues.requireWithin(
                        "--target-day, for patient " + Findings.quote(patient.id()) + ",",
                        options.targetDay,
                        today + 1,
                        LATEST_DAY);
        return Projection.Goal.of(
                MeasuredVaf.of(problem.noise(), patient), options.target.vaf, day, options.relapseRise);
    }
}
