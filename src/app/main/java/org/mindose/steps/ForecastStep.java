package org.mindose.steps;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mindose.advice.AdviceRequest;
import org.mindose.advice.Adviser;
import org.mindose.advice.Consultation;
import org.mindose.cells.Findings;
import org.mindose.cells.UserFile;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.dose.PopulationPosterior;
import org.mindose.forecast.FollowUp;
import org.mindose.forecast.NewPatientForecast;
import org.mindose.forecast.NewPatientResult;
import org.mindose.forecast.Outlook;
import org.mindose.forecast.PatientDraws;
import org.mindose.mapping.ReadingOptions;
import org.mindose.model.Model;
import org.mindose.model.NoiseModel;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Names;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.options.AdviceOptions;
import org.mindose.options.AnalysisOptions;
import org.mindose.readers.CohortReader;
import org.mindose.report.ForecastReport;
import org.mindose.report.Html;
import org.mindose.store.AdviceTables;
import org.mindose.store.DoseTables;
import org.mindose.store.Folders;
import org.mindose.store.IntakeFile;
import org.mindose.store.OutlookTables;
import org.mindose.store.Output;
import org.mindose.store.PopulationFile;
import org.mindose.store.SummaryFile;

/** Forecasts and advises new patients, and computes their minimal doses, with a fitted population as their prior. */
public final class ForecastStep {
    private ForecastStep() {}

    /**
     * Runs the forecast, and writes its tables and report. Without a population file, it uses the reference population.
     */
    public static SummaryFile run(
            AnalysisOptions options,
            Log log,
            @Nullable Path populationFile,
            List<Path> input,
            ReadingOptions readingOptions,
            AdviceOptions adviceOptions,
            Path out) {
        SavedPopulation saved = SavedPopulation.open(populationFile, options, log);
        saved.requireGene(readingOptions.gene().name());
        PopulationFile population = saved.file();
        AnalysisSetup setup = saved.setup();
        ParsedInput reading = read(saved, readingOptions, input);
        InferenceProblem problem = reading.problem();
        Cohort cohort = problem.cohort();
        IntakeFile intake = new AdviceRequests(adviceOptions, problem)
                .validateAndAddPlans(reading.intake(), readingOptions, name -> name);
        log.note(adviceOptions.notes());
        List<Path> given = Stream.concat(input.stream(), Stream.ofNullable(adviceOptions.plan))
                .toList();
        requireSafeOutput(out, given, adviceOptions);
        SavedPopulation.PopulationMixture prior = saved.priorOfNewPatient(problem.noise());
        log.begin("Forecasting " + Names.count(cohort.size(), "patient"));
        List<ForecastReport.PatientForecast> entries =
                advise(problem, saved, prior, new AdviceRequests(adviceOptions, problem).requests(intake));
        List<NewPatientResult> results =
                entries.stream().map(ForecastReport.PatientForecast::result).toList();
        List<Consultation> consultations = entries.stream()
                .map(ForecastReport.PatientForecast::consultation)
                .toList();
        List<Outlook> outlooks =
                consultations.stream().map(Consultation::outlook).toList();
        Model selected = prior.populations().get(0).model();
        List<Warning> warnings = new ArrayList<>(saved.warnings());
        warnings.addAll(intake.warnings());
        warnings.addAll(Warning.about(
                cohort.ids(population.fingerprints()::matches),
                WarningCode.COUNTED_TWICE,
                "These visits seem to be among the cohort's, so they count twice and the intervals are too narrow."));
        warnings.addAll(NewPatientResult.warnings(results, selected, problem.noise(), population.doseRange()));
        warnings.addAll(Outlook.warnings(outlooks, population.doseRange()));
        ForecastReport report = new ForecastReport(population, intake, entries, warnings);
        Map<String, Object> recorded = problem.settings();
        recorded.putAll(adviceOptions.settings());
        SummaryFile summary = new SummaryFile(
                SummaryFile.Command.FORECAST,
                selected.name(),
                SummaryFile.shapesOf(selected),
                report.lines(),
                cohort.ids(patient -> !Warning.converged(warnings, patient.id()))
                        .isEmpty(),
                false,
                population.backtest(),
                warnings,
                Stream.concat(intake.assumptions().stream(), adviceOptions.notes().stream())
                        .toList(),
                recorded,
                Stream.concat(intake.files().stream(), saved.sources().stream()).toList(),
                AnalysisSetup.mindoseStamp(),
                AnalysisSetup.stamps(setup.plugins().all()));
        Output.into(out, output -> {
            staleFiles(out)
                    .filter(name -> !Output.isAmong(out.resolve(name), given))
                    .forEach(output::markObsolete);
            DoseTables.write(output, results, population.maxDose(), warnings);
            new AdviceTables(consultations, warnings).write(output);
            new OutlookTables(outlooks, population.doseRange(), warnings).write(output);
            Html.write(output, report.page(summary));
            summary.write(output);
        });
        return summary;
    }

    /** Refuses an output folder in which the forecast would overwrite an input or another command's results. */
    private static void requireSafeOutput(Path out, List<Path> given, AdviceOptions adviceOptions) {
        Output.requireUsable(out);
        Stream.concat(Stream.of("doses.csv"), AdviceTables.NAMES.stream())
                .forEach(name -> Output.requireNotAnInput(out.resolve(name), given));
        OutlookTables.requireNotAnInput(out, given, adviceOptions.optimise);
        SummaryFile.requireSameCommand(out, SummaryFile.Command.FORECAST, "Choose another --out.");
    }

    /**
     * Returns the files of an earlier forecast that this one might not overwrite. They must be removed, since they may
     * hold other patients' data.
     */
    private static Stream<String> staleFiles(Path out) {
        if (!Files.exists(out.resolve(SummaryFile.NAME))) {
            return Stream.empty();
        }
        Stream<String> figures = Folders.files(out.resolve(Html.FIGURES)).keySet().stream()
                .filter(name -> name.endsWith(".csv"))
                .map(name -> Html.FIGURES + "/" + name);
        return Stream.concat(OutlookTables.OPTIMISED_TABLES.stream(), figures);
    }

    /** Reads the new patients, and refuses one who may have a clone that the population lacks. */
    private static ParsedInput read(SavedPopulation saved, ReadingOptions readingOptions, List<Path> input) {
        Findings findings = new Findings();
        AnalysisSetup setup = saved.setup();
        PopulationFile population = saved.file();
        NoiseModel known = saved.noise();
        List<UserFile> files = input.stream().map(UserFile::read).toList();
        CohortReader reader = new CohortReader(known.models(), readingOptions, population.maxDose(), findings);
        Cohort cohort = reader.readNew(files, population.covariates());
        List<String> withUnknownClone =
                cohort.ids(patient -> !population.clones().containsAll(patient.clones()));
        if (!withUnknownClone.isEmpty()) {
            throw new BadInputException("Patient " + Findings.quote(withUnknownClone.get(0))
                    + " may have a clone that nobody in the cohort had, so no forecast can be made. If they have only "
                    + Patient.label(population.clones()) + ", say so in a 'clones' column.");
        }
        setup.log().note(findings.notes());
        return new ParsedInput(
                new InferenceProblem(setup, cohort, known.forTable(cohort)),
                ParsedInput.intake(files, reader, readingOptions, findings),
                reader);
    }

    private static List<ForecastReport.PatientForecast> advise(
            InferenceProblem problem,
            SavedPopulation saved,
            SavedPopulation.PopulationMixture prior,
            List<AdviceRequest> requests) {
        AnalysisSetup setup = problem.setup();
        PopulationFile population = saved.file();
        List<PopulationPosterior> populations = prior.populations();
        double[] weights = prior.weights();
        double[] effectiveSizes = populations.stream()
                .mapToDouble(PopulationPosterior::effectiveSize)
                .toArray();
        return setup.mapWithProgress(problem.cohort().size(), "Forecast", "patient", i -> {
            NewPatientForecast forecast = NewPatientForecast.of(
                    populations, weights, problem.cohort().patients().get(i), problem.noise(), setup.seed());
            Patient patient = forecast.patient();
            NewPatientResult result = NewPatientResult.of(forecast, effectiveSizes, setup.seed());
            List<Warning> warnings = new ArrayList<>(population.warnings());
            warnings.addAll(NewPatientResult.warnings(
                    List.of(result), populations.get(0).model(), problem.noise(), population.doseRange()));
            PatientDraws draws = forecast.draws();
            int scenarioDraws = Adviser.scenarioDraws(requests.size());
            Adviser adviser = new Adviser(
                    draws,
                    FollowUp.of(populations, weights, patient, problem.noise(), setup.seed()),
                    requests.get(i),
                    Warning.reliable(warnings, patient.id()));
            return new ForecastReport.PatientForecast(
                    result,
                    adviser.consultation(
                            result.pEnough(), forecast.effectiveSize(), scenarioDraws, population.origin()),
                    draws.stratified(scenarioDraws, patient.lastDay()));
        });
    }
}
