package org.mindose.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mindose.Fixtures;
import org.mindose.api.Clone;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.diagnostics.PosteriorSummary;
import org.mindose.dose.PatientDoses;
import org.mindose.model.Model;
import org.mindose.model.NoiseModel;
import org.mindose.model.PatientLikelihood;
import org.mindose.model.WorkingDoses;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;
import org.mindose.population.ParameterPoint;
import org.mindose.population.Population;
import org.mindose.screen.Effort;

/**
 * Checks fits of the standalone models. The expected posterior is that of plain importance sampling from the priors,
 * which shares no move with the sampler.
 */
class GeneralModelTest {
    private static final int IMPORTANCE_DRAWS = 400_000;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Tag("slow")
    void agreesWithImportanceSamplingOnTheClonesAndThePopulation(boolean drift) {
        Model model = drift ? Fixtures.DRIFT : Fixtures.GENERAL;
        NoiseModel noise = new NoiseModel(Fixtures.OBSERVATIONS, Map.of("sigma_m", 0.25));
        Cohort cohort = new Cohort(List.of(Fixtures.vafAlone("A", 0.45, 0.2), Fixtures.vafAlone("B", 0.2, 0.4)));
        FitVariables variables = new FitVariables(model, cohort, noise);
        List<ToDoubleFunction<double[]>> quantities = new ArrayList<>();
        IntStream.range(0, variables.devianceIndex()).forEach(v -> quantities.add(draw -> draw[v]));
        Patient.BOTH.forEach(
                clone -> quantities.add(draw -> Math.signum(variables.values(draw, 0)[model.eta(clone)])));
        quantities.add(draw -> Math.min(
                180,
                WorkingDoses.of(model, Patient.withoutRecord(Patient.BOTH), variables.values(draw, 1))
                        .minimalDose()));

        RandomGenerator random = Seeds.stream(1);
        List<PatientLikelihood> likelihoods = PatientLikelihood.of(model, cohort, noise);
        Population population = new Population(variables.hierarchy());
        double[] weightedSums = new double[quantities.size()];

        double totalWeight = 0;
        double sumOfSquaredWeights = 0;
        for (int t = 0; t < IMPORTANCE_DRAWS; t++) {
            population.set(variables.hierarchy().drawFromPrior(random));
            List<double[]> values = cohort.patients().stream()
                    .map(patient -> population.draw(patient, random))
                    .toList();
            double logLikelihood = 0;
            for (int i = 0; i < cohort.size(); i++) {
                PatientLikelihood likelihood = likelihoods.get(i);
                logLikelihood +=
                        likelihood.log(likelihood.coordinates().fromValues(values.get(i)), noise.at(new double[0]));
            }
            double weight = Math.exp(logLikelihood);
            double[] draw = variables.draw(
                    new ParameterPoint(variables.hierarchy().toDraw(population.theta()), new double[0], values), 0);
            Arrays.setAll(
                    weightedSums,
                    q -> weightedSums[q] + weight * quantities.get(q).applyAsDouble(draw));
            totalWeight += weight;
            sumOfSquaredWeights += weight * weight;
        }

        Fit fit = Fixtures.fit(variables, FitSettings.standard(1), Effort.FULL, 2);
        assertTrue(fit.converged());
        for (int q = 0; q < weightedSums.length; q++) {
            PosteriorSummary found = PosteriorSummary.of(
                    "quantity " + q, fit.posterior().trace(quantities.get(q)), Double.POSITIVE_INFINITY);
            assertEquals(
                    weightedSums[q] / totalWeight,
                    found.mean(),
                    4
                            * Math.hypot(
                                    found.convergence().mcseMean(),
                                    found.sd() * Math.sqrt(sumOfSquaredWeights) / totalWeight),
                    found.variable());
        }
    }

    /** A het clone alone cannot give a VAF above a half. */
    @Test
    void aHighVafShowsTheHomClone() {
        FitVariables variables = new FitVariables(
                Fixtures.GENERAL, new Cohort(List.of(Fixtures.vafAlone("A", 0.9, 0.85))), Fixtures.FIXED);
        Fit fit = Fixtures.fit(variables, new FitSettings(FitMethod.FAST, 4, 100, 200, 1), Effort.FULL, 1);
        PatientDoses doses = PatientDoses.of(List.of(fit.posterior()), new double[] {1}, 0);
        assertEquals(1, doses.presence(Clone.HOM));
        assertTrue(doses.presence(Clone.HET) > 0.1 && doses.presence(Clone.HET) < 0.9);
    }

    /**
     * With only low VAFs the model treats the clones alike, so each clone's mean minimal dose must be the higher one in
     * half of each chain's draws.
     */
    @Test
    @Tag("slow")
    void everyChainVisitsBothModesOfLowVafs() {
        List<Patient> patients = IntStream.range(0, 8)
                .mapToObj(i -> i < 4
                        ? Fixtures.vafAlone("P" + i, 0.002, 0.008, 0.03)
                        : Fixtures.vafAlone("P" + i, 0.04, 0.01, 0.002))
                .toList();
        FitVariables variables = new FitVariables(Fixtures.GENERAL, new Cohort(patients), Fixtures.FIXED);
        Fit fit = Fixtures.fit(variables, new FitSettings(FitMethod.FAST, 4, 300, 600, 1), Effort.FULL, 2);
        int het = variables.names().indexOf("mean_ln_delta_het_min_dose");
        int hom = variables.names().indexOf("mean_ln_delta_hom_min_dose");
        for (double[] chain : fit.posterior().trace(draw -> draw[het] > draw[hom] ? 1 : 0)) {
            assertEquals(0.5, SampleStatistics.mean(chain), 0.2);
        }
    }

    @Test
    void aBriefFitEndsAtItsFirstConvergenceCheck() {
        FitVariables variables = new FitVariables(
                Fixtures.GENERAL, new Cohort(List.of(Fixtures.vafAlone("A", 0.4, 0.3))), Fixtures.FIXED);
        Fit fit = Fixtures.fit(variables, FitSettings.standard(1), Effort.BRIEF, 1);
        assertEquals(35 + 50, fit.round().sweeps());
        assertEquals(200, fit.posterior().draws().size());
        assertTrue(fit.posterior().draws().stream().allMatch(draw -> draw[variables.devianceIndex()] != 0));
    }
}
