package org.mindose.rank;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.mindose.Fixtures;
import org.mindose.cohort.Cohort;
import org.mindose.fit.Fit;
import org.mindose.fit.FitMethod;
import org.mindose.fit.FitSettings;
import org.mindose.fit.FitVariables;
import org.mindose.model.Model;
import org.mindose.model.NoiseModel;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.numerics.Workers;
import org.mindose.screen.Effort;
import org.mindose.screen.Screen;

/** The reference cohort was simulated from model 217 with sigma_m = 0.1. */
class MisfitTest {
    private static List<Warning> misfits(double sigmaM) {
        Cohort cohort = new Cohort(Fixtures.REFERENCE.patients().subList(0, 5));
        NoiseModel noise = new NoiseModel(Fixtures.OBSERVATIONS, Map.of("sigma_m", sigmaM));
        Model model = Fixtures.SPACE.named("217");
        Fit fit = Fixtures.fit(
                new FitVariables(model, cohort, noise),
                new FitSettings(FitMethod.FAST, 2, 100, 200, 1),
                Effort.FULL,
                1);
        Ranking ranking = Ranking.of(
                Criterion.DIC,
                List.of(FitScore.of(
                        fit,
                        new EffortStoppingRule(Effort.BRIEF, 1, Workers.ONE),
                        LeaveOneOut.of(fit.posterior(), Workers.ONE),
                        1)),
                List.of(new Screen(cohort, noise, FitMethod.FAST.maximiser(), 1).score(model)),
                List.of(),
                true);
        return RankingWarnings.onFits(ranking).stream()
                .filter(warning -> warning.code() == WarningCode.MISFIT)
                .toList();
    }

    @Test
    void theTrueNoiseGivesNoWarning() {
        assertEquals(List.of(), misfits(0.1));
    }

    @Test
    void halfTheTrueNoiseWarnsOfTheVafAlone() {
        List<Warning> warnings = misfits(0.05);
        assertEquals(1, warnings.size(), warnings.toString());
        assertTrue(warnings.get(0).message().contains("model 217 with vaf-gaussian"));
    }
}
