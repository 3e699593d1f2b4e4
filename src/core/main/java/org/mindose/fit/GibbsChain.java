package org.mindose.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.mcmc.KernelRate;
import org.mindose.mcmc.NoiseKernel;
import org.mindose.mcmc.StepSize;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.Cholesky;
import org.mindose.numerics.Normal;
import org.mindose.population.Law;
import org.mindose.screen.CohortMaximum;
import org.mindose.screen.Optimum;

/**
 * The paper's sampler (C.2): conjugate draws of each law's mean and variance, and a random walk on each patient with
 * the covariance that CMA-ES learned. Like the paper's, its conditionals leave out the truncation's constant.
 */
final class GibbsChain implements Chain {
    /** The bounds of a variance, on the scale that maps the parameter's bounds to [0, 1]. */
    private static final double LEAST_VARIANCE = 1e-8;

    private static final double GREATEST_VARIANCE = 1;
    private static final int MOST_REJECTIONS = 20;

    private final Variables variables;
    private final Law law;
    private final NoiseKernel noise;
    private final List<PatientLikelihood> likelihoods;
    private final double[][] points;
    private final double[][] factors;
    private final double[] logs;
    private final List<StepSize> steps;

    /** Starts each patient at their maximum likelihood, and the laws at random. */
    GibbsChain(Variables variables, CohortMaximum maximum, RandomGenerator random) {
        this.variables = variables;
        law = Law.drawFromPrior(variables.model().parameters().size(), random);
        noise = new NoiseKernel(variables.noise(), maximum.noise(), random);
        likelihoods = PatientLikelihood.of(variables.model(), variables.cohort(), variables.noise());
        points = maximum.optima().stream().map(optimum -> optimum.x().clone()).toArray(double[][]::new);
        factors = maximum.optima().stream().map(GibbsChain::factor).toArray(double[][]::new);
        logs = new double[points.length];
        steps = Stream.generate(() -> new StepSize(0.05, 0.234, 100))
                .limit(points.length)
                .toList();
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
    public void sweep(RandomGenerator random, boolean study) {
        for (int k : variables.laws()) {
            Spread values = Spread.of(likelihoods, i -> points[i], k);
            double mean = Normal.truncatedQuantile(
                    random.nextDouble(), values.average(), law.sd(k) / Math.sqrt(values.count()), 0, 1);
            law.set(
                    k,
                    mean,
                    Math.sqrt(drawVariance(values.count(), values.squaresAbout(mean), law.sd(k) * law.sd(k), random)));
        }
        for (int i = 0; i < points.length; i++) {
            movePatient(i, random);
        }
        noise.step(likelihoods, logs, random);
    }

    /** Draws from the truncated inverse gamma law; staying put after many rejections keeps that law too. */
    private static double drawVariance(int count, double squares, double current, RandomGenerator random) {
        for (int i = 0; i < MOST_REJECTIONS; i++) {
            double variance = squares / Normal.chiSquare(count, random);
            if (variance >= LEAST_VARIANCE && variance <= GREATEST_VARIANCE) {
                return variance;
            }
        }
        return current;
    }

    private void movePatient(int i, RandomGenerator random) {
        PatientLikelihood likelihood = likelihoods.get(i);
        double[] x = points[i];
        double[] next = new double[x.length];
        Arrays.setAll(next, j -> steps.get(i).size() * random.nextGaussian());
        Cholesky.multiply(factors[i], x.length, next);
        Arrays.setAll(next, j -> x[j] + next[j]);
        double prior = law.logDensity(likelihood.coordinates(), next) - law.logDensity(likelihood.coordinates(), x);
        boolean inside = Double.isFinite(prior);
        double log = inside ? likelihood.log(next, noise.level()) : 0;
        if (steps.get(i).accepts(prior + log - logs[i], random)) {
            System.arraycopy(next, 0, x, 0, x.length);
            logs[i] = log;
        } else if (inside && noise.values().length > 0) {
            // The noise's move reads the trajectory of the current point.
            likelihood.log(x, noise.level());
        }
    }

    @Override
    public void retune() {
        steps.forEach(StepSize::retune);
        noise.retune();
    }

    @Override
    public void refresh() {
        noise.refresh();
        Arrays.setAll(logs, i -> likelihoods.get(i).log(points[i], noise.level()));
    }

    @Override
    public void write(double[] draw) {
        variables.write(
                law,
                noise.values(),
                -2 * Arrays.stream(logs).sum(),
                i -> likelihoods.get(i).coordinates().toValues(points[i]),
                draw);
    }

    @Override
    public List<double[]> state() {
        return Stream.of(
                        law.state().stream(),
                        noise.state(),
                        Arrays.stream(points),
                        steps.stream().map(StepSize::state))
                .flatMap(Function.identity())
                .toList();
    }

    @Override
    public List<KernelRate> rates() {
        return List.of(KernelRate.of("random-walk", steps.stream().mapToDouble(StepSize::rate)), noise.rate());
    }
}
