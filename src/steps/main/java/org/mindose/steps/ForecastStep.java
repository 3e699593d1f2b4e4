package org.mindose.steps;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mindose.advice.Adviser;
import org.mindose.advice.Consultation;
import org.mindose.advice.Request;
import org.mindose.cells.Findings;
import org.mindose.cells.UserFile;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.dose.PopulationPosterior;
import org.mindose.forecast.FollowUp;
import org.mindose.forecast.Forecast;
import org.mindose.forecast.NewPatientResult;
import org.mindose.forecast.Outlook;
import org.mindose.forecast.PatientDraws;
import org.mindose.model.Model;
import org.mindose.model.Noise;
import org.mindose.notice.Flags;
import org.mindose.notice.Names;
import org.mindose.notice.Refusal;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.readers.CohortReader;
import org.mindose.report.ForecastReport;
import org.mindose.report.Html;
import org.mindose.store.AdviceTables;
import org.mindose.store.DoseTables;
import org.mindose.store.Folders;
import org.mindose.store.Intake;
import org.mindose.store.OutlookTables;
import org.mindose.store.Output;
import org.mindose.store.PopulationFile;
import org.mindose.store.SummaryFile;

/** Forecasts new patients from a cohort's population, advises them, and gives their minimal doses. */
public final class ForecastStep {
    private ForecastStep() {}

    public static SummaryFile run(
            Settings settings, Log log, @Nullable Path populationFile, List<Path> input, Question question, Path out) {
        SavedPopulation saved = SavedPopulation.open(populationFile, settings, log);
        saved.requireSameGene();
        PopulationFile population = saved.file();
        Setup setup = saved.setup();
        Analysis analysis = read(saved, input);
        Cohort cohort = analysis.cohort();
        Intake intake = question.ask(setup, cohort, analysis.intake(), name -> name);
        log.note(question.notes().toList());
        List<Path> given = Stream.concat(input.stream(), Stream.ofNullable(question.plan()))
                .toList();
        requireRoom(out, given, question);
        SavedPopulation.Mixture prior = saved.priorOfNewPatient(analysis.noise());
        log.begin("Forecasting " + Names.count(cohort.size(), "patient"));
        List<ForecastReport.Entry> entries = advise(
                analysis, saved, prior, question.requests(cohort, analysis.noise(), intake, population.maxDose()));
        List<NewPatientResult> results =
                entries.stream().map(ForecastReport.Entry::result).toList();
        List<Consultation> consultations =
                entries.stream().map(ForecastReport.Entry::consultation).toList();
        List<Outlook> outlooks =
                consultations.stream().map(Consultation::outlook).toList();
        Model selected = prior.populations().get(0).model();
        List<Warning> warnings = new ArrayList<>(saved.warnings());
        warnings.addAll(intake.warnings());
        warnings.addAll(Warning.about(
                cohort.ids(population.fingerprints()::knows),
                WarningCode.COUNTED_TWICE,
                "These visits seem to be among the cohort's, so they count twice and the intervals are too narrow. Add any new visits to the cohort's table, and give that to 'run', which takes "
                        + Flags.PLAN + " and " + Flags.OPTIMISE + " too."));
        warnings.addAll(NewPatientResult.warnings(results, selected, analysis.noise(), population.doseRange()));
        warnings.addAll(Outlook.warnings(outlooks, population.doseRange()));
        ForecastReport report = new ForecastReport(population, intake, entries, warnings);
        Map<String, Object> recorded = analysis.settings();
        recorded.putAll(question.settings());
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
                Stream.concat(intake.assumptions().stream(), question.notes()).toList(),
                recorded,
                Stream.concat(intake.files().stream(), saved.sources().stream()).toList(),
                Setup.product(),
                Setup.stamps(setup.plugins().all()));
        Output.into(out, output -> {
            leftovers(out)
                    .filter(name -> !Output.isAmong(out.resolve(name), given))
                    .forEach(output::outdate);
            DoseTables.write(output, results, population.maxDose(), warnings);
            new AdviceTables(consultations, warnings).write(output);
            new OutlookTables(outlooks, population.doseRange(), warnings).write(output);
            Html.write(output, report.page(summary));
            summary.write(output);
        });
        return summary;
    }

    private static void requireRoom(Path out, List<Path> given, Question question) {
        Output.requireUsable(out);
        Stream.concat(Stream.of("doses.csv"), AdviceTables.NAMES.stream())
                .forEach(name -> Output.requireSpared(out.resolve(name), given));
        OutlookTables.requireSpared(out, given, question.search() != null);
        SummaryFile.requireRoom(out, SummaryFile.Command.FORECAST, "Choose another " + Flags.OUT + ".");
    }

    /** Returns the files of an earlier forecast in a folder that this one may not write again. They would hold other patients' data. */
    private static Stream<String> leftovers(Path out) {
        return Files.exists(out.resolve(SummaryFile.NAME))
                ? Stream.concat(
                        OutlookTables.OF_A_SEARCH.stream(),
                        Folders.files(out.resolve(Html.FIGURES)).keySet().stream()
                                .filter(name -> name.endsWith(".csv"))
                                .map(name -> Html.FIGURES + "/" + name))
                : Stream.empty();
    }

    private static Analysis read(SavedPopulation saved, List<Path> input) {
        Setup setup = saved.setup();
        PopulationFile population = saved.file();
        Noise known = saved.noise();
        List<UserFile> files = input.stream().map(UserFile::read).toList();
        CohortReader reader =
                new CohortReader(known.models(), setup.settings().hints(), population.maxDose(), setup.findings());
        Cohort cohort = reader.readNew(files, population.covariates());
        for (String id : cohort.ids(patient -> !population.clones().containsAll(patient.clones()))) {
            throw new Refusal("Patient " + Findings.quote(id)
                    + " may have a clone that nobody in the cohort had, so no forecast can be made. If they have only "
                    + Patient.label(population.clones()) + ", say so in a 'clones' column.");
        }
        setup.log().note(setup.findings().assumptions());
        return new Analysis(setup, cohort, known.forTable(cohort), Analysis.intake(files, reader, setup));
    }

    private static List<ForecastReport.Entry> advise(
            Analysis analysis, SavedPopulation saved, SavedPopulation.Mixture prior, List<Request> requests) {
        Setup setup = analysis.setup();
        PopulationFile population = saved.file();
        List<PopulationPosterior> populations = prior.populations();
        double[] weights = prior.weights();
        double[] sizes = populations.stream()
                .mapToDouble(PopulationPosterior::effectiveSize)
                .toArray();
        return setup.counting(analysis.cohort().size(), "Forecast", "patient", i -> {
            Forecast forecast = Forecast.of(
                    populations, weights, analysis.cohort().patients().get(i), analysis.noise(), setup.seed());
            Patient patient = forecast.patient();
            NewPatientResult result = NewPatientResult.of(forecast, sizes, setup.seed());
            List<Warning> warnings = new ArrayList<>(population.warnings());
            warnings.addAll(NewPatientResult.warnings(
                    List.of(result), populations.get(0).model(), analysis.noise(), population.doseRange()));
            PatientDraws draws = forecast.draws();
            int kept = Adviser.scenarioDraws(requests.size());
            Adviser adviser = new Adviser(
                    draws,
                    FollowUp.of(populations, weights, patient, analysis.noise(), setup.seed()),
                    requests.get(i),
                    Warning.reliable(warnings, patient.id()));
            return new ForecastReport.Entry(
                    result,
                    adviser.consultation(result.pEnough(), forecast.effectiveSize(), kept, population.origin()),
                    draws.stratified(kept, patient.lastDay()));
        });
    }
}
