package org.mindose.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mindose.dose.Doses;
import org.mindose.fit.FitSettings;
import org.mindose.fit.Posterior;
import org.mindose.model.Model;
import org.mindose.model.ModelSpace;
import org.mindose.model.Noise;
import org.mindose.rank.Ranking;
import org.mindose.report.CalibrationReport;
import org.mindose.report.Html;
import org.mindose.report.StudyReport;
import org.mindose.simulate.Design;
import org.mindose.simulate.SimulationLaws;
import org.mindose.simulate.SyntheticCohort;
import org.mindose.store.Folders;
import org.mindose.store.Json;
import org.mindose.store.PopulationFile;
import org.mindose.store.ScreenFile;
import org.mindose.store.TruthFile;
import org.mindose.study.Calibration;
import org.mindose.study.CohortScore;
import org.mindose.study.ForecastTrial;
import org.mindose.study.Recoveries;
import org.mindose.study.Recovery;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The steps of a study, which {@code --study} runs. */
@Command(
        name = "study",
        description = "The steps of the studies on synthetic cohorts; the pipeline's --study runs them.")
final class StudyCommand {
    private static final String SCORE = "score.json";

    /** One task's part of a study. */
    record Scores(List<CohortScore> cohorts, List<Calibration> replicates) {}

    @Command(
            name = "calibrate",
            description = "Fits cohorts drawn from the priors, and ranks each truth among its draws.")
    void calibrate(
            @Option(names = "--replicates", defaultValue = "1", description = "How many, with seeds from --seed up.")
                    int replicates,
            @Mixin OutputOption out,
            @Mixin SimulationOptions simulation,
            @Mixin SamplingOptions sampling,
            @Mixin Options options) {
        Setup setup = Setup.of(options);
        Model model = setup.space().named(simulation.model);
        Design design = simulation.design(setup);
        FitSettings base = sampling.settings(options);
        out.write(output -> output.write(
                SCORE, Json.file(new Scores(List.of(), options.workers().map(replicates, r -> {
                    Calibration replicate = Calibration.run(
                            model,
                            design,
                            setup.noise(),
                            new FitSettings(
                                    base.method(), base.chains(), base.draws(), base.maxSweeps(), base.seed() + r));
                    options.log("Seed " + replicate.seed()
                            + (replicate.converged() ? " converged." : " did not converge."));
                    return replicate;
                })))));
    }

    @Command(name = "score", description = "Compares a synthetic cohort's results with its truth.json.")
    void score(
            @Option(names = "--name", defaultValue = "given", description = "The design's name in the tables.")
                    String name,
            @Option(names = "--forecast", description = "Also forecasts new synthetic patients.") boolean forecast,
            @Mixin InputOptions input,
            @Mixin OutputOption out,
            @Mixin RunOption run,
            @Mixin SimulationOptions simulation,
            @Mixin Options options) {
        Analysis analysis = Analysis.of(options, input.files());
        Path folder = run.folder(out);
        TruthFile file = TruthFile.read(folder);
        Model model = analysis.setup().space().named(file.model());
        SyntheticCohort truth = new SyntheticCohort(
                model,
                analysis.cohort(),
                analysis.cohort().patients().stream()
                        .map(patient -> file.of(patient.id()).values(model))
                        .toList());
        Ranking ranking = analysis.ranking(folder);
        List<Posterior> fits = analysis.posteriors(folder, Doses.needed(ranking));
        Doses doses = analysis.doses(ranking, fits);
        SimulationLaws laws = simulation.laws(analysis.setup());
        List<Recovery> recoveries = new ArrayList<>(new Recoveries(truth, laws, fits.get(0), doses).all());
        if (forecast) {
            Noise noise = analysis.noise();
            List<Ranking.Row> rows = Doses.needed(ranking);
            ForecastTrial trial = new ForecastTrial(
                    IntStream.range(0, rows.size())
                            .mapToObj(m -> PopulationFile.Fitted.of(rows.get(m), fits.get(m))
                                    .restore(
                                            fits.get(m).model(),
                                            analysis.cohort().clones(),
                                            noise))
                            .toList(),
                    rows.stream().mapToDouble(Ranking.Row::weight).toArray(),
                    noise,
                    options.seed);
            SyntheticCohort fresh = SyntheticCohort.simulate(
                    model,
                    ForecastTrial.newPatients(simulation.design(analysis.setup())),
                    (clones, random) -> laws.draw(model, clones, random),
                    noise,
                    noise.typical(),
                    options.seed);
            options.workers()
                    .map(fresh.cohort().size(), i -> trial.score(fresh, i))
                    .forEach(recoveries::addAll);
        }
        CohortScore score = CohortScore.of(
                name, options.seed, model, ScreenFile.read(folder).models(), ranking, doses.warnings(), recoveries);
        out.write(output -> output.write(SCORE, Json.file(new Scores(List.of(score), List.of()))));
    }

    @Command(name = "tabulate", description = "Turns the scores under scores/ into tables and a report.")
    void tabulate(
            @Option(names = "--study", defaultValue = "selection", description = "The study's name.") String study,
            @Mixin OutputOption out,
            @Mixin RunOption run,
            @Mixin Options options) {
        List<Scores> parts = Folders.holding(run.folder(out).resolve("scores"), SCORE, "study score").stream()
                .map(folder -> Json.read(folder.resolve(SCORE), Scores.class, "study score"))
                .toList();
        List<Calibration> replicates = parts.stream()
                .flatMap(part -> part.replicates.stream())
                .sorted(Comparator.comparing(Calibration::model, ModelSpace.ORDER)
                        .thenComparing(Calibration::seed))
                .toList();
        List<CohortScore> cohorts = parts.stream()
                .flatMap(part -> part.cohorts.stream())
                .sorted(Comparator.comparing(CohortScore::design)
                        .thenComparing(CohortScore::trueModel, ModelSpace.ORDER)
                        .thenComparing(CohortScore::seed))
                .toList();
        out.write(output -> Html.write(
                output,
                replicates.isEmpty()
                        ? new StudyReport(study, cohorts).write(output)
                        : new CalibrationReport(replicates).write(output)));
        options.log("Tabulated " + (replicates.size() + cohorts.size()) + " synthetic cohorts.");
    }
}
