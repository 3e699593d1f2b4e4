package org.mindose.cli;

import static java.util.Objects.requireNonNull;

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
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "forecast",
        description =
                "Gives new patients' minimal doses from a cohort's population.json, and compares plans of future doses.")
final class ForecastCommand implements Runnable {
    private static final double THREE_YEARS = 1095;
    private static final List<String> OF_THE_COHORT =
            List.of("--max-dose", "--constants", "--pk", "--pk-rate", "--observations", "--sigma-m", "--noise");

    @Option(
            names = "--population",
            paramLabel = "FILE",
            required = true,
            description = "The population.json of a run.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    Path populationFile = Path.of("");

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    OutputOption out = new OutputOption();

    @Option(
            names = "--plan",
            paramLabel = "FILE",
            description =
                    "Future doses: plan,after,dose, and optionally patient. 'after' counts days from the last visit; 'day' in its place counts from the first dose.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    @Nullable
    Path plan;

    @Option(names = "--target-vaf", description = "The level that a plan should bring the VAF under, as a fraction.")
    double targetVaf = 0.1;

    @Option(
            names = "--target-day",
            description = "The day by which it should. Default: three years after the last visit.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    @Nullable
    Double targetDay;

    @Option(
            names = "--relapse-rise",
            description = "The rise of the VAF above its lowest value that counts as relapse.")
    double relapseRise = 0.05;

    @Mixin
    Options options = new Options();

    @Override
    public void run() {
        PopulationFile population = PopulationFile.read(populationFile);
        refuseOptionsOfTheCohort();
        Biology biology =
                new Biology(ConstantsReader.of(population.constants()), population.maxDose(), population.pkRate());
        Plugins plugins = Setup.plugins(options, biology.constants());
        List<Warning> warnings = new ArrayList<>(PluginChanges.warnings(population.plugins(), plugins, populationFile));
        Setup setup =
                Setup.of(options, new Findings(), biology, plugins, population.observations(), population.fixed());
        warnings.addAll(population.warnings());
        // The population says nothing of the noise of an observation model that the cohort did not use.
        Noise noise = new Noise(
                setup.noise().models().stream()
                        .filter(model -> population.observations().contains(model.name())
                                || model.parameters().isEmpty())
                        .toList(),
                population.fixed());
        Cohort cohort = new CohortReader(noise.models(), options.hints(), population.maxDose(), setup.findings())
                .readNew(input.files());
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
                        options.hints().forOtherFiles(),
                        population.maxDose(),
                        setup.findings());
        cohort.patients().forEach(this::goal);
        setup.findings().assumptions().forEach(note -> options.log("Note: " + note));
        Output.requireSpared(
                out.folder.resolve("doses.csv"),
                Stream.concat(input.input.stream(), input.doses.stream()).toList());
        Output.requireSpared(
                out.folder.resolve("plans.csv"), Stream.ofNullable(plan).toList());
        if (Files.exists(out.folder.resolve(SummaryFile.NAME))) {
            throw new Refusal(
                    out.folder
                            + " holds a cohort's results, whose doses.csv and report.html a forecast would overwrite. Choose another --out.");
        }
        List<PopulationPosterior> populations = population.models().stream()
                .map(fitted -> fitted.restore(
                        setup.space().named(String.join("_", fitted.shapes())), population.clones(), noise))
                .toList();
        double[] weights = population.models().stream()
                .mapToDouble(PopulationFile.Fitted::weight)
                .toArray();
        out.write(output -> {
            List<Advice> advice = options.workers()
                    .map(
                            cohort.patients(),
                            patient -> Advice.of(
                                    Forecast.of(populations, weights, patient, noise, options.seed),
                                    plans.getOrDefault(patient.id(), Map.of()),
                                    goal(patient),
                                    options.seed));
            warnings.addAll(setup.findings().warnings());
            warnings.addAll(Advice.warnings(advice, populations.get(0).model(), noise, population.doseRange()));
            ForecastReport report = new ForecastReport(
                    population, advice, warnings, setup.findings().assumptions(), Bundled.version());
            report.writeTables(output);
            Html.write(output, report.page());
        });
        options.warn(warnings);
        options.log("Report: " + out.folder.resolve(Html.NAME));
    }

    private void refuseOptionsOfTheCohort() {
        for (String option : OF_THE_COHORT) {
            if (requireNonNull(options.command).commandLine().getParseResult().hasMatchedOption(option)) {
                throw new Refusal(option + " cannot be changed in a forecast: " + populationFile
                        + " holds the cohort's own. Leave it out.");
            }
        }
    }

    private Projection.Goal goal(Patient patient) {
        double day = targetDay == null
                ? patient.lastDay() + THREE_YEARS
                : Options.within(
                        "--target-day, for patient " + Findings.quote(patient.id()) + ",",
                        targetDay,
                        patient.lastDay() + 1,
                        36_525);
        return new Projection.Goal(
                Options.within("--target-vaf", targetVaf, 0, 1),
                day,
                Options.within("--relapse-rise", relapseRise, 1e-6, 1));
    }
}
