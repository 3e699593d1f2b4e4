package org.mindose.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.api.Parameter;
import org.mindose.cohort.Cohort;
import org.mindose.model.Coordinates;
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.Cholesky;
import org.mindose.numerics.Normal;
import org.mindose.numerics.Sample;
import org.mindose.population.Hierarchy;
import org.mindose.population.Position;
import org.mindose.population.StartPrior;
import org.mindose.screen.Optimum;

/**
 * The paper's sampler (C.2): conjugate draws of each law's mean and variance, and a random walk on each patient with the covariance
 * that CMA-ES learned. Like the paper's, its conditionals leave out the truncation's constant.
 */
public final class GibbsChain implements Chain {
    /** The bounds of a variance, on the scale that maps the parameter's bounds to [0, 1]. */
    private static final double LEAST_VARIANCE = 1e-8;

    private static final double GREATEST_VARIANCE = 1;
    private static final int MOST_REJECTIONS = 20;

    private final Hierarchy hierarchy;
    private final int[] laws;

    /** By parameter, on that scale. */
    private final double[] means;

    private final double[] sds;

    private final NoiseKernel noise;
    private final List<PatientLikelihood> likelihoods;
    private final double[][] points;
    private final double[][] factors;
    private final List<StepSize> steps;

    /** Takes each patient's optimum, for its covariance, and as their start unless that has their values. */
    public GibbsChain(Hierarchy hierarchy, Cohort cohort, Noise noiseModel, Position start, List<Optimum> optima) {
        this.hierarchy = hierarchy;
        laws = hierarchy.laws();
        means = hierarchy.means(start.theta());
        sds = hierarchy.sds(start.theta());
        for (int k : laws) {
            means[k] = (means[k] - bounds(k).lower()) / range(k);
            sds[k] /= range(k);
        }
        noise = new NoiseKernel(noiseModel, start.noise());
        likelihoods = PatientLikelihood.of(hierarchy.model(), cohort, noiseModel);
        points = IntStream.range(0, optima.size())
                .mapToObj(i -> start.patients().isEmpty()
                        ? optima.get(i).x().clone()
                        : likelihoods
                                .get(i)
                                .coordinates()
                                .fromValues(start.patients().get(i)))
                .toArray(double[][]::new);
        factors = optima.stream().map(GibbsChain::factor).toArray(double[][]::new);
        steps = Stream.generate(() -> new StepSize(0.05, 0.234, 100))
                .limit(points.length)
                .toList();
    }

    private Parameter bounds(int k) {
        return hierarchy.model().parameters().get(k);
    }

    private double range(int k) {
        return bounds(k).upper() - bounds(k).lower();
    }

    /** Scales the covariance to a mean variance of 1. A coordinate that ended on a bound has none, and gets a little. */
    private static double[] factor(Optimum optimum) {
        int n = optimum.x().length;
        double scale = IntStream.range(0, n)
                        .mapToDouble(j -> optimum.covariance()[j * n + j])
                        .sum()
                / n;
        double[] factor = Arrays.stream(optimum.covariance())
                .map(value -> scale > 0 ? value / scale : 0)
                .toArray();
        for (int j = 0; j < n; j++) {
            factor[j * n + j] += factor[j * n + j] < 1e-3 ? 0.05 : 1e-4;
        }
        Cholesky.factor(factor, n);
        return factor;
    }

    @Override
    public void sweep(RandomGenerator random) {
        for (int k : laws) {
            drawLaw(k, random);
        }
        Noise.Level level = noise.level();
        for (int i = 0; i < points.length; i++) {
            movePatient(i, level, random);
        }
        noise.move(likelihoods, 1, random);
    }

    /** The variance has a truncated inverse gamma law; staying put after many rejections keeps that law too. */
    private void drawLaw(int k, RandomGenerator random) {
        double[] values = IntStream.range(0, points.length)
                .filter(i -> likelihoods.get(i).coordinates().indexOf(k) >= 0)
                .mapToDouble(i -> points[i][likelihoods.get(i).coordinates().indexOf(k)])
                .toArray();
        means[k] = Normal.truncatedQuantile(
                random.nextDouble(), Sample.mean(values), sds[k] / Math.sqrt(values.length), 0, 1);
        Arrays.setAll(values, i -> values[i] - means[k]);
        for (int i = 0; i < MOST_REJECTIONS; i++) {
            double variance = Sample.squaredNorm(values) / Normal.chiSquare(values.length, random);
            if (variance >= LEAST_VARIANCE && variance <= GREATEST_VARIANCE) {
                sds[k] = Math.sqrt(variance);
                return;
            }
        }
    }

    /** Leaves the likelihood at the patient's point, where the noise's move reads it. */
    private void movePatient(int i, Noise.Level level, RandomGenerator random) {
        double[] x = points[i];
        double[] next = new double[x.length];
        Arrays.setAll(next, j -> steps.get(i).size() * random.nextGaussian());
        Cholesky.multiply(factors[i], x.length, next);
        Arrays.setAll(next, j -> x[j] + next[j]);
        double proposed = logDensity(likelihoods.get(i), next, level);
        if (steps.get(i).accepts(proposed - logDensity(likelihoods.get(i), x, level), random)) {
            System.arraycopy(next, 0, x, 0, x.length);
            likelihoods.get(i).moveTo(x);
        }
    }

    private double logDensity(PatientLikelihood likelihood, double[] x, Noise.Level level) {
        Coordinates coordinates = likelihood.coordinates();
        if (!coordinates.contains(x)) {
            return Double.NEGATIVE_INFINITY;
        }
        double sum = StartPrior.log(coordinates.clones(), x) + likelihood.log(x, level);
        for (int j = coordinates.clones(); j < x.length; j++) {
            double deviation = (x[j] - means[coordinates.valueIndex(j)]) / sds[coordinates.valueIndex(j)];
            sum -= deviation * deviation / 2;
        }
        return sum;
    }

    @Override
    public void retune() {
        steps.forEach(StepSize::retune);
        noise.retune();
    }

    @Override
    public Position position() {
        return new Position(
                hierarchy.fromUnitScale(means, sds),
                noise.values(),
                IntStream.range(0, points.length)
                        .mapToObj(i -> likelihoods.get(i).coordinates().toValues(points[i]))
                        .toList());
    }

    @Override
    public double deviance() {
        return -2
                * IntStream.range(0, points.length)
                        .mapToDouble(i -> likelihoods.get(i).log(points[i], noise.level()))
                        .sum();
    }

    @Override
    public List<KernelRate> rates() {
        return List.of(KernelRate.of("random-walk", steps.stream().mapToDouble(StepSize::rate)), noise.rate());
    }

    @Override
    public List<double[]> state() {
        return Stream.of(
                        Stream.of(means, sds),
                        noise.state(),
                        Arrays.stream(points),
                        steps.stream().map(StepSize::state))
                .flatMap(Function.identity())
                .toList();
    }
}
