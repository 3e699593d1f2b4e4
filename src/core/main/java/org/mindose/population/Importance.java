package org.mindose.population;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import org.mindose.model.Coordinates;
import org.mindose.model.Noise;
import org.mindose.numerics.Normal;
import org.mindose.numerics.Sample;

/**
 * Importance sampling of one patient given the law. Most draws come from their {@link TransportMap}, with the tails of a
 * t law. Every sixth comes from the population law itself, which bounds the weights where weak data leave a ridge that
 * the approximation cannot follow (the defensive mixture of Hesterberg 1995, Technometrics 37).
 */
public final class Importance {
    /** Take draws in multiples of this, so that the mixture has its stated shares. */
    public static final int CYCLE = 6;

    private static final int FREEDOM = 16;

    private final Laplace patient;
    private final Coordinates coordinates;
    private final double logConstant;
    private final double[] z;

    public Importance(Laplace patient) {
        this.patient = patient;
        coordinates = patient.likelihood().coordinates();
        z = new double[coordinates.size()];
        logConstant = Normal.logStudentConstant(FREEDOM, z.length);
    }

    /**
     * Writes draw number i into x, and returns its log weight, whose mean exponential is the marginal likelihood.
     *
     * @param law on which the patient's approximation is conditioned
     * @param normals a standard normal number for each coordinate
     */
    public double draw(
            int i, Law law, Noise.Level noise, IntToDoubleFunction normals, RandomGenerator random, double[] x) {
        double log = propose(i, law, normals, random, x);
        return log > Double.NEGATIVE_INFINITY ? log + patient.likelihood().log(x, noise) : log;
    }

    /** Does the same but leaves the likelihood out of the weight, so that a batch of draws can get theirs at once. */
    public double propose(int i, Law law, IntToDoubleFunction normals, RandomGenerator random, double[] x) {
        double scale = Math.sqrt(FREEDOM / Normal.chiSquare(FREEDOM, random));
        boolean fromLaw = i % CYCLE == 0;
        double logJacobian;
        if (fromLaw) {
            // A stream of its own keeps the later numbers the same in models of any size.
            System.arraycopy(law.draw(coordinates, new SplittableRandom(random.nextLong())), 0, x, 0, x.length);
            logJacobian = patient.transport().toWhite(x, z);
        } else {
            for (int j = 0; j < z.length; j++) {
                z[j] = scale * normals.applyAsDouble(j);
            }
            logJacobian = patient.transport().fromWhite(z, x);
        }
        double prior = law.logDensity(coordinates, x);
        if (!Double.isFinite(prior) || (!fromLaw && !Double.isFinite(logJacobian))) {
            return Double.NEGATIVE_INFINITY;
        }
        double logRelative =
                logConstant + Normal.logStudentKernel(FREEDOM, z.length, Sample.squaredNorm(z)) - logJacobian - prior;
        // A draw from the law that has no white coordinates lies where the approximation has no density.
        double logMixture = logRelative > 40 && logRelative < Double.POSITIVE_INFINITY
                ? logRelative + Math.log(CYCLE - 1)
                : Math.log(1 + (Double.isFinite(logRelative) ? (CYCLE - 1) * Math.exp(logRelative) : 0));
        return Math.log(CYCLE) - logMixture;
    }
}
