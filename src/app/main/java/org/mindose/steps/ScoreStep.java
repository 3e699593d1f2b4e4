package org.mindose.steps;

import java.util.ArrayList;
import java.util.List;
import org.mindose.dose.CohortDoses;
import org.mindose.dose.PopulationPosterior;
import org.mindose.fit.Posterior;
import org.mindose.model.Model;
import org.mindose.rank.Ranking;
import org.mindose.screen.ModelScore;
import org.mindose.simulate.SimulationDistributions;
import org.mindose.simulate.SyntheticCohort;
import org.mindose.store.PopulationFile;
import org.mindose.store.ScoreFile;
import org.mindose.store.ScreenFile;
import org.mindose.store.TruthFile;
import org.mindose.study.CohortScore;
import org.mindose.study.ForecastStudy;
import org.mindose.study.PatientRanks;
import org.mindose.study.PlanScore;
import org.mindose.study.PlanStudy;
import org.mindose.study.Recoveries;
import org.mindose.study.Recovery;

/**
 * Compares a synthetic cohort's results with its true values.
 *
 * @param simulation how the cohort was simulated; new patients are simulated in the same way
 * @param trueObservations the observation models that simulate new patients, or none for those of the options
 * @param design the design's name in the tables
 * @param forecast whether to also score forecasts of new synthetic patients
 * @param searchPlans whether to also score the plans found for new synthetic patients
 */
public record ScoreStep(
        StoredRun run,
        CohortSimulator simulation,
        List<String> trueObservations,
        String design,
        boolean forecast,
        boolean searchPlans) {
    public ScoreFile compute() {
        DoseStep doseStep = run.doseStep();
        RankedFits fits = doseStep.fits();
        CohortDoses doses = run.derived(doseStep).doses();
        InferenceProblem problem = fits.problem();
        AnalysisSetup setup = problem.setup();
        TruthFile file = TruthFile.read(run.folder());
        Model model = setup.space().named(file.model());
        SyntheticCohort truth = new SyntheticCohort(
                model,
                problem.cohort(),
                problem.cohort().patients().stream()
                        .map(patient -> file.of(patient.id()).values(model))
                        .toList());
        SimulationDistributions distributions = simulation.distributions();
        Recoveries recovered =
                new Recoveries(truth, distributions, fits.posteriors().get(0), doses);
        // Models without shapes lack the paper's parameters, so only their doses can be compared.
        List<Recovery> recoveries = new ArrayList<>(
                model.hasShapes() && fits.models().get(0).hasShapes() ? recovered.all() : recovered.ofDoses());
        CohortSimulator simulator = new CohortSimulator(
                trueObservations.isEmpty()
                        ? simulation.setup()
                        : simulation.setup().withObservations(trueObservations),
                simulation.readingOptions(),
                simulation.options());
        List<PlanScore> plans = List.of();
        if (forecast) {
            ForecastStudy trial = trial(fits);
            SyntheticCohort newPatients =
                    simulator.simulate(model, ForecastStudy.newPatients(simulator.design()), distributions);
            setup.workers()
                    .map(newPatients.cohort().size(), i -> trial.score(newPatients, i))
                    .forEach(recoveries::addAll);
        }
        if (searchPlans) {
            PlanStudy trial = new PlanStudy(trial(fits));
            SyntheticCohort newPatients =
                    simulator.simulate(model, PlanStudy.newPatients(simulator.design()), distributions);
            plans = setup.workers().map(newPatients.cohort().size(), i -> trial.score(newPatients, i));
        }
        List<ModelScore> screen = ScreenFile.read(run.folder()).models();
        List<Posterior> all = RankedFits.read(problem, fits.ranking().rows(), StoredRun.fitFiles(run.folder()));
        CohortScore score = CohortScore.of(
                design,
                setup.seed(),
                truth,
                new CohortScore.CohortAnalysis(screen, fits.ranking(), doses.warnings()),
                PatientRanks.of(model, screen, all, setup.workers()),
                recoveries);
        return new ScoreFile(List.of(score), List.of(), plans);
    }

    /**
     * Prepares forecasts from the fits as {@code population.json} stores them, since a user's forecast has only that.
     */
    private static ForecastStudy trial(RankedFits fits) {
        InferenceProblem problem = fits.problem();
        List<Ranking.RankedModel> rows = CohortDoses.neededRows(fits.ranking());
        List<PopulationPosterior> populations = new ArrayList<>();
        for (int m = 0; m < rows.size(); m++) {
            Posterior posterior = fits.posteriors().get(m);
            populations.add(PopulationFile.StoredModel.of(rows.get(m), posterior)
                    .restore(
                            posterior.model(),
                            problem.cohort().clones(),
                            problem.cohort().covariates(),
                            problem.noise()));
        }
        return new ForecastStudy(
                populations,
                CohortDoses.weights(fits.ranking()),
                problem.noise(),
                problem.setup().seed());
    }
}
