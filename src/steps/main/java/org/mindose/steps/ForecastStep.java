package org.mindose.steps;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.dose.PopulationPosterior;
import org.mindose.forecast.Advice;
import org.mindose.forecast.Forecast;
import org.mindose.forecast.Projection;
import org.mindose.input.CohortReader;
import org.mindose.input.ConstantsReader;
import org.mindose.input.PlansReader;
import org.mindose.model.Biology;
import org.mindose.model.Noise;
import org.mindose.notice.Refusal;
import org.mindose.notice.Warning;
import org.mindose.plugin.Plugins;
import org.mindose.report.ForecastReport;
import org.mindose.report.Html;
import org.mindose.store.Bundled;
import org.mindose.store.Output;
import org.mindose.store.PopulationFile;
import org.mindose.store.SummaryFile;
import org.mindose.table.Findings;
import org.mindose.table.UserFile;

/** Gives new patients' minimal doses from a cohort's population, and compares plans of future doses. */
public final class ForecastStep {
    private static final double THREE_YEARS = 1095;

    /**
     * What to forecast.
     *
     * @param plan the file of future doses, if any
     * @param targetDay null for three years after the last visit
     */
    public record Question(
            @Nullable Path plan, double targetVaf, @Nullable Double targetDay, double relapseRise) {}

    private ForecastStep() {}

    public static void run(
            Settings settings, Log log, Path populationFile, List<Path> input, Question question, Path out) {
        PopulationFile population = PopulationFile.read(populationFile);
        Path plan = question.plan();
        Biology biology =
                new Biology(ConstantsReader.of(population.constants()), population.maxDose(), population.pkRate());
        Plugins plugins = Setup.plugins(settings, biology.constants());
        List<Warning> warnings = new ArrayList<>(PluginChanges.warnings(population.plugins(), plugins, populationFile));
        Setup setup = Setup.of(
                settings, log, new Findings(), biology, plugins, population.observations(), population.fixed());
        warnings.addAll(population.warnings());
        // The population says nothing of the noise of an observation model that the cohort did not use.
        Noise noise = new Noise(
                setup.noise().models().stream()
                        .filter(model -> population.observations().contains(model.name())
                                || model.parameters().isEmpty())
                        .toList(),
                population.fixed());
        Cohort cohort = new CohortReader(noise.models(), settings.hints(), population.maxDose(), setup.findings())
                .readNew(input.stream().map(UserFile::read).toList());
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
        log.note(setup.findings().assumptions());
        Output.requireSpared(out.resolve("doses.csv"), input);
        Output.requireSpared(out.resolve("plans.csv"), Stream.ofNullable(plan).toList());
        if (Files.exists(out.resolve(SummaryFile.NAME))) {
            throw new Refusal(
                    out
                            + " holds a cohort's results, whose doses.csv and report.html a forecast would overwrite. Choose another --out.");
        }
        List<PopulationPosterior> populations = population.models().stream()
                .map(fitted -> fitted.restore(
                        setup.space().named(String.join("_", fitted.shapes())), population.clones(), noise))
                .toList();
        double[] weights = population.models().stream()
                .mapToDouble(PopulationFile.Fitted::weight)
                .toArray();
        Output.into(out, output -> {
            List<Advice> advice = setup.workers()
                    .map(
                            cohort.patients(),
                            patient -> Advice.of(
                                    Forecast.of(populations, weights, patient, noise, setup.seed()),
                                    plans.getOrDefault(patient.id(), Map.of()),
                                    goal(question, patient),
                                    setup.seed()));
            warnings.addAll(setup.findings().warnings());
            warnings.addAll(Advice.warnings(advice, populations.get(0).model(), noise, population.doseRange()));
            ForecastReport report = new ForecastReport(
                    population, advice, warnings, setup.findings().assumptions(), Bundled.version());
            report.writeTables(output);
            Html.write(output, report.page());
        });
        log.warn(warnings);
        log.line("Report: " + out.resolve(Html.NAME));
    }

    private static Projection.Goal goal(Question question, Patient patient) {
        Double targetDay = question.targetDay();
        double day = targetDay == null
                ? patient.lastDay() + THREE_YEARS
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
