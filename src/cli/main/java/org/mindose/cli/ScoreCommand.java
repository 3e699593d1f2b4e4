package org.mindose.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mindose.dose.Doses;
import org.mindose.fit.Posterior;
import org.mindose.model.Model;
import org.mindose.rank.Ranking;
import org.mindose.screen.ModelScore;
import org.mindose.simulate.DesignVariant;
import org.mindose.simulate.SimulationLaws;
import org.mindose.simulate.SyntheticCohort;
import org.mindose.store.PopulationFile;
import org.mindose.store.ScoreFile;
import org.mindose.store.ScreenFile;
import org.mindose.store.TruthFile;
import org.mindose.study.CohortScore;
import org.mindose.study.ForecastTrial;
import org.mindose.study.PatientRanks;
import org.mindose.study.Recoveries;
import org.mindose.study.Recovery;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "score", description = "Compares a synthetic cohort's results with its truth.json.")
final class ScoreCommand implements Runnable {
    @Option(names = "--name", description = "The design's name in the tables.")
    String name = DesignVariant.GIVEN.label();

    @Option(names = "--forecast", description = "Also forecasts new synthetic patients.")
    boolean forecast;

    @Option(
            names = "--true-observations",
            paramLabel = "NAME",
            split = ",",
            description = "The observation models that simulate those patients. Default: those of the analysis.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    List<String> trueObservations = new ArrayList<>();

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    OutputOption out = new OutputOption();

    @Mixin
    RunOption run = new RunOption();

    @Mixin
    SimulationOptions simulation = new SimulationOptions();

    @Mixin
    Options options = new Options();

    @Override
    public void run() {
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
        List<ModelScore> screen = ScreenFile.read(folder).models();
        Ranking ranking = analysis.ranking(folder);
        List<Posterior> all = analysis.posteriors(folder, ranking.rows());
        List<Ranking.Row> rows = Doses.needed(ranking);
        List<Posterior> fits =
                rows.stream().map(row -> all.get(ranking.rows().indexOf(row))).toList();
        Doses doses = analysis.doses(ranking, fits);
        SimulationLaws laws = simulation.laws(analysis.setup());
        List<Recovery> recoveries = new ArrayList<>(new Recoveries(truth, laws, fits.get(0), doses).all());
        if (forecast) {
            ForecastTrial trial = trial(analysis, rows, fits);
            SyntheticCohort fresh = newPatients(analysis.setup(), model, laws);
            options.workers()
                    .map(fresh.cohort().size(), i -> trial.score(fresh, i))
                    .forEach(recoveries::addAll);
        }
        CohortScore score = CohortScore.of(
                name,
                options.seed,
                truth,
                new CohortScore.Outcome(screen, ranking, doses.warnings()),
                PatientRanks.of(model, screen, all, options.workers()),
                recoveries);
        out.write(new ScoreFile(List.of(score), List.of())::write);
    }

    /** Forecasts from the fits as {@code population.json} keeps them, which is all that a user's forecast has. */
    private ForecastTrial trial(Analysis analysis, List<Ranking.Row> rows, List<Posterior> fits) {
        return new ForecastTrial(
                IntStream.range(0, rows.size())
                        .mapToObj(m -> PopulationFile.Fitted.of(rows.get(m), fits.get(m))
                                .restore(fits.get(m).model(), analysis.cohort().clones(), analysis.noise()))
                        .toList(),
                rows.stream().mapToDouble(Ranking.Row::weight).toArray(),
                analysis.noise(),
                options.seed);
    }

    private SyntheticCohort newPatients(Setup analysed, Model model, SimulationLaws laws) {
        Setup setup = trueObservations.isEmpty() ? analysed : analysed.observing(trueObservations);
        return SimulationOptions.simulate(setup, model, ForecastTrial.newPatients(simulation.design(setup)), laws);
    }
}
