package org.mindose.approximation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.mindose.model.NoiseModel;
import org.mindose.numerics.FastExp;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.StandardNormal;
import org.mindose.population.PatientDistribution;

/**
 * An importance sampling proposal for the random effects v of one patient in one subgroup:
 *
 * <pre>q(v) = 0.1 N(v; 0, I) + (0.9/8) Σ t(v; c, H⁻¹)</pre>
 *
 * <p>The first term is the population distribution, a defensive component that bounds the weights (Hesterberg 1995,
 * Technometrics 37). Each of the eight multivariate t components takes its centre c and precision H from the
 * {@link TransportMap} of a {@link GaussianApproximation} at one point of the posterior. Up to three stay at distinct
 * modes, and population Monte Carlo (Cappé et al. 2004) spreads the rest along any curved ridge. When θ changes, c and
 * H follow it without a new search.
 *
 * <p>The class is not thread-safe.
 */
public final class MixtureProposal {
    private static final int COMPONENTS = 8;

    /** The weight of the population distribution in the mixture. */
    private static final double DEFENSIVE_WEIGHT = 0.1;

    private static final int MIN_DEGREES_OF_FREEDOM = 12;

    /** The most components that stay at modes. */
    private static final int MAX_MODES = 3;

    /** A mode is kept only if its log posterior is less than this far under that of the highest. */
    private static final double MAX_LOG_POSTERIOR_GAP = 8;

    /** A mode is kept only if its Mahalanobis distance from each higher one is more than this. */
    private static final double MIN_MODE_DISTANCE = 3;

    /** The number of searches for a mode that start from random points. */
    private static final int RANDOM_STARTS = 2;

    /** The number of draws in one iteration of population Monte Carlo. */
    private static final int PILOT_DRAWS = 48;

    private final LatentLikelihood likelihood;
    private final int n;

    /** It is chosen so that its sum with n is even. The t density is then a whole power, and needs no logarithm. */
    private final int degreesOfFreedom;

    /** The logarithm of a component's weight times the t density's constant, over the normal density's constant. */
    private final double logConstant;

    private final GaussianApproximation[] approximations = new GaussianApproximation[COMPONENTS];
    private final TransportMap[] maps = new TransportMap[COMPONENTS];

    /** The latent vectors of the modes that were kept, the highest first. Unused rows are NaN. */
    private final double[][] modes = new double[MAX_MODES][];

    /** A work array for whitened coordinates. */
    private final double[] whitened;

    MixtureProposal(LatentLikelihood likelihood) {
        this.likelihood = likelihood;
        n = likelihood.size();
        degreesOfFreedom = MIN_DEGREES_OF_FREEDOM + n % 2;
        logConstant = StandardNormal.logStudentConstant(degreesOfFreedom, n)
                + n * StandardNormal.LOG_ROOT_TWO_PI
                + Math.log((1 - DEFENSIVE_WEIGHT) / COMPONENTS);
        Arrays.setAll(approximations, c -> new GaussianApproximation(likelihood));
        Arrays.setAll(maps, c -> new TransportMap(approximations[c], n));
        Arrays.setAll(modes, c -> SampleStatistics.repeated(Double.NaN, n));
        whitened = new double[n];
    }

    public LatentLikelihood likelihood() {
        return likelihood;
    }

    /**
     * Fits the mixture to the patient's posterior, and returns an imprecise estimate of the log marginal likelihood.
     *
     * @param latentStarts latent vectors from which to search for modes, beside the earlier modes and random points
     */
    double adapt(
            PatientDistribution distribution,
            NoiseModel.NoiseValues noise,
            List<double[]> latentStarts,
            RandomGenerator random) {
        int modeCount = placeComponentsAtModes(distribution, noise, latentStarts, random);
        // The other components start as copies of those, and move in two iterations of population Monte Carlo.
        for (int c = modeCount; c < COMPONENTS; c++) {
            approximations[c].blend(approximations[c % modeCount], 1);
            maps[c].condition(distribution);
        }
        resampleComponents(modeCount, distribution, noise, random);
        return resampleComponents(modeCount, distribution, noise, random);
    }

    /** Searches for modes, puts the first components at the distinct ones, and returns how many those are. */
    private int placeComponentsAtModes(
            PatientDistribution distribution,
            NoiseModel.NoiseValues noise,
            List<double[]> latentStarts,
            RandomGenerator random) {
        List<double[]> starts = new ArrayList<>(latentStarts);
        for (double[] mode : modes) {
            if (!Double.isNaN(mode[0])) {
                starts.add(mode);
            }
        }
        List<LaplaceApproximation.Mode> found =
                new LaplaceApproximation(likelihood).findModes(distribution, noise, starts, RANDOM_STARTS, random);
        for (double[] mode : modes) {
            Arrays.fill(mode, Double.NaN);
        }
        double threshold = found.get(0).logPosterior() - MAX_LOG_POSTERIOR_GAP;
        int count = 0;
        for (LaplaceApproximation.Mode mode : found) {
            double[] v = mode.randomEffects();
            if (count == 0 || (count < MAX_MODES && mode.logPosterior() > threshold && isDistinct(v, count))) {
                distribution.toLatent(v, modes[count]);
                placeComponent(count, v, distribution, noise);
                count++;
            }
        }
        return count;
    }

    /** Says whether some random effects are far from the centre of each of the first components. */
    private boolean isDistinct(double[] v, int components) {
        for (int c = 0; c < components; c++) {
            maps[c].toWhitened(v, whitened);
            if (!(SampleStatistics.squaredNorm(whitened) > MIN_MODE_DISTANCE * MIN_MODE_DISTANCE)) {
                return false;
            }
        }
        return true;
    }

    /**
     * Makes one iteration of population Monte Carlo: it moves each component that is not at a mode to a point resampled
     * from a pilot sample. It returns the logarithm of that sample's mean weight.
     */
    private double resampleComponents(
            int modeCount, PatientDistribution distribution, NoiseModel.NoiseValues noise, RandomGenerator random) {
        double[][] points = new double[PILOT_DRAWS][n];
        double[] logWeights = new double[PILOT_DRAWS];
        for (int i = 0; i < PILOT_DRAWS; i++) {
            draw(random, points[i]);
            logWeights[i] = logWeight(points[i], distribution, noise);
        }
        double logTotal = SampleStatistics.logSumExp(logWeights);
        if (Double.isFinite(logTotal)) {
            // Resampling by the square roots of the weights keeps one heavy point from taking every component.
            double[] logRoots = Arrays.stream(logWeights).map(log -> log / 2).toArray();
            int[] chosen =
                    SampleStatistics.resample(SampleStatistics.normalised(logRoots), COMPONENTS - modeCount, random);
            for (int c = modeCount; c < COMPONENTS; c++) {
                placeComponent(c, points[chosen[c - modeCount]], distribution, noise);
            }
        }
        return logTotal - Math.log(PILOT_DRAWS);
    }

    /** Builds component c from the expansion of the likelihood at v. */
    private void placeComponent(int c, double[] v, PatientDistribution distribution, NoiseModel.NoiseValues noise) {
        likelihood.moveTo(v, distribution);
        approximations[c].expand(likelihood, distribution, noise);
        maps[c].condition(distribution);
    }

    /** Updates the components for a new θ. This must precede {@link #draw} and {@link #logWeight} under that θ. */
    void condition(PatientDistribution distribution) {
        for (TransportMap map : maps) {
            map.condition(distribution);
        }
    }

    /**
     * Draws v from q. The random numbers that it uses do not depend on θ, so the same seed gives nearby draws under
     * nearby θ.
     */
    void draw(RandomGenerator random, double[] v) {
        boolean defensive = random.nextDouble() < DEFENSIVE_WEIGHT;
        double scale = defensive ? 1 : Math.sqrt(degreesOfFreedom / StandardNormal.chiSquare(degreesOfFreedom, random));
        for (int i = 0; i < n; i++) {
            v[i] = scale * random.nextGaussian();
        }
        if (!defensive) {
            maps[random.nextInt(COMPONENTS)].fromWhitened(v, v);
        }
    }

    /** Returns the log importance weight ln(L(v) N(v; 0, I)/q(v)), or -∞ if that is not a number. */
    double logWeight(double[] v, PatientDistribution distribution, NoiseModel.NoiseValues noise) {
        // With ν degrees of freedom, a t density is a constant times (ν/(ν + |z|²))^((ν + n)/2) / |∂v/∂z|.
        double sumOfComponents = 0;
        for (TransportMap map : maps) {
            map.toWhitened(v, whitened);
            double base = degreesOfFreedom / (degreesOfFreedom + SampleStatistics.squaredNorm(whitened));
            double density = 1 / map.jacobian();
            for (int power = 0; power < degreesOfFreedom + n; power += 2) {
                density *= base;
            }
            sumOfComponents += density;
        }
        double proposalOverPrior =
                DEFENSIVE_WEIGHT + sumOfComponents * FastExp.of(logConstant + SampleStatistics.squaredNorm(v) / 2);
        double logWeight = likelihood.log(v, distribution, noise) - Math.log(proposalOverPrior);
        return Double.isNaN(logWeight) ? Double.NEGATIVE_INFINITY : logWeight;
    }

    /** Overwrites an approximation with the mean of the components' approximations. */
    public void averageInto(GaussianApproximation average) {
        for (int c = 0; c < COMPONENTS; c++) {
            average.blend(approximations[c], 1.0 / (c + 1));
        }
    }

    /** Returns the latent vector of the highest mode. */
    public double[] highestMode() {
        return modes[0].clone();
    }

    /** Returns the arrays that a checkpoint saves and restores. */
    Stream<double[]> state() {
        return Stream.concat(Arrays.stream(modes), Arrays.stream(approximations).flatMap(GaussianApproximation::state));
    }
}
