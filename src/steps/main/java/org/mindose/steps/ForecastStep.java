package org.mindose.steps;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.dose.PopulationPosterior;
import org.mindose.forecast.Advice;
import org.mindose.forecast.Forecast;
import org.mindose.forecast.Outlook;
import org.mindose.forecast.PlanSearch;
import org.mindose.forecast.Projection;
import org.mindose.input.CohortReader;
import org.mindose.input.ConstantsReader;
import org.mindose.input.PlansReader;
import org.mindose.model.Biology;
import org.mindose.model.Noise;
import org.mindose.notice.Refusal;
import org.mindose.notice.Warning;
import org.mindose.plugin.Plugins;
import org.mindose.plugin.PriorsFile;
import org.mindose.report.ForecastReport;
import org.mindose.report.Html;
import org.mindose.report.WhatIf;
import org.mindose.store.Bundled;
import org.mindose.store.ForecastTables;
import org.mindose.store.Output;
import org.mindose.store.PopulationFile;
import org.mindose.store.SummaryFile;
import org.mindose.table.Findings;
import org.mindose.table.UserFile;

/** Gives new patients' minimal doses from a cohort's population, and compares plans of future doses. */
public final class ForecastStep {
    /**
     * What to forecast.
     *
     * @param plan the file of future doses, if any
     * @param targetDay null for three years after the last visit
     * @param search null unless the best plans are wanted
     */
    public record Question(
            @Nullable Path plan,
            double targetVaf,
            @Nullable Double targetDay,
            double relapseRise,
            @Nullable Search search) {}

    private ForecastStep() {}

    public static void run(
            Settings settings, Log log, Path populationFile, List<Path> input, Question question, Path out) {
        PopulationFile population = PopulationFile.read(populationFile);
        Path plan = question.plan();
        Biology biology =
                new Biology(ConstantsReader.of(population.constants()), population.maxDose(), population.pkRate());
        Plugins plugins = Setup.plugins(settings, biology.constants(), log);
        List<Warning> warnings = new ArrayList<>(PluginChanges.warnings(population.plugins(), plugins, populationFile));
        Setup setup = Setup.of(
                settings,
                log,
                new Findings(),
                biology,
                plugins,
                PriorsFile.ofChanges(populationFile.toString(), population.priors()),
                population.observations(),
                population.fixed());
        warnings.addAll(population.warnings());
        // The population says nothing of the noise of an observation model that the cohort did not use.
        Noise known = new Noise(
                setup.noise().models().stream()
                        .filter(model -> population.observations().contains(model.name())
                                || model.parameters().isEmpty())
                        .toList(),
                population.fixed());
        Cohort cohort = new CohortReader(known.models(), settings.hints(), population.maxDose(), setup.findings())
                .readNew(input.stream().map(UserFile::read).toList(), population.covariates());
        Noise noise = known.forTable(cohort);
        for (String id : cohort.ids(patient -> !population.clones().containsAll(patient.clones()))) {
            throw new Refusal("Patient " + Findings.quote(id)
                    + " may have a clone that nobody in the cohort had, so no forecast can be made. If they have only "
                    + Patient.label(population.clones()) + ", say so in a 'clones' column.");
        }
        Map<String, Map<String, List<Dose>>> plans = plan == null
                ? Map.of()
                : PlansReader.read(
                        UserFile.read(plan),
                        cohort,
                        settings.hints().forOtherFiles(),
                        population.maxDose(),
                        setup.findings());
        cohort.patients().forEach(patient -> goal(question, patient));
        Search search = question.search();
        Map<String, PlanSearch.Settings> searches = search == null ? Map.of() : search.of(cohort, population.maxDose());
        List<String> notes = new ArrayList<>(setup.findings().assumptions());
        Optional.ofNullable(search).ifPresent(asked -> notes.add(asked.describe(population.maxDose())));
        log.note(notes);
        requireRoom(out, Stream.concat(input.stream(), Stream.ofNullable(plan)).toList(), search != null);
        List<PopulationPosterior> populations = population.models().stream()
                .map(fitted -> fitted.restore(
                        setup.space().named(String.join("_", fitted.shapes())),
                        population.clones(),
                        population.covariates(),
                        noise))
                .toList();
        double[] weights = population.models().stream()
                .mapToDouble(PopulationFile.Fitted::weight)
                .toArray();
        Output.into(out, output -> {
            List<Advice> advice = setup.workers().map(cohort.patients(), patient -> {
                Forecast forecast = Forecast.of(populations, weights, patient, noise, setup.seed());
                Outlook outlook = Outlook.of(
                        forecast,
                        plans.getOrDefault(patient.id(), Map.of()),
                        goal(question, patient),
                        Optional.ofNullable(searches.get(patient.id())));
                return Advice.of(forecast, outlook.keeping(WhatIf.draws(cohort.size())), setup.seed());
            });
            warnings.addAll(setup.findings().warnings());
            warnings.addAll(Advice.warnings(advice, populations.get(0).model(), noise, population.doseRange()));
            new ForecastTables(population, advice, warnings).write(output);
            ForecastReport report = new ForecastReport(population, advice, warnings, notes, Bundled.version());
            Html.write(output, report.page());
            report.lines().forEach(log::line);
        });
        log.warn(warnings);
        if (search == null && Files.exists(out.resolve(ForecastTables.BEST))) {
            log.note(List.of(out.resolve(ForecastTables.BEST) + " is from an earlier forecast, with --optimise."));
        }
        log.line("Report: " + out.resolve(Html.NAME));
    }

    private static void requireRoom(Path out, List<Path> given, boolean searching) {
        Stream.concat(
                        Stream.of("doses.csv", ForecastTables.PLANS),
                        searching ? Stream.of(ForecastTables.BEST, ForecastTables.CLOSEST) : Stream.of())
                .forEach(name -> Output.requireSpared(out.resolve(name), given));
        if (Files.exists(out.resolve(SummaryFile.NAME))) {
            throw new Refusal(
                    out
                            + " holds a cohort's results, whose doses.csv and report.html a forecast would overwrite. Choose another --out.");
        }
    }

    private static Projection.Goal goal(Question question, Patient patient) {
        Double targetDay = question.targetDay();
        double day = targetDay == null
                ? patient.lastDay() + Projection.Goal.USUAL_DAYS
                : OptionValues.within(
                        "--target-day, for patient " + Findings.quote(patient.id()) + ",",
                        targetDay,
                        patient.lastDay() + 1,
                        36_525);
        return new Projection.Goal(
                OptionValues.within("--target-vaf", question.targetVaf(), 0, 1),
                day,
                OptionValues.within("--relapse-rise", question.relapseRise(), 1e-6, 1));
    }
}
