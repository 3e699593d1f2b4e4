package org.mindose.population;

import org.mindose.numerics.Normal;

/**
 * What the cohort says of one parameter's law, with each patient's other coordinates integrated out of their Gaussian
 * approximation. That leaves one Gaussian factor for each patient, so a mean and spread are cheap to score.
 */
public final class Cavities {
    private final double[] precision;
    private final double[] shift;
    private int count;

    public Cavities(int patients) {
        precision = new double[patients];
        shift = new double[patients];
    }

    public void clear() {
        count = 0;
    }

    /** Adds a patient, conditioned on the law, if they have parameter k. */
    public void add(TransportMap patient, Law law, int k) {
        int j = patient.coordinates().indexOf(k);
        if (j >= 0) {
            patient.findCavity(j, law);
            precision[count] = patient.cavityPrecision();
            shift[count++] = patient.cavityShift();
        }
    }

    /** Returns the approximate log marginal likelihood of a law for this parameter, up to a constant. */
    public double logMarginal(double mean, double sd) {
        double variance = sd * sd;
        double sum = -count * Normal.logMass(-mean / sd, (1 - mean) / sd);
        double product = 1;
        for (int i = 0; i < count; i++) {
            double shrink = 1 / (1 + precision[i] * variance);
            sum += 0.5 * shrink * (shift[i] * (shift[i] * variance + 2 * mean) - precision[i] * mean * mean);
            double centre = (mean + shift[i] * variance) * shrink;
            double spread = variance * shrink;
            double nearer = centre < 0.5 ? centre : 1 - centre;
            if (nearer < 0 || nearer * nearer < 16 * spread) {
                double perSd = 1 / Math.sqrt(spread);
                sum += Normal.logMass(-centre * perSd, (1 - centre) * perSd);
            }
            product *= shrink;
            if (product < 1e-200) {
                sum += 0.5 * Math.log(product);
                product = 1;
            }
        }
        return sum + 0.5 * Math.log(product);
    }
}
