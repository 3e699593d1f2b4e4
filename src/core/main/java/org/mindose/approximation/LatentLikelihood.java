package org.mindose.approximation;

import java.util.List;
import org.mindose.api.Clone;
import org.mindose.cohort.Patient;
import org.mindose.model.NoiseModel;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.Cholesky;
import org.mindose.numerics.SampleStatistics;
import org.mindose.population.HierarchicalModel;
import org.mindose.population.PatientDistribution;
import org.mindose.population.Population;
import org.mindose.population.Subgroup;

/**
 * The likelihood L of a patient in one {@link Subgroup}, as a function of their random effects v. It includes
 * {@link PatientDistribution#logInitialFractionRatio}, so the patient's posterior is proportional to L(v) N(v; 0, I).
 *
 * <p>It has a current point, at which the model's equations were last solved, and is not thread-safe.
 */
public final class LatentLikelihood {
    /** An empty array asks for the gradient alone. */
    private static final double[] NO_INFORMATION = {};

    private final PatientLikelihood likelihood;
    private final Subgroup subgroup;
    private final double[] covariateRow;
    private final int n;

    // The current point, in three of its forms.
    private final double[] randomEffects;
    private final double[] latent;
    private final double[] coordinates;

    // Work arrays for the gradient and the Fisher information in the coordinates.
    private final double[] dCoordinates;
    private final double[] information;

    public LatentLikelihood(Population population, Patient patient, Subgroup subgroup, NoiseModel noise) {
        this.subgroup = subgroup;
        List<Clone> clones = subgroup.clones();
        HierarchicalModel hierarchy = population.hierarchy();
        likelihood = new PatientLikelihood(
                hierarchy.model(), patient.withClones(clones).withClonesKnown(true), noise);
        covariateRow = hierarchy.effects().row(patient);
        n = population.distribution(clones).size();
        randomEffects = new double[n];
        latent = new double[n];
        coordinates = new double[likelihood.coordinates().size()];
        dCoordinates = new double[coordinates.length];
        information = new double[coordinates.length * coordinates.length];
    }

    public Subgroup subgroup() {
        return subgroup;
    }

    /** Returns the logarithm of the share of the population that is in this subgroup's class. */
    public double logClassShare(Population population) {
        return population.logClassShare(subgroup.resistant());
    }

    public List<Clone> clones() {
        return likelihood.patient().clones();
    }

    /** Selects this patient and class in a population, and returns their distribution until the next selection. */
    public PatientDistribution distribution(Population population) {
        return population.select(covariateRow, subgroup.resistant()).distribution(clones());
    }

    /** Returns the underlying likelihood in the model's coordinates, which is at the current point. */
    public PatientLikelihood patientLikelihood() {
        return likelihood;
    }

    /** Returns the number of random effects. */
    public int size() {
        return n;
    }

    /** Returns the latent vector of the current point. The caller must not change it. */
    public double[] latent() {
        return latent;
    }

    /** Moves to a point and solves the equations there. It says whether the point and the solution are finite. */
    public boolean moveTo(double[] v, PatientDistribution distribution) {
        System.arraycopy(v, 0, randomEffects, 0, n);
        distribution.toLatent(v, latent);
        distribution.toCoordinates(latent, coordinates);
        return Double.isFinite(SampleStatistics.squaredNorm(v) + SampleStatistics.squaredNorm(coordinates))
                && likelihood.moveTo(coordinates);
    }

    /** Moves to a point and returns ln L there, which is -∞ if the equations have no finite solution. */
    public double log(double[] v, PatientDistribution distribution, NoiseModel.NoiseValues noise) {
        return moveTo(v, distribution) ? log(distribution, noise) : Double.NEGATIVE_INFINITY;
    }

    /** Returns ln L at the current point. */
    public double log(PatientDistribution distribution, NoiseModel.NoiseValues noise) {
        return likelihood.log(noise) + distribution.logInitialFractionRatio(latent);
    }

    /**
     * Differentiates ln L(v) - |v|²/2 at the point to which it has just moved. It writes the gradient in v, and adds
     * the gradient in θ to the population's.
     */
    public void logPosteriorGradient(
            PatientDistribution distribution, NoiseModel.NoiseValues noise, double[] dRandomEffects) {
        likelihood.differentiate(noise, dCoordinates, NO_INFORMATION);
        distribution.addInitialFractionDerivatives(latent, dCoordinates, NO_INFORMATION);
        for (int i = 0; i < n; i++) {
            dRandomEffects[i] = -randomEffects[i];
        }
        distribution.backpropagate(randomEffects, latent, dCoordinates, dRandomEffects);
    }

    /**
     * Differentiates ln L with respect to the linearised vector, at the point to which it has just moved.
     *
     * @param point receives the linearised vector of that point
     * @param gradient receives the gradient
     * @param precision receives both triangles of the Fisher information
     */
    void differentiate(
            PatientDistribution distribution,
            NoiseModel.NoiseValues noise,
            double[] point,
            double[] gradient,
            double[] precision) {
        likelihood.differentiate(noise, dCoordinates, information);
        distribution.addInitialFractionDerivatives(latent, dCoordinates, information);
        int m = coordinates.length;
        // The gradient's array holds each coordinate's slope until the last loop.
        double[] slopes = gradient;
        for (int i = 0; i < m; i++) {
            slopes[i] = distribution.dCoordinateByLinearised(i, latent);
            int row = distribution.coordinateIndex(i);
            for (int j = 0; j <= i; j++) {
                double entry = Cholesky.symmetric(information, m, row, distribution.coordinateIndex(j));
                precision[i * m + j] = slopes[i] * slopes[j] * entry;
                precision[j * m + i] = precision[i * m + j];
            }
        }
        for (int i = 0; i < m; i++) {
            gradient[i] = slopes[i] * dCoordinates[distribution.coordinateIndex(i)];
        }
        distribution.toLinearised(randomEffects, point);
    }
}
