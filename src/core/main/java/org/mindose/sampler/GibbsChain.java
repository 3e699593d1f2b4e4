package org.mindose.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.api.Parameter;
import org.mindose.cohort.Cohort;
import org.mindose.model.NoiseModel;
import org.mindose.model.PatientCoordinates;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.Cholesky;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.StandardNormal;
import org.mindose.population.HierarchicalModel;
import org.mindose.population.InitialFractionPrior;
import org.mindose.population.ParameterPoint;
import org.mindose.screen.Optimum;

/**
 * The paper's Metropolis-within-Gibbs sampler (its section C.2). It works on the <em>unit scale</em>, which maps each
 * parameter's bounds to [0, 1].
 *
 * <p>Its target differs from the default chain's in two ways. As in the paper, a patient's density lacks the
 * normalising constant of the truncation, and p(σ²) ∝ 1/σ², here on [10⁻⁸, 1]. A sweep has these steps:
 *
 * <ol>
 *   <li>It draws each μ from N(mean of the n patients, σ²/n) truncated to [0, 1], and then σ² from its truncated
 *       inverse gamma conditional.
 *   <li>Each patient takes a symmetric random-walk Metropolis step, with the covariance that CMA-ES learned for them.
 *   <li>The noise takes a step of the {@link NoiseKernel}.
 * </ol>
 */
public final class GibbsChain implements Chain {
    // The bounds of a variance on the unit scale. The paper's bound of 2 means nothing for a parameter in days.
    private static final double MIN_VARIANCE = 1e-8;
    private static final double MAX_VARIANCE = 1;

    private static final int MAX_REJECTIONS = 20;

    // The tuning of a patient's random walk. The target is the optimal rate of Roberts, Gelman and Gilks (1997).
    private static final double INITIAL_STEP = 0.05;
    private static final double TARGET_ACCEPTANCE = 0.234;
    private static final double MAX_STEP = 100;

    /** A coordinate whose relative variance is under this ended on a bound in CMA-ES, and gets the larger ridge. */
    private static final double COLLAPSED_VARIANCE = 1e-3;

    private static final double RIDGE_IF_COLLAPSED = 0.05;
    private static final double RIDGE = 1e-4;

    private final HierarchicalModel hierarchy;
    private final int[] varyingValues;

    // Each parameter's μ and σ, on the unit scale.
    private final double[] means;
    private final double[] sds;

    private final NoiseKernel noiseKernel;
    private final List<PatientLikelihood> likelihoods;

    /** Each patient's current {@link PatientCoordinates}. */
    private final double[][] points;

    /** The Cholesky factor of each patient's proposal covariance, before it is scaled by their step size. */
    private final double[][] proposalFactors;

    private final List<RandomWalkStepSize> stepSizes;

    /**
     * Starts a chain.
     *
     * @param optima each patient's maximum likelihood estimate, which gives their proposal covariance, and also their
     *     starting point if the start has no patients
     */
    public GibbsChain(
            HierarchicalModel hierarchy,
            Cohort cohort,
            NoiseModel noiseModel,
            ParameterPoint start,
            List<Optimum> optima) {
        this.hierarchy = hierarchy;
        varyingValues = hierarchy.varyingValues();
        means = hierarchy.means(start.theta());
        sds = hierarchy.sds(start.theta());
        for (int k : varyingValues) {
            Parameter parameter = hierarchy.model().parameters().get(k);
            double range = parameter.upper() - parameter.lower();
            means[k] = (means[k] - parameter.lower()) / range;
            sds[k] /= range;
        }
        noiseKernel = new NoiseKernel(noiseModel, start.noise());
        likelihoods = PatientLikelihood.of(hierarchy.model(), cohort, noiseModel);
        points = new double[optima.size()][];
        for (int i = 0; i < points.length; i++) {
            PatientCoordinates coordinates = likelihoods.get(i).coordinates();
            points[i] = start.patients().isEmpty()
                    ? optima.get(i).x().clone()
                    : coordinates.fromValues(start.patients().get(i));
        }
        proposalFactors = optima.stream().map(GibbsChain::proposalFactor).toArray(double[][]::new);
        stepSizes = Stream.generate(() -> new RandomWalkStepSize(INITIAL_STEP, TARGET_ACCEPTANCE, MAX_STEP))
                .limit(points.length)
                .toList();
    }

    /** Returns the Cholesky factor of an optimum's covariance, scaled to a mean variance of 1 and given a ridge. */
    private static double[] proposalFactor(Optimum optimum) {
        int n = optimum.x().length;
        double[] covariance = optimum.covariance();
        double trace =
                IntStream.range(0, n).mapToDouble(j -> covariance[j * n + j]).sum();
        double meanVariance = trace / n;
        double[] factor = new double[covariance.length];
        if (meanVariance > 0) {
            Arrays.setAll(factor, entry -> covariance[entry] / meanVariance);
        }
        for (int j = 0; j < n; j++) {
            factor[j * n + j] += factor[j * n + j] < COLLAPSED_VARIANCE ? RIDGE_IF_COLLAPSED : RIDGE;
        }
        Cholesky.factor(factor, n);
        return factor;
    }

    @Override
    public void sweep(RandomGenerator random) {
        for (int k : varyingValues) {
            drawMeanAndSd(k, random);
        }
        NoiseModel.NoiseValues level = noiseKernel.level();
        for (int i = 0; i < points.length; i++) {
            movePatient(i, level, random);
        }
        noiseKernel.move(likelihoods, 1, random);
    }

    /**
     * Draws μ and then σ² of parameter k from their full conditionals. It draws σ² = Σ (x - μ)²/χ²(n) until that is
     * within its bounds, and keeps the old value if every attempt fails. The probability of that failure does not
     * depend on σ², so the conditional stays invariant.
     */
    private void drawMeanAndSd(int k, RandomGenerator random) {
        double[] values = valuesOfParameter(k);
        means[k] = StandardNormal.truncatedQuantile(
                random.nextDouble(), SampleStatistics.mean(values), sds[k] / Math.sqrt(values.length), 0, 1);
        Arrays.setAll(values, i -> values[i] - means[k]);
        double sumOfSquares = SampleStatistics.squaredNorm(values);
        for (int attempt = 0; attempt < MAX_REJECTIONS; attempt++) {
            double variance = sumOfSquares / StandardNormal.chiSquare(values.length, random);
            if (variance >= MIN_VARIANCE && variance <= MAX_VARIANCE) {
                sds[k] = Math.sqrt(variance);
                return;
            }
        }
    }

    /** Returns parameter k, on the unit scale, of each patient who has it. */
    private double[] valuesOfParameter(int k) {
        DoubleStream.Builder values = DoubleStream.builder();
        for (int i = 0; i < points.length; i++) {
            int j = likelihoods.get(i).coordinates().indexOf(k);
            if (j >= 0) {
                values.add(points[i][j]);
            }
        }
        return values.build().toArray();
    }

    /** Takes one Metropolis step. It leaves the likelihood at the patient's point, where the noise kernel reads it. */
    private void movePatient(int i, NoiseModel.NoiseValues level, RandomGenerator random) {
        PatientLikelihood likelihood = likelihoods.get(i);
        RandomWalkStepSize stepSize = stepSizes.get(i);
        double[] current = points[i];
        double[] proposed = new double[current.length];
        Arrays.setAll(proposed, j -> stepSize.size() * random.nextGaussian());
        Cholesky.multiply(proposalFactors[i], current.length, proposed);
        Arrays.setAll(proposed, j -> current[j] + proposed[j]);
        // The current point is evaluated last, so that the likelihood is there after a rejection.
        double proposedLogDensity = logDensity(likelihood, proposed, level);
        double currentLogDensity = logDensity(likelihood, current, level);
        if (stepSize.accepts(proposedLogDensity - currentLogDensity, random)) {
            System.arraycopy(proposed, 0, current, 0, current.length);
            likelihood.moveTo(current);
        }
    }

    /** Returns the log full conditional density of a patient's coordinates, up to a constant. */
    private double logDensity(PatientLikelihood likelihood, double[] x, NoiseModel.NoiseValues level) {
        PatientCoordinates coordinates = likelihood.coordinates();
        if (!coordinates.contains(x)) {
            return Double.NEGATIVE_INFINITY;
        }
        double sum = InitialFractionPrior.logDensity(coordinates.etaCount(), x) + likelihood.log(x, level);
        for (int j = coordinates.etaCount(); j < x.length; j++) {
            int k = coordinates.valueIndex(j);
            double standardised = (x[j] - means[k]) / sds[k];
            sum -= standardised * standardised / 2;
        }
        return sum;
    }

    @Override
    public void retune() {
        stepSizes.forEach(RandomWalkStepSize::retune);
        noiseKernel.retune();
    }

    @Override
    public ParameterPoint position() {
        List<double[]> patientValues = IntStream.range(0, points.length)
                .mapToObj(i -> likelihoods.get(i).coordinates().toValues(points[i]))
                .toList();
        return new ParameterPoint(hierarchy.fromUnitScale(means, sds), noiseKernel.values(), patientValues);
    }

    @Override
    public double deviance() {
        double logLikelihood = IntStream.range(0, points.length)
                .mapToDouble(i -> likelihoods.get(i).log(points[i], noiseKernel.level()))
                .sum();
        return -2 * logLikelihood;
    }

    @Override
    public List<KernelRate> rates() {
        DoubleStream patientRates = stepSizes.stream().mapToDouble(RandomWalkStepSize::acceptanceRate);
        return List.of(KernelRate.of("random-walk", patientRates), noiseKernel.rate());
    }

    @Override
    public List<double[]> state() {
        List<double[]> arrays = new ArrayList<>(List.of(means, sds));
        arrays.addAll(noiseKernel.state().toList());
        arrays.addAll(Arrays.asList(points));
        stepSizes.forEach(stepSize -> arrays.add(stepSize.state()));
        return arrays;
    }
}
