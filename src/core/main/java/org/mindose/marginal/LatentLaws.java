package org.mindose.marginal;

import java.util.List;
import java.util.random.RandomGenerator;
import org.mindose.api.Clone;
import org.mindose.cohort.Patient;
import org.mindose.hierarchy.PatientLaw;
import org.mindose.hierarchy.Population;

/** The laws of any other {@link Hierarchy}: a normal law of each patient's latent vector. */
record LatentLaws(Population population) implements Laws {
    @Override
    public double[] draw(Patient patient, RandomGenerator random) {
        focus(patient);
        List<Clone> clones =
                population.hierarchy().cloneSets(patient).size() > 1 ? population.newClones(random) : patient.clones();
        double[] u = new double[population.law(clones).size()];
        population.law(clones).draw(random, u);
        return population.values(patient.clones(), clones, u, random);
    }

    @Override
    public double logPrior() {
        return population.hierarchy().logPrior(population.theta());
    }

    @Override
    public double logDensity(Patient patient, double[] values) {
        List<Clone> clones = present(patient, values);
        PatientLaw law = focus(patient).law(clones);
        return law.logDensity(law.latent(values))
                + Math.log(population.hierarchy().share(clones, population.theta()));
    }

    @Override
    public ChiSquare distance(Patient patient, double[] values) {
        PatientLaw law = focus(patient).law(present(patient, values));
        return new ChiSquare(law.distance(law.latent(values)), law.freedom());
    }

    private Population focus(Patient patient) {
        return population.focus(population.hierarchy().effects().row(patient));
    }

    private List<Clone> present(Patient patient, double[] values) {
        return population.hierarchy().model().present(patient.clones(), values);
    }
}
