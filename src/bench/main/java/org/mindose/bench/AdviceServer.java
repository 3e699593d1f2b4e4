package org.mindose.bench;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mindose.advice.Advice;
import org.mindose.advice.AdviceRequest;
import org.mindose.advice.Adviser;
import org.mindose.advice.Product;
import org.mindose.api.Constants;
import org.mindose.api.ObservationModel;
import org.mindose.cells.Findings;
import org.mindose.cells.UserFile;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.dose.PopulationPosterior;
import org.mindose.forecast.FollowUp;
import org.mindose.forecast.ImportanceResampler;
import org.mindose.forecast.NewPatientForecast;
import org.mindose.forecast.NewPatientResult;
import org.mindose.forecast.PatientDraws;
import org.mindose.forecast.Projection;
import org.mindose.mapping.ReadingOptions;
import org.mindose.model.BiologySettings;
import org.mindose.model.ModelSpace;
import org.mindose.model.NoiseModel;
import org.mindose.model.PriorOverrides;
import org.mindose.notice.Warning;
import org.mindose.numerics.Seeds;
import org.mindose.plugin.Plugins;
import org.mindose.readers.CohortReader;
import org.mindose.store.BundledResources;
import org.mindose.store.Csv;
import org.mindose.store.PopulationFile;

/**
 * A server that advises new patients as {@code forecast} does, but without its scenarios and report. The script
 * src/bench/worlds/closed_loop.py runs it.
 */
public final class AdviceServer {
    private static final Plugins PLUGINS = Plugins.load(List.of(Path.of("plugins")), Constants.PAPER);

    private static final long SEED = 1;

    private static final int QUICK_DRAWS = 1000;

    private AdviceServer() {}

    /**
     * Answers requests from standard input. A request is a line with the paths of a population.json and of a table,
     * with a tab between them. The answer is a CSV table with a row for each patient, followed by an empty line. With
     * {@code --quick}, a patient's draws come from importance sampling instead of Markov chains, and their warnings are
     * not computed.
     */
    public static void main(String[] args) {
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
                .lines()
                .forEach(line -> {
                    String[] paths = line.split("\t", -1);
                    System.out.println(advise(
                            PopulationFile.read(Path.of(paths[0])),
                            Path.of(paths[1]),
                            List.of(args).contains("--quick")));
                });
    }

    private static Csv advise(PopulationFile file, Path table, boolean quick) {
        List<ObservationModel> observations = PLUGINS.observations().stream()
                .filter(model -> file.observations().contains(model.name()))
                .toList();
        Cohort cohort = new CohortReader(observations, ReadingOptions.NONE, file.maxDose(), new Findings())
                .readNew(List.of(UserFile.read(table)), List.of());
        NoiseModel noise = new NoiseModel(observations, file.fixed()).forTable(cohort);
        ModelSpace space = new ModelSpace(
                PLUGINS.shapes(),
                PLUGINS.dynamics(),
                BundledResources.paperModels(),
                BiologySettings.PAPER,
                PriorOverrides.NONE);
        List<PopulationPosterior> populations = file.models().stream()
                .map(fitted -> fitted.restore(space.named(fitted.model()), file.clones(), List.of(), noise))
                .toList();
        double[] weights = file.models().stream()
                .mapToDouble(PopulationFile.StoredModel::weight)
                .toArray();
        double[] sizes = populations.stream()
                .mapToDouble(PopulationPosterior::effectiveSize)
                .toArray();
        Csv rows = new Csv("patient,action,reason_code,injection,interval,next_sample_day");
        for (Patient patient : cohort.patients()) {
            List<Warning> warnings = new ArrayList<>(file.warnings());
            PatientDraws draws;
            if (quick) {
                draws = ImportanceResampler.of(populations, weights, patient, noise, QUICK_DRAWS, Seeds.stream(SEED));
            } else {
                NewPatientForecast forecast = NewPatientForecast.of(populations, weights, patient, noise, SEED);
                warnings.addAll(NewPatientResult.warnings(
                        List.of(NewPatientResult.of(forecast, sizes, SEED)),
                        populations.get(0).model(),
                        noise,
                        file.doseRange()));
                draws = forecast.draws();
            }
            AdviceRequest request = new AdviceRequest(
                    patient.lastDay(),
                    Projection.Goal.byDefault(patient, noise),
                    Product.named("", BundledResources.products()),
                    file.maxDose(),
                    List.of(),
                    Optional.empty());
            Advice advice = new Adviser(
                            draws,
                            FollowUp.of(populations, weights, patient, noise, SEED),
                            request,
                            Warning.reliable(warnings, patient.id()))
                    .advice();
            rows.row(
                    patient.id(),
                    advice.action().label(),
                    advice.reason().label(),
                    advice.dose().roundedInjection(),
                    advice.dose().interval(),
                    advice.nextSample());
        }
        return rows;
    }
}
