package org.mindose.hierarchy;

import java.util.Arrays;
import java.util.List;
import org.mindose.api.Clone;
import org.mindose.cohort.Patient;
import org.mindose.model.Model;
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.Cholesky;
import org.mindose.numerics.FisherScoring;
import org.mindose.numerics.Sample;

/** A patient's likelihood with one set of clones, as a function of their latent vector and the shared values. Not thread-safe. */
public final class LatentLikelihood {
    private final PatientLikelihood likelihood;
    private final int m;
    private final double[] x;
    /** The last point: u, then the shared values. */
    final double[] point;

    private final double[] slopes;
    private final double[] ownScore;
    private final double[] ownInformation;

    public LatentLikelihood(Model model, Patient patient, List<Clone> clones, Noise noise) {
        likelihood = new PatientLikelihood(
                model, new Patient(patient.id(), clones, patient.doses(), patient.visits()), noise);
        m = likelihood.coordinates().size();
        x = new double[m];
        point = new double[m];
        slopes = new double[m];
        ownScore = new double[m];
        ownInformation = new double[m * m];
    }

    public List<Clone> clones() {
        return likelihood.patient().clones();
    }

    /** Returns the likelihood in the model's own coordinates, which is at the last point. */
    public PatientLikelihood inner() {
        return likelihood;
    }

    /** Returns the number of latent and shared values. */
    public int size() {
        return m;
    }

    /** Moves to a point, and returns the log-likelihood there. */
    public double log(double[] u, PatientLaw law, Noise.Level noise) {
        return moveTo(u, law) ? likelihood.log(noise) : Double.NEGATIVE_INFINITY;
    }

    /** Adds each point's log-likelihood to its entry; see {@link PatientLikelihood#addLogs}. */
    void addLogs(List<double[]> latent, PatientLaw law, Noise.Level noise, double[] logs) {
        double[][] points = new double[logs.length][m];
        for (int i = 0; i < points.length; i++) {
            law.toCoordinates(latent.get(i), points[i]);
        }
        likelihood.addLogs(points, noise, logs);
    }

    /** Moves to a point, and says whether it and the fractions there are finite. */
    public boolean moveTo(double[] u, PatientLaw law) {
        if (!Double.isFinite(Sample.squaredNorm(u))) {
            return false;
        }
        System.arraycopy(u, 0, point, 0, u.length);
        System.arraycopy(law.shared, 0, point, u.length, law.shared.length);
        law.toCoordinates(u, x);
        return likelihood.moveTo(x);
    }

    /**
     * Writes the score at the last point, and the lower triangle of the information unless that array is empty. Both
     * include the flat prior on η where it holds, since that is no part of the normal law.
     */
    public void differentiate(PatientLaw law, Noise.Level noise, double[] score, double[] information) {
        likelihood.differentiate(noise, ownScore, information.length == 0 ? information : ownInformation);
        for (int i = 0; i < m; i++) {
            slopes[i] = law.slope(i, point);
            score[i] = slopes[i] * ownScore[law.places[i]];
            for (int j = 0; j <= i && information.length > 0; j++) {
                information[i * m + j] =
                        slopes[i] * slopes[j] * Cholesky.symmetric(ownInformation, m, law.places[i], law.places[j]);
            }
        }
        law.addStart(point, score, information);
    }

    /** Returns the log posterior of u under a law, as something to maximise. */
    FisherScoring.Objective posterior(PatientLaw law, Noise.Level noise) {
        int n = law.size();
        double[] wholeScore = new double[m];
        double[] wholeInformation = new double[m * m];
        return new FisherScoring.Objective() {
            @Override
            public double at(double[] u) {
                return log(u, law, noise) + law.logDensity(u);
            }

            @Override
            public void differentiate(double[] score, double[] information) {
                LatentLikelihood.this.differentiate(law, noise, wholeScore, wholeInformation);
                System.arraycopy(wholeScore, 0, score, 0, n);
                law.addPrecisionTimes(-1, point, score);
                law.addPrecisionTimes(1, law.mean, score);
                Arrays.setAll(information, at -> wholeInformation[at / n * m + at % n] + law.precision[at]);
            }
        };
    }
}
