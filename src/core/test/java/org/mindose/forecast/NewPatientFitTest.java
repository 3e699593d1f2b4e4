package org.mindose.forecast;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.mindose.Fixtures;
import org.mindose.api.Clone;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.dose.DoseSample;
import org.mindose.dose.PatientDoses;
import org.mindose.dose.PopulationPosterior;
import org.mindose.fit.FitVariables;
import org.mindose.model.Model;
import org.mindose.model.PatientLikelihood;
import org.mindose.model.WorkingDoses;
import org.mindose.numerics.Seeds;

/** Checks a new patient's Markov chains against importance sampling from the population. */
class NewPatientFitTest {
    /** With this many draws of the population, the smoothed distribution that the sampler uses is close to them. */
    private static final int POPULATION_DRAWS = 5000;

    private static NewPatientFit sample(PopulationPosterior population, Patient patient) {
        NewPatientSampler sampler = new NewPatientSampler(
                population,
                new FitVariables(population.hierarchy(), new Cohort(List.of(patient)), Fixtures.FIXED),
                Seeds.stream(1));
        sampler.extend(4);
        while (sampler.sweeps() < 20_000) {
            sampler.extend(2);
        }
        return sampler.result();
    }

    /** The expected values weight 300,000 plain draws from the population by their likelihood. */
    @Test
    void matchesPlainMonteCarlo() {
        Model model = Fixtures.SPACE.named("199");
        RandomGenerator random = Seeds.stream(1);
        PopulationPosterior population = Fixtures.priorPopulation(model, POPULATION_DRAWS, random);
        Patient patient = new Patient(
                "A",
                List.of(Clone.HET),
                List.of(new Dose(0, 90)),
                List.of(Fixtures.visit(0, 0.4, 12, 8, 0), Fixtures.visit(400, 0.3, 16, 4, 0)));
        PatientLikelihood likelihood = new PatientLikelihood(model, patient, Fixtures.FIXED);
        double total = 0;
        double dose = 0;
        for (double[] values : population.newPatients(List.of(patient), 300_000, random)) {
            double weight = Math.exp(likelihood.log(likelihood.coordinates().fromValues(values), Fixtures.LEVEL));
            total += weight;
            dose += weight
                    * Math.min(180, WorkingDoses.of(model, patient, values).minimalDose());
        }
        NewPatientFit found = sample(population, patient);
        assertEquals(Math.log(total / 300_000), found.logEvidence().value(), 0.06);
        assertEquals(
                dose / total, DoseSample.of(found.posterior(), 0).summary(180).mean(), 4);
    }

    /** The expected values weight 200,000 plain draws of the clones and their parameters by their likelihood. */
    @Test
    @Tag("slow")
    void theGeneralModelSumsOverTheClonesAsPlainMonteCarloDoes() {
        Model model = Fixtures.GENERAL;

        RandomGenerator random = Seeds.stream(1);
        PopulationPosterior population = Fixtures.priorPopulation(model, POPULATION_DRAWS, random);
        Patient patient = Fixtures.vafAlone("A", 0.4, 0.3);
        PatientLikelihood likelihood = new PatientLikelihood(model, patient, Fixtures.FIXED);
        double total = 0;
        double hom = 0;
        for (double[] values : population.newPatients(List.of(patient), 200_000, random)) {
            double weight = Math.exp(likelihood.log(likelihood.coordinates().fromValues(values), Fixtures.LEVEL));
            total += weight;
            hom += values[model.eta(Clone.HOM)] > 0 ? weight : 0;
        }
        NewPatientFit found = sample(population, patient);
        assertEquals(Math.log(total / 200_000), found.logEvidence().value(), 0.08);
        assertEquals(
                hom / total,
                PatientDoses.of(List.of(found.posterior()), new double[] {1}, 0).presence(Clone.HOM),
                0.04);
    }
}
