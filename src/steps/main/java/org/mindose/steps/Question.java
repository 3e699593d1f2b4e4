package org.mindose.steps;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Plan;
import org.mindose.forecast.Outlook;
import org.mindose.forecast.PatientDraws;
import org.mindose.forecast.PlanSearch;
import org.mindose.forecast.Projection;
import org.mindose.input.PlansReader;
import org.mindose.mapping.Hints;
import org.mindose.notice.Flags;
import org.mindose.report.WhatIf;
import org.mindose.store.Intake;
import org.mindose.table.Findings;
import org.mindose.table.UserFile;

/**
 * What is asked of each patient's future.
 *
 * @param plan the file of future doses, if any
 * @param targetDay null for the usual one
 * @param search null unless the best plans are wanted
 */
public record Question(
        @Nullable Path plan,
        double targetVaf,
        @Nullable Double targetDay,
        double relapseRise,
        @Nullable Search search) {
    public static final Question USUAL =
            new Question(null, Projection.Goal.USUAL_LEVEL, null, Projection.Goal.USUAL_RISE, null);

    private static final double LATEST_DAY = 36_525;

    /** Adds the plans to what was read of a cohort, and refuses a question that cannot be put to it. */
    Intake ask(Setup setup, Cohort cohort, Intake intake, UnaryOperator<String> naming) {
        cohort.patients().forEach(this::goal);
        searches(cohort, setup.biology().maxDose());
        Hints hints = setup.settings().hints();
        if (!(hints.doseUnit() + hints.timeUnit()).isEmpty() && (search != null || targetDay != null)) {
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

    /** Returns the function from a patient's draws, and their effective size, to their outlook. */
    BiFunction<PatientDraws, Double, Outlook> answering(Cohort cohort, List<Plan> plans, double maxDose) {
        Map<String, PlanSearch.Settings> searches = searches(cohort, maxDose);
        return (draws, size) -> Outlook.of(
                        draws,
                        size,
                        Plan.of(plans, draws.patient()),
                        goal(draws.patient()),
                        Optional.ofNullable(searches.get(draws.patient().id())))
                .keeping(WhatIf.draws(cohort.size()));
    }

    /** Returns what a report says of the search, if there is one. */
    Stream<String> notes(double maxDose) {
        return Stream.ofNullable(search).map(own -> own.describe(maxDose));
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
                "optimise",
                search != null));
        if (search != null) {
            settings.putAll(Map.of(
                    "confidence",
                    search.confidence(),
                    "dose_levels",
                    search.levels(),
                    "dose_ceiling",
                    search.ceilings()));
        }
        return settings;
    }

    /** Returns this for a step that finds the plans among what was read. */
    Question withoutFile() {
        return new Question(null, targetVaf, targetDay, relapseRise, search);
    }

    private Map<String, PlanSearch.Settings> searches(Cohort cohort, double maxDose) {
        return search == null ? Map.of() : search.of(cohort, maxDose);
    }

    private Projection.Goal goal(Patient patient) {
        return new Projection.Goal(
                OptionValues.within(Flags.TARGET_VAF, targetVaf, 0, 1),
                targetDay == null
                        ? Projection.Goal.usualDay(patient)
                        : OptionValues.within(
                                Flags.TARGET_DAY + ", for patient " + Findings.quote(patient.id()) + ",",
                                targetDay,
                                patient.lastDay() + 1,
                                LATEST_DAY),
                OptionValues.within(Flags.RELAPSE_RISE, relapseRise, 1e-6, 1));
    }
}
