package org.mindose.dose;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mindose.Fixtures;
import org.mindose.api.Clone;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.diagnostics.MonteCarloEstimate;
import org.mindose.fit.AnswerDraws;
import org.mindose.fit.FitVariables;
import org.mindose.fit.Posterior;
import org.mindose.model.Model;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;
import org.mindose.population.ParameterPoint;
import org.mindose.rank.Ranking;

/**
 * The draws are independent by construction, so the expected errors are those of a binomial share and of a sample's
 * median.
 */
class PrecisionTest {
    private static final Model MODEL = Fixtures.SPACE.named("109");
    private static final Cohort COHORT = new Cohort(Stream.of("A", "B")
            .map(id -> new Patient(
                    id, List.of(Clone.HET), List.of(new Dose(0, 90)), List.of(Fixtures.visit(0, 0.4, 12, 8, 0))))
            .toList());
    private static final FitVariables VARIABLES = new FitVariables(MODEL, COHORT, Fixtures.FIXED);

    /**
     * Returns a fit whose minimal doses are normal with an sd of 10, around a centre for each patient and chain. Its θ
     * never mixes.
     */
    private static Posterior fit(long seed, IntBinaryOperator centre) {
        RandomGenerator random = Seeds.stream(seed);
        double[][][] chains = new double[4][1000][];
        for (int c = 0; c < 4; c++) {
            double[] theta =
                    SampleStatistics.repeated(c + 1, VARIABLES.hierarchy().size());
            for (int t = 0; t < chains[c].length; t++) {
                List<double[]> patients = new ArrayList<>();
                for (int i = 0; i < COHORT.size(); i++) {
                    double minimalDose = random.nextGaussian(centre.applyAsInt(i, c), 10);
                    patients.add(new double[] {5, minimalDose / 720, -0.25, 100, 0, 0, 0, 0.5, 0});
                }
                chains[c][t] = VARIABLES.draw(new ParameterPoint(theta, new double[0], patients), 0);
            }
        }
        return new Posterior(VARIABLES, chains);
    }

    private static AnswerPrecision of(int patient, double[] weights, Posterior... fits) {
        List<Ranking.RankedModel> rows = Arrays.stream(weights)
                .mapToObj(weight ->
                        new Ranking.RankedModel(null, Model.PAPER, new MonteCarloEstimate(0, 1), weight, false))
                .toList();
        return AnswerPrecision.of(
                rows, List.of(fits), patient, DoseSample.mix(PatientDoses.samples(List.of(fits), patient), weights));
    }

    @Test
    void theErrorsAreThoseOfIndependentDraws() {
        AnswerPrecision found = of(0, new double[] {0.5, 0.5}, fit(1, (i, c) -> 90), fit(2, (i, c) -> 90));
        assertEquals(0.5, found.enough().value(), 0.02);
        assertEquals(1, found.enough().mcse() / Math.sqrt(0.25 / 8000), 0.1);
        assertEquals(1, found.medianMcse() / (10 * Math.sqrt(Math.PI / 2 / 8000)), 0.3);
        assertTrue(found.converged(), "the population's variables do not mix, but no answer rests on them");
    }

    @Test
    void chainsThatDisagreeOnOnePatientMarkOnlyThatPatient() {
        Posterior fit = fit(1, (i, c) -> i == 1 && c == 3 ? 40 : 30);
        List<AnswerPrecision> both = List.of(of(0, new double[] {1}, fit), of(1, new double[] {1}, fit));
        assertEquals(0, both.get(1).enough().mcse(), "every chain finds the present dose enough");
        assertEquals(
                List.of(List.of("B")),
                AnswerPrecision.warnings(List.of("A", "B"), both).stream()
                        .map(Warning::patients)
                        .toList());
        assertTrue(AnswerDraws.of(fit, 0).shortfall(1).isMet());
        assertFalse(AnswerDraws.of(fit, 1).shortfall(1).isMet());
    }

    @Test
    void aModelWhoseChainsDisagreeCountsByItsWeight() {
        Posterior mixing = fit(1, (i, c) -> 90);
        Posterior stuck = fit(2, (i, c) -> c < 2 ? 50 : 130);
        assertTrue(of(0, new double[] {0.97, 0.03}, mixing, stuck).converged());
        assertFalse(of(0, new double[] {0.75, 0.25}, mixing, stuck).converged());
    }

    /**
     * With equal weights, a change of 1 in one AIC moves each weight by 1/8, and the probability by as much, since the
     * models give 0 and 1.
     */
    @Test
    void impreciseWeightsGiveAWarningWhereTheModelsDisagree() {
        AnswerPrecision found = of(0, new double[] {0.5, 0.5}, fit(1, (i, c) -> 45), fit(2, (i, c) -> 135));
        assertEquals(Math.sqrt(2) / 8, found.weightsError(), 1e-3);
        assertEquals(
                WarningCode.MODELS_DISAGREE,
                AnswerPrecision.warnings(List.of("A"), List.of(found)).get(0).code());
    }
}
