package org.mindose.population;

import java.util.Arrays;
import org.mindose.numerics.Normal;

/** Gathers the log posterior's derivatives with respect to each law's mean and spread, patient by patient. */
public final class LawGradient {
    private final double[] byMean;
    private final double[] byPrecision;
    private final double[] bySd;
    private final int[] patients;

    public LawGradient(int size) {
        byMean = new double[size];
        byPrecision = new double[size];
        bySd = new double[size];
        patients = new int[size];
    }

    public void clear() {
        Arrays.fill(byMean, 0);
        Arrays.fill(byPrecision, 0);
        Arrays.fill(patients, 0);
    }

    void add(int k, double mean, double precision) {
        byMean[k] += mean;
        byPrecision[k] += precision;
        patients[k]++;
    }

    /** Adds one law's normalising constants and its prior, once every patient is in. */
    public void finish(Law law, LawPrior prior, int k) {
        double sd = law.sd(k);
        Normal.Moments moments = Normal.truncatedMoments(-law.mean(k) / sd, (1 - law.mean(k)) / sd);
        double square = moments.variance() + moments.mean() * moments.mean();
        byMean[k] -= patients[k] * moments.mean() / sd;
        byMean[k] += prior.byMean(k, law.mean(k));
        bySd[k] = -(2 * byPrecision[k] * law.precision(k) + patients[k] * square) / sd + prior.bySd(k, sd);
    }

    public double byMean(int k) {
        return byMean[k];
    }

    public double bySd(int k) {
        return bySd[k];
    }
}
