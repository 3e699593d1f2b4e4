package org.mindose.approximation;

import java.util.List;
import org.mindose.api.Clone;
import org.mindose.cohort.Patient;
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.Cholesky;
import org.mindose.numerics.Sample;
import org.mindose.population.Hierarchy;
import org.mindose.population.PatientDistribution;
import org.mindose.population.Population;
import org.mindose.population.Subgroup;

/**
 * A patient's likelihood in one {@link Subgroup}, as a function of their scores under a {@link PatientDistribution}. It includes the law's
 * {@link PatientDistribution#logStartRatio}, so that the scores are standard normal. Not thread-safe.
 */
public final class LatentLikelihood {
    private static final double[] NO_INFORMATION = {};

    private final PatientLikelihood likelihood;
    private final Subgroup subgroup;
    private final double[] row;
    private final int n;

    /** The last point. */
    private final double[] scores;

    private final double[] latent;
    private final double[] x;

    private final double[] byCoordinates;
    private final double[] information;

    public LatentLikelihood(Population population, Patient patient, Subgroup subgroup, Noise noise) {
        this.subgroup = subgroup;
        List<Clone> clones = subgroup.clones();
        Hierarchy hierarchy = population.hierarchy();
        likelihood = new PatientLikelihood(
                hierarchy.model(), patient.withClones(clones).withClonesKnown(true), noise);
        row = hierarchy.effects().row(patient);
        n = population.law(clones).size();
        scores = new double[n];
        latent = new double[n];
        x = new double[likelihood.coordinates().size()];
        byCoordinates = new double[x.length];
        information = new double[x.length * x.length];
    }

    public Subgroup subgroup() {
        return subgroup;
    }

    /** Returns the logarithm of the share of the population that is of this patient's class. */
    public double logClassShare(Population population) {
        return population.logClassShare(subgroup.resistant());
    }

    public List<Clone> clones() {
        return likelihood.patient().clones();
    }

    /** Returns this patient's law, which is theirs until the population is asked for another's. */
    public PatientDistribution law(Population population) {
        return population.focus(row, subgroup.resistant()).law(clones());
    }

    /** Returns the likelihood in the model's own coordinates, which is at the last point. */
    public PatientLikelihood inner() {
        return likelihood;
    }

    /** Returns the number of scores. */
    public int size() {
        return n;
    }

    /** Returns the latent vector of the last point; read it only. */
    public double[] latent() {
        return latent;
    }

    /** Moves to a point, and says whether it and the fractions there are finite. */
    public boolean moveTo(double[] v, PatientDistribution law) {
        System.arraycopy(v, 0, scores, 0, n);
        law.toLatent(v, latent);
        law.toCoordinates(latent, x);
        return Double.isFinite(Sample.squaredNorm(v) + Sample.squaredNorm(x)) && likelihood.moveTo(x);
    }

    /** Moves to a point, and returns the log-likelihood there. */
    public double log(double[] v, PatientDistribution law, Noise.Level noise) {
        return moveTo(v, law) ? log(law, noise) : Double.NEGATIVE_INFINITY;
    }

    /** Returns the log-likelihood at the last point. */
    public double log(PatientDistribution law, Noise.Level noise) {
        return likelihood.log(noise) + law.logStartRatio(latent);
    }

    /** Writes the log posterior's gradient in the scores at the point just moved to. The law gathers that in θ. */
    public void pullBack(PatientDistribution law, Noise.Level noise, double[] byScores) {
        likelihood.differentiate(noise, byCoordinates, NO_INFORMATION);
        law.addStartRatio(latent, byCoordinates, NO_INFORMATION);
        for (int i = 0; i < n; i++) {
            byScores[i] = -scores[i];
        }
        law.pullBack(scores, latent, byCoordinates, byScores);
    }

    /** Writes the point just moved to on the law's line, and the score and the whole Fisher information along that line. */
    void differentiate(PatientDistribution law, Noise.Level noise, double[] point, double[] score, double[] precision) {
        likelihood.differentiate(noise, byCoordinates, information);
        law.addStartRatio(latent, byCoordinates, information);
        int m = x.length;
        for (int i = 0; i < m; i++) {
            score[i] = law.slopeAlongLine(i, latent);
            for (int j = 0; j <= i; j++) {
                precision[i * m + j] =
                        score[i] * score[j] * Cholesky.symmetric(information, m, law.place(i), law.place(j));
                precision[j * m + i] = precision[i * m + j];
            }
        }
        for (int i = 0; i < m; i++) {
            score[i] *= byCoordinates[law.place(i)];
        }
        law.toLine(scores, point);
    }
}
