package org.mindose.steps;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.mindose.dose.Doses;
import org.mindose.fit.Posterior;
import org.mindose.model.Model;
import org.mindose.rank.Ranking;
import org.mindose.screen.ModelScore;
import org.mindose.simulate.Design;
import org.mindose.simulate.SimulationLaws;
import org.mindose.simulate.SyntheticCohort;
import org.mindose.store.Output;
import org.mindose.store.PopulationFile;
import org.mindose.store.ScoreFile;
import org.mindose.store.ScreenFile;
import org.mindose.store.TruthFile;
import org.mindose.study.CohortScore;
import org.mindose.study.ForecastTrial;
import org.mindose.study.PatientRanks;
import org.mindose.study.PlanScore;
import org.mindose.study.PlanTrial;
import org.mindose.study.Recoveries;
import org.mindose.study.Recovery;

/** Compares a synthetic cohort's results with its truth. */
public final class ScoreStep {
    /**
     * What to score.
     *
     * @param design its name in the tables
     * @param forecast whether to forecast new synthetic patients too
     * @param plans whether to search plans for new synthetic patients too
     * @param trueObservations the observation models that simulate those; empty for the analysis's own
     */
    public record Scoring(String design, boolean forecast, boolean plans, List<String> trueObservations) {}

    private ScoreStep() {}

    public static void run(Setup setup, List<Path> input, Simulation given, Scoring scoring, Path from, Path out) {
        Analysis analysis = Analysis.read(setup, input, from);
        TruthFile file = TruthFile.read(from);
        Simulation simulation = given.of(file.model());
        Model model = simulation.truth(setup);
        SyntheticCohort truth = new SyntheticCohort(
                model,
                analysis.cohort(),
                analysis.cohort().patients().stream()
                        .map(patient -> file.of(patient.id()).values(model))
                        .toList());
        List<ModelScore> screen = ScreenFile.read(from).models();
        Ranking ranking = analysis.ranking(from);
        List<Posterior> all = analysis.posteriors(from, ranking.rows());
        List<Ranking.Row> rows = Doses.needed(ranking);
        List<Posterior> fits =
                rows.stream().map(row -> all.get(ranking.rows().indexOf(row))).toList();
        Doses doses = analysis.doses(from, ranking, fits);
        SimulationLaws laws = simulation.readLaws(setup);
        Recoveries recovered = new Recoveries(truth, laws, fits.get(0), doses);
        // A world shares no parameter with any model, and other dynamics have none of the paper's quantities.
        List<Recovery> recoveries = new ArrayList<>(
                World.named(model.name()).isPresent()
                                || !model.hasShapes()
                                || !fits.get(0).model().hasShapes()
                        ? recovered.ofDoses()
                        : recovered.all());
        Setup observed = simulation.observers(
                scoring.trueObservations().isEmpty() ? setup : setup.observing(scoring.trueObservations()));
        Function<UnaryOperator<Design>, SyntheticCohort> newPatients =
                design -> Simulation.simulate(observed, model, design.apply(simulation.readDesign(observed)), laws);
        if (scoring.forecast()) {
            ForecastTrial trial = trial(analysis, rows, fits);
            SyntheticCohort fresh = newPatients.apply(ForecastTrial::newPatients);
            setup.workers()
                    .map(fresh.cohort().size(), i -> trial.score(fresh, i))
                    .forEach(recoveries::addAll);
        }
        CohortScore score = CohortScore.of(
                scoring.design(),
                setup.seed(),
                truth,
                new CohortScore.Outcome(screen, ranking, doses.warnings()),
                PatientRanks.of(model, screen, all, setup.workers()),
                recoveries);
        List<PlanScore> plans = List.of();
        if (scoring.plans()) {
            PlanTrial trial = new PlanTrial(trial(analysis, rows, fits));
            SyntheticCohort fresh = newPatients.apply(PlanTrial::newPatients);
            plans = setup.workers().map(fresh.cohort().size(), i -> trial.score(fresh, i));
        }
        Output.into(out, new ScoreFile(List.of(score), List.of(), plans)::write);
    }

    /** Forecasts from the fits as {@code population.json} keeps them, which is all that a user's forecast has. */
    private static ForecastTrial trial(Analysis analysis, List<Ranking.Row> rows, List<Posterior> fits) {
        return new ForecastTrial(
                IntStream.range(0, rows.size())
                        .mapToObj(m -> PopulationFile.Fitted.of(rows.get(m), fits.get(m))
                                .restore(
                                        fits.get(m).model(),
                                        analysis.cohort().clones(),
                                        analysis.cohort().covariates(),
                                        analysis.noise()))
                        .toList(),
                rows.stream().mapToDouble(Ranking.Row::weight).toArray(),
                analysis.noise(),
                analysis.setup().seed());
    }
}
