package org.mindose.rank;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.mindose.Fixtures;
import org.mindose.api.Clone;
import org.mindose.api.Measurement;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.diagnostics.MonteCarloEstimate;
import org.mindose.fit.FitVariables;
import org.mindose.fit.Posterior;
import org.mindose.model.Model;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.population.ParameterPoint;
import org.mindose.sampler.KernelRate;
import org.mindose.screen.ModelScore;

/** Expected values are worked out by hand. */
class RankingTest {
    private static FitScore fit(String model, double dic, double pD, boolean converged) {
        return new FitScore(
                model,
                converged,
                1.2,
                30,
                1300,
                false,
                List.of(),
                new Dic(new MonteCarloEstimate(dic, 0.5), pD, new MonteCarloEstimate(-dic, 9)),
                new MarginalCriteria(new MonteCarloEstimate(dic, 1), new MonteCarloEstimate(dic, 1), pD, 0.5),
                new MonteCarloEstimate(0, 0),
                0,
                10,
                new TreeMap<>());
    }

    private static ModelScore score(String model, double marginalAic) {
        return new ModelScore(
                model,
                Collections.nCopies(4, model),
                model.equals("general") ? model : Model.PAPER,
                true,
                7,
                marginalAic,
                0.3,
                false,
                new TreeMap<>(),
                List.of(),
                List.of());
    }

    private static final List<FitScore> FITS =
            List.of(fit("1", 120, -3, true), fit("2", 101, 5, false), fit("3", 100, 5, true));
    private static final List<ModelScore> SCREEN =
            List.of(score("1", 300), score("2", 50), score("3", 50 + 2 * Math.log(3)));

    @Test
    void ranksWeighsAndTies() {
        Ranking ranking = Ranking.of(Criterion.DIC, FITS, SCREEN, List.of(), true);
        assertEquals(
                List.of("3", "2", "1"),
                ranking.rows().stream().map(Ranking.RankedModel::model).toList());
        assertArrayEquals(
                new double[] {0.25, 0.75, 0},
                ranking.rows().stream().mapToDouble(Ranking.RankedModel::weight).toArray(),
                1e-12);
        assertEquals(
                List.of("selection-uncertain", "selection-uncertain"),
                RankingWarnings.onSelection(ranking, SCREEN).stream()
                        .map(warning -> warning.code().label())
                        .toList());
        assertEquals(
                "1",
                Ranking.of(Criterion.DIC_VARIANCE, FITS, SCREEN, List.of(), true)
                        .selected()
                        .model());
        assertEquals(
                "2",
                Ranking.of(Criterion.MARGINAL_AIC, FITS, SCREEN, List.of(), true)
                        .selected()
                        .model());
    }

    @Test
    void aPopulationEstimateThatDidNotConvergeIsNamed() {
        ModelScore capped = new ModelScore(
                "4", List.of(), Model.PAPER, true, 7, 60, 0.3, true, new TreeMap<>(), List.of(), List.of());
        List<Warning> warnings = RankingWarnings.onScreen(List.of(SCREEN.get(0), capped));
        assertEquals(
                List.of(WarningCode.SCREEN_UNRELIABLE),
                warnings.stream().map(Warning::code).toList());
        assertTrue(warnings.get(0).message().contains("these models: 4."));
    }

    @Test
    void withoutAMechanismTheBestByTheCriterionIsNamedAndNothingIsSaidOfItsChains() {
        Ranking ranking = Ranking.of(
                Criterion.DIC_MARGINAL,
                List.of(fit("2", 90, 5, false), fit("3", 91, 5, false)),
                SCREEN,
                List.of(),
                false);

        assertEquals("2", ranking.selected().model());
        assertEquals(
                List.of(WarningCode.NO_MECHANISM),
                RankingWarnings.onFits(ranking).stream().map(Warning::code).toList());
        assertEquals(List.of(), RankingWarnings.onSelection(ranking, SCREEN));
    }

    @Test
    void theScreenDecidesWhereNoRivalHasTheCriterion() {
        for (double rival : new double[] {Double.NaN, 120}) {
            List<FitScore> fits = List.of(fit("2", rival, 4, true), fit("3", 100, 4, true));
            assertEquals(
                    Double.isNaN(rival) ? Criterion.MARGINAL_AIC : Criterion.MARGINAL_LIKELIHOOD,
                    Ranking.of(Criterion.MARGINAL_LIKELIHOOD, fits, SCREEN, List.of(), true)
                            .decisiveCriterion());
        }
    }

    /** The margin of 2 is that of Kass and Raftery (1995). */
    @Test
    void aSmallBayesFactorIsATieHoweverPreciseItIs() {
        MonteCarloEstimate best = new MonteCarloEstimate(100, 0.1);
        assertEquals(
                List.of(true, false, false),
                List.of(
                        Criterion.MARGINAL_LIKELIHOOD.ties(best, new MonteCarloEstimate(101.9, 0.1)),
                        Criterion.MARGINAL_LIKELIHOOD.ties(best, new MonteCarloEstimate(102.1, 0.1)),
                        Criterion.DIC_MARGINAL.ties(best, new MonteCarloEstimate(101.9, 0.1))));
    }

    @Test
    void aNegativePenaltyDoesNotWinTheSelection() {
        List<FitScore> fits = List.of(fit("2", 90, -4, false), FITS.get(2));
        Ranking ranking = Ranking.of(Criterion.DIC_MARGINAL, fits, SCREEN, List.of(), true);
        assertEquals("3", ranking.selected().model());
        assertEquals(
                Double.NaN,
                Criterion.DIC_MARGINAL
                        .of(fits.get(0), MonteCarloEstimate.UNDEFINED)
                        .value());
        assertEquals(
                "2",
                Ranking.of(Criterion.DIC, fits, SCREEN, List.of(), true)
                        .selected()
                        .model(),
                "the paper's rule");
    }

    @Test
    void divergentTrajectoriesAreWarnedOf() {
        for (double diverged : new double[] {0.005, 0.05}) {
            FitScore base = FITS.get(2);
            FitScore fit = new FitScore(
                    "3",
                    true,
                    1,
                    900,
                    1300,
                    false,
                    List.of(new KernelRate("hamiltonian", 0.8, diverged)),
                    base.dic(),
                    base.marginalDic(),
                    base.elpdLoo(),
                    0,
                    10,
                    new TreeMap<>());
            assertEquals(
                    diverged > 0.02 ? List.of(WarningCode.DIVERGENCES) : List.of(),
                    RankingWarnings.onSelection(
                                    Ranking.of(Criterion.DIC, List.of(fit), SCREEN, List.of(), true), SCREEN)
                            .stream()
                            .map(Warning::code)
                            .toList());
        }
    }

    /**
     * Draws that alternate between η = 1/2 and 2 have a mean ln η of 0, where one colony of each kind has probability
     * 1/2.
     */
    @Test
    void dicTakesTheMeanOfLogEta() {
        Patient patient = new Patient(
                "A",
                List.of(Clone.HET),
                List.of(),
                List.of(new Visit(0, Measurement.of(Map.of("wt", 1.0, "het", 1.0, "hom", 0.0)))));
        FitVariables variables =
                new FitVariables(Fixtures.SPACE.named("1"), new Cohort(List.of(patient)), Fixtures.FIXED);
        double[][] chain = new double[80][];
        for (int t = 0; t < chain.length; t++) {
            double[] values = {8, 0, 100, 0, 0, t % 2 == 0 ? 0.5 : 2, 0};
            chain[t] = variables.draw(
                    new ParameterPoint(variables.hierarchy().approximatePriorMean(), new double[0], List.of(values)),
                    t % 2 == 0 ? 3 : 5);
        }
        Posterior posterior = new Posterior(variables, new double[][][] {chain});
        // At either η the two colonies have probability 4/9, which is what a patient's own DIC computes.
        assertEquals(
                4 * Math.log(9.0 / 4) - 2 * Math.log(2),
                Dic.ofPatient(posterior, 0).standard().value(),
                1e-12);
        Dic dic = Dic.of(posterior);
        assertEquals(4 - 2 * Math.log(2), dic.effectiveParameters(), 1e-12);
        assertEquals(8 - 2 * Math.log(2), dic.standard().value(), 1e-12);
        assertEquals(2 * Math.log(2) + 80.0 / 79, dic.byVariance().value(), 1e-12);
    }

    @Test
    void aStandaloneModelIsAveragedButNotSelected() {
        List<FitScore> fits = List.of(fit("general", 1, 5, true), fit("2", 101, 5, true), fit("3", 100, 5, true));
        Ranking behind = Ranking.of(
                Criterion.DIC_MARGINAL,
                fits,
                List.of(score("general", 90), SCREEN.get(1), SCREEN.get(2)),
                List.of(),
                true);
        assertEquals(
                List.of("3", "2", "general"),
                behind.rows().stream().map(Ranking.RankedModel::model).toList());
        assertArrayEquals(
                new double[] {1.0 / 8, 3.0 / 8, 0.5},
                behind.rows().stream().mapToDouble(Ranking.RankedModel::weight).toArray(),
                1e-8);
        assertEquals(0.25, behind.selectedAkaikeWeight(), 1e-12);
    }
}
