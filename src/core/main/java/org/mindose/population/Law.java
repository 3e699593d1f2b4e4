package org.mindose.population;

import java.util.List;
import java.util.random.RandomGenerator;
import org.mindose.api.Parameter;
import org.mindose.model.Coordinates;
import org.mindose.model.Model;
import org.mindose.numerics.Normal;

/**
 * A truncated normal law for each of a model's parameters, on the scale that maps its bounds to [0, 1]. It is mutable,
 * so that a sampler can move it without allocating.
 */
public final class Law {
    /** The scale of the default {@link LawPrior} on each spread. */
    public static final double SD_PRIOR_SCALE = 0.25;

    private final double[] mean;
    private final double[] sd;
    private final double[] precision;
    private final double[] logNormaliser;

    /** Starts with wide laws in the middle of the bounds. */
    public Law(int size) {
        mean = new double[size];
        sd = new double[size];
        precision = new double[size];
        logNormaliser = new double[size];
        for (int k = 0; k < size; k++) {
            set(k, 0.5, SD_PRIOR_SCALE);
        }
    }

    /** Takes each parameter's location and scale in its own units; NaN stands for a parameter that nobody has. */
    public static Law of(Model model, double[] means, double[] sds) {
        Law law = new Law(means.length);
        for (int k = 0; k < means.length; k++) {
            Parameter parameter = model.parameters().get(k);
            double range = parameter.upper() - parameter.lower();
            if (!Double.isNaN(means[k])) {
                law.set(k, Math.max(0, Math.min(1, (means[k] - parameter.lower()) / range)), sds[k] / range);
            }
        }
        return law;
    }

    /** Returns the logarithm of the constant that makes a truncated normal density integrate to 1. */
    public static double logNormaliser(double mean, double sd) {
        return Math.log(sd) + Normal.LOG_ROOT_TWO_PI + Normal.logMass(-mean / sd, (1 - mean) / sd);
    }

    /** Draws from the default priors. */
    public static Law drawFromPrior(int size, RandomGenerator random) {
        Law law = new Law(size);
        for (int k = 0; k < size; k++) {
            law.set(k, random.nextDouble(), SD_PRIOR_SCALE * Math.abs(random.nextGaussian()));
        }
        return law;
    }

    public void set(int k, double newMean, double newSd) {
        mean[k] = newMean;
        sd[k] = newSd;
        precision[k] = 1 / (newSd * newSd);
        logNormaliser[k] = logNormaliser(newMean, newSd);
    }

    public void copyFrom(Law other) {
        for (int i = 0; i < state().size(); i++) {
            System.arraycopy(other.state().get(i), 0, state().get(i), 0, mean.length);
        }
    }

    public int size() {
        return mean.length;
    }

    public double mean(int k) {
        return mean[k];
    }

    public double sd(int k) {
        return sd[k];
    }

    public double precision(int k) {
        return precision[k];
    }

    /** Returns a quantile of one parameter's law. */
    public double quantile(int k, double p) {
        return Normal.truncatedQuantile(p, mean[k], sd[k], 0, 1);
    }

    /** Returns the standard normal value with the same quantile as x has under one law, kept within ±8. */
    public double normalScore(int k, double x) {
        QuantileMatch match = new QuantileMatch();
        match.set(mean[k], sd[k], true);
        double z = match.toWhite(x);
        return Double.isNaN(z) ? 8 : Math.max(-8, Math.min(8, z));
    }

    /** Returns the log density of a patient's coordinates, the η included. */
    public double logDensity(Coordinates coordinates, double[] x) {
        if (!coordinates.contains(x)) {
            return Double.NEGATIVE_INFINITY;
        }
        double sum = StartPrior.log(coordinates.clones(), x);
        for (int j = coordinates.clones(); j < x.length; j++) {
            int k = coordinates.valueIndex(j);
            sum -= 0.5 * (x[j] - mean[k]) * (x[j] - mean[k]) * precision[k] + logNormaliser[k];
        }
        return sum;
    }

    /** Adds the gradient of {@link #logDensity}. */
    void addScore(Coordinates coordinates, double[] x, double[] score) {
        StartPrior.addScore(coordinates.clones(), x, score);
        for (int j = coordinates.clones(); j < x.length; j++) {
            int k = coordinates.valueIndex(j);
            score[j] -= (x[j] - mean[k]) * precision[k];
        }
    }

    /** Draws a new patient's coordinates. */
    public double[] draw(Coordinates coordinates, RandomGenerator random) {
        double[] x = new double[coordinates.size()];
        StartPrior.draw(coordinates.clones(), random, x);
        for (int j = coordinates.clones(); j < x.length; j++) {
            x[j] = quantile(coordinates.valueIndex(j), random.nextDouble());
        }
        return x;
    }

    /** Returns the arrays that a checkpoint saves and restores. */
    public List<double[]> state() {
        return List.of(mean, sd, precision, logNormaliser);
    }
}
