package org.mindose.sampler;

import java.util.function.Function;
import java.util.stream.Stream;
import org.mindose.approximation.GaussianApproximation;
import org.mindose.approximation.LatentLikelihood;
import org.mindose.approximation.MixtureProposal;
import org.mindose.approximation.TransportMap;
import org.mindose.model.NoiseModel;
import org.mindose.numerics.SampleStatistics;
import org.mindose.population.PatientDistribution;
import org.mindose.population.Population;

/**
 * One patient in one subgroup, in one chain: their random effects, and their part of a trajectory of the
 * {@link HamiltonianKernel}. The trajectory moves the whitened coordinates of a {@link TransportMap}, whose Gaussian
 * approximation of the likelihood changes only in {@link #retune}.
 */
final class PatientState {
    /** In a tuning, the mean of the mixture's components counts as this many of the expansions along the chain. */
    private static final int MIXTURE_WEIGHT = 4;

    /** The current random effects v, which mean something only while the patient is in this subgroup. */
    final double[] randomEffects;

    final HamiltonianBlock block;

    private final MixtureProposal mixture;
    private final LatentLikelihood likelihood;
    private final TransportMap map;

    /** The approximation that the map uses. */
    private final GaussianApproximation approximation;

    /** The mean of the likelihood's expansions at the chain's points since the last tuning. */
    private final GaussianApproximation meanExpansion;

    private final double[] expansionCount = {0};
    private final GaussianApproximation lastExpansion;

    /** The random effects at the trajectory's position. */
    private final double[] proposed;

    PatientState(MixtureProposal mixture) {
        this.mixture = mixture;
        likelihood = mixture.likelihood();
        int n = likelihood.size();
        randomEffects = new double[n];
        proposed = new double[n];
        block = new HamiltonianBlock(SampleStatistics.repeated(1, n));
        approximation = new GaussianApproximation(likelihood);
        meanExpansion = new GaussianApproximation(likelihood);
        lastExpansion = new GaussianApproximation(likelihood);
        map = new TransportMap(approximation, n);
    }

    LatentLikelihood likelihood() {
        return likelihood;
    }

    /** Returns this patient's distribution, which holds until the population selects another patient. */
    PatientDistribution distribution(Population population) {
        return likelihood.distribution(population);
    }

    /** Returns the latent vector of the current random effects under a population. */
    double[] latent(Population population) {
        double[] latent = new double[randomEffects.length];
        distribution(population).toLatent(randomEffects, latent);
        return latent;
    }

    /** Sets the random effects to those that give a latent vector under a population. */
    void setLatent(double[] latent, Population population) {
        distribution(population).toRandomEffects(latent, randomEffects);
    }

    /** Sets the block's position to the whitened coordinates of the current point. */
    void startTrajectory(Population population) {
        map.condition(distribution(population));
        map.toWhitened(randomEffects, block.position);
    }

    /**
     * Differentiates {@link #logDensity} at the trajectory's position, and says whether that point is valid. The
     * gradient in the whitened coordinates goes into the block, and the gradient in θ is added to the population's.
     */
    boolean computeGradient(Population population, NoiseModel.NoiseValues noise, double[] work) {
        PatientDistribution distribution = distribution(population);
        map.condition(distribution);
        map.fromWhitened(block.position, proposed);
        if (!likelihood.moveTo(proposed, distribution)) {
            return false;
        }
        likelihood.logPosteriorGradient(distribution, noise, block.gradient);
        map.backpropagate(distribution, proposed, 1, block.gradient, work);
        population.addClassShareGradient(likelihood.subgroup().resistant(), 1);
        block.standardiseGradient();
        return true;
    }

    /** Returns ln L(v) + ln ω(class) - |v|²/2 + ln |∂v/∂z| at the point of the last {@link #computeGradient}. */
    double logDensity(Population population, NoiseModel.NoiseValues noise) {
        return likelihood.log(distribution(population), noise)
                + likelihood.logClassShare(population)
                - SampleStatistics.squaredNorm(proposed) / 2
                + Math.log(map.jacobian());
    }

    /** Moves the patient to the point of the last {@link #computeGradient}. */
    void accept() {
        System.arraycopy(proposed, 0, randomEffects, 0, randomEffects.length);
    }

    /** Moves the likelihood to the current point, from wherever the last proposal left it. */
    void restoreLikelihood(Population population) {
        likelihood.moveTo(randomEffects, distribution(population));
    }

    /** Moves the likelihood to the current point, and records its expansion there for the next tuning. */
    void recordForTuning(Population population, NoiseModel.NoiseValues noise) {
        PatientDistribution distribution = distribution(population);
        likelihood.moveTo(randomEffects, distribution);
        lastExpansion.expand(likelihood, distribution, noise);
        expansionCount[0]++;
        meanExpansion.blend(lastExpansion, 1 / expansionCount[0]);
    }

    /**
     * Sets the map's approximation to a weighted mean of the mixture's components and the recorded expansions, and
     * adapts the metric. The mixture must have been adapted first.
     */
    void retune() {
        mixture.averageInto(approximation);
        approximation.blend(meanExpansion, expansionCount[0] / (expansionCount[0] + MIXTURE_WEIGHT));
        expansionCount[0] = 0;
        block.retune(true);
    }

    Stream<double[]> state() {
        return Stream.of(
                        Stream.of(randomEffects, expansionCount),
                        approximation.state(),
                        meanExpansion.state(),
                        block.state())
                .flatMap(Function.identity());
    }
}
