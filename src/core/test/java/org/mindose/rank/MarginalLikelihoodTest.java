package org.mindose.rank;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.mindose.Fixtures;
import org.mindose.api.Clone;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.fit.Fit;
import org.mindose.fit.FitMethod;
import org.mindose.fit.FitSettings;
import org.mindose.fit.FitVariables;
import org.mindose.model.Model;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;
import org.mindose.population.Population;
import org.mindose.screen.Effort;

/** Compares a fit's marginal likelihood with plain Monte Carlo over the priors, which needs no posterior. */
@Tag("slow")
class MarginalLikelihoodTest {
    private static final Model MODEL = Fixtures.SPACE.named("1");
    private static final int POPULATIONS = 6000;
    private static final int DRAWS_PER_PATIENT = 100;

    private static Patient patient(String id, double lastVaf, int lastHet) {
        return new Patient(
                id,
                List.of(Clone.HET),
                List.of(),
                List.of(Fixtures.visit(0, 0.4, 12, 8, 0), Fixtures.visit(400, lastVaf, 20 - lastHet, lastHet, 0)));
    }

    @Test
    void matchesPlainMonteCarloOverThePriors() {
        Cohort cohort = new Cohort(
                List.of(patient("A", 0.3, 4), patient("B", 0.2, 2), patient("C", 0.25, 3), patient("D", 0.33, 5)));
        FitVariables variables = new FitVariables(MODEL, cohort, Fixtures.FIXED);
        List<PatientLikelihood> likelihoods = cohort.patients().stream()
                .map(patient -> new PatientLikelihood(MODEL, patient, Fixtures.FIXED))
                .toList();
        Population population = new Population(variables.hierarchy());
        RandomGenerator random = Seeds.stream(1);
        double[] logs = new double[POPULATIONS];
        for (int t = 0; t < POPULATIONS; t++) {
            population.set(variables.hierarchy().drawFromPrior(random));
            for (int i = 0; i < cohort.size(); i++) {
                PatientLikelihood likelihood = likelihoods.get(i);
                Patient patient = cohort.patients().get(i);
                logs[t] += logMean(DoubleStream.generate(() -> likelihood.log(
                                likelihood.coordinates().fromValues(population.draw(patient, random)), Fixtures.LEVEL))
                        .limit(DRAWS_PER_PATIENT)
                        .toArray());
            }
        }
        Fit fit = Fixtures.fit(variables, new FitSettings(FitMethod.FAST, 4, 1000, 4000, 1), Effort.FULL, 1);
        MarginalCriteria found = MarginalCriteria.of(fit.posterior(), true, 1, Workers.ONE);

        double meanDeviance = found.criterion().value() - found.effectiveParameters();
        assertTrue(-2 * logMean(logs) - meanDeviance > 2, "the data must be informative enough to test the penalty");
        // The normal approximation understates the divergence, and must do so by less than the margin of a tie.
        double shortfall =
                -2 * logMean(logs) - found.minusTwoLogMarginalLikelihood().value();
        assertTrue(shortfall > 0 && shortfall < Criterion.NEGLIGIBLE_EVIDENCE, "shortfall " + shortfall);
    }

    private static double logMean(double[] logs) {
        return SampleStatistics.logSumExp(logs) - Math.log(logs.length);
    }
}
