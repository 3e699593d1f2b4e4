package org.mindose.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.mindose.api.NoiseParameter;
import org.mindose.api.Prior;
import org.mindose.cohort.Patient;
import org.mindose.model.NoiseModel;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.GaussianCopula;
import org.mindose.numerics.SampleStatistics;
import org.mindose.population.HierarchicalModel;
import org.mindose.population.Hyperparameter;
import org.mindose.population.Population;

/**
 * The population's part of a trajectory for a new patient, whose prior is a fitted cohort's posterior of the noise and
 * θ.
 *
 * <p>The cohort's draws themselves would be a poor prior, because one long or surprising series rules out all but a few
 * of them. They are replaced by a {@link GaussianCopula} with their margins and rank correlations. That keeps a
 * margin's skew, loses any dependence that is not monotone, and extrapolates beyond the draws.
 *
 * <p>The trajectory moves the copula's whitened coordinates y, which are standard normal. The shares of the sets of
 * clones move too, and are normalised after the copula's map, so the block's log density is ln ω(clones) - |y|²/2.
 */
final class CopulaPopulationBlock implements PopulationBlock {
    /** The step of the forward difference in a noise parameter, on the scale of its standard normal deviate. */
    private static final double DIFFERENCE_STEP = 1e-5;

    /** The standard normal deviate of each standard deviation and noise parameter in {@link #moveToWidePopulation}. */
    private static final double WIDE_DEVIATE = 3;

    /** The chain's current y. */
    final double[] whitened;

    private final Population population;
    private final HierarchicalModel hierarchy;
    private final NoiseModel noiseModel;
    private final boolean infersClones;
    private final GaussianCopula copula;
    private final HamiltonianBlock block;

    // The remaining fields describe the point that was last applied.

    /** The copula's variables: the noise and then θ, with shares that are not yet normalised. */
    private final double[] variables;

    /** The derivative of each variable with respect to its standard normal deviate. */
    private final double[] slopes;

    private final double[] noise;
    private final double[] theta;
    private NoiseModel.NoiseValues noiseLevel;
    private double sumOfShares;

    /**
     * Fits the copula, and sets the population to its median.
     *
     * @param thetas the cohort's draws of θ, in the form that draws hold
     * @param noises the noise's parameters in the same draws
     */
    CopulaPopulationBlock(
            Population population,
            Patient patient,
            NoiseModel noiseModel,
            List<double[]> thetas,
            List<double[]> noises) {
        this.population = population;
        this.noiseModel = noiseModel;
        hierarchy = population.hierarchy();
        infersClones = hierarchy.cloneSets(patient).size() > 1;
        noise = new double[noiseModel.estimated().size()];
        theta = new double[hierarchy.size()];
        int n = noise.length + theta.length;
        double[][] columns = new double[n][thetas.size()];
        for (int t = 0; t < thetas.size(); t++) {
            double[] draw =
                    SampleStatistics.concatenate(new double[][] {noises.get(t), hierarchy.fromDraw(thetas.get(t))});
            for (int i = 0; i < n; i++) {
                columns[i][t] = draw[i];
            }
        }
        double[] lower = bounds(Prior::lower, Hyperparameter::lower, 0);
        double[] upper = bounds(Prior::upper, Hyperparameter::upper, 1);
        copula = new GaussianCopula(columns, lower, upper);
        block = new HamiltonianBlock(SampleStatistics.repeated(1, n));
        whitened = new double[n];
        variables = new double[n];
        slopes = new double[n];
        noiseLevel = noiseModel.at(noiseModel.typical());
        apply(whitened, population);
    }

    /** Returns one bound of each of the copula's variables, given how to find it for each kind of variable. */
    private double[] bounds(ToDoubleFunction<Prior> ofNoise, ToDoubleFunction<Hyperparameter> ofTheta, double ofShare) {
        double[] noiseBounds = noiseModel.estimated().stream()
                .map(NoiseParameter::prior)
                .mapToDouble(ofNoise)
                .toArray();
        double[] thetaBounds =
                hierarchy.parameters().stream().mapToDouble(ofTheta).toArray();
        double[] shareBounds = SampleStatistics.repeated(ofShare, theta.length - thetaBounds.length);
        return SampleStatistics.concatenate(new double[][] {noiseBounds, thetaBounds, shareBounds});
    }

    /** Sets a population and this block's noise to those of any y, and says whether that point is valid. */
    boolean apply(double[] y, Population target) {
        copula.transform(y, variables, slopes);
        System.arraycopy(variables, 0, noise, 0, noise.length);
        System.arraycopy(variables, noise.length, theta, 0, theta.length);
        int firstShare = hierarchy.parameters().size();
        sumOfShares = 0;
        for (int a = firstShare; a < theta.length; a++) {
            sumOfShares += theta[a];
        }
        for (int a = firstShare; a < theta.length; a++) {
            theta[a] /= sumOfShares;
        }
        // A plugin's prior need not state its bounds, and its observation model may fail outside the prior's support.
        double logNoisePrior = 0;
        for (int i = 0; i < noise.length; i++) {
            logNoisePrior += noiseModel.logPrior(i, noise[i]);
        }
        if (!Double.isFinite(logNoisePrior + SampleStatistics.squaredNorm(theta))) {
            return false;
        }
        target.set(theta);
        noiseLevel = noiseModel.at(noise);
        return true;
    }

    /**
     * Moves to a point at which every standard deviation and noise parameter is high, so that the visits alone decide
     * the patient's mode. If that point is invalid, it moves to the median.
     */
    void moveToWidePopulation() {
        Arrays.setAll(whitened, i -> i < noise.length || hierarchy.isSd(i - noise.length) ? WIDE_DEVIATE : 0);
        copula.whiten(whitened);
        if (!apply(whitened, population)) {
            Arrays.fill(whitened, 0);
            apply(whitened, population);
        }
    }

    /** Returns a copy of the noise's parameters at the point that was last applied. */
    double[] noiseVector() {
        return noise.clone();
    }

    /** Says whether a coordinate is that of an observation model's scale, such as {@code sigma_m}. */
    boolean isNoiseScale(int coordinate) {
        return coordinate < noise.length
                && noiseModel
                        .scaleNames()
                        .contains(noiseModel.estimated().get(coordinate).name());
    }

    @Override
    public HamiltonianBlock block() {
        return block;
    }

    @Override
    public void startTrajectory() {
        System.arraycopy(whitened, 0, block.position, 0, whitened.length);
    }

    @Override
    public boolean applyPosition(Population proposed) {
        return apply(block.position, proposed);
    }

    @Override
    public NoiseModel.NoiseValues noise() {
        return noiseLevel;
    }

    @Override
    public void computeGradient(Population proposed, List<PatientState> patients) {
        // The gradient is first in the copula's variables, with forward differences for the noise.
        double[] gradient = block.gradient;
        PatientLikelihood likelihood = patients.get(0).likelihood().patientLikelihood();
        double logLikelihood = noise.length > 0 ? likelihood.log(noiseLevel) : 0;
        for (int i = 0; i < noise.length; i++) {
            double step = DIFFERENCE_STEP * slopes[i];
            noise[i] += step;
            gradient[i] = slopes[i] > 0 ? (likelihood.log(noiseModel.at(noise)) - logLikelihood) / step : 0;
            noise[i] = variables[i];
        }
        System.arraycopy(proposed.gradient(), 0, gradient, noise.length, theta.length);
        if (infersClones) {
            int patientShare = shareIndex(patients);
            for (int a = hierarchy.parameters().size(); a < theta.length; a++) {
                gradient[noise.length + a] = ((a == patientShare ? 1 / theta[a] : 0) - 1) / sumOfShares;
            }
        }
        // The chain rule takes it to y, where the standard normal prior adds -y.
        copula.pullBack(slopes, gradient);
        Arrays.setAll(gradient, i -> gradient[i] - block.position[i]);
    }

    /** Returns the index in θ of the share of the patient's current set of clones. */
    private int shareIndex(List<PatientState> patients) {
        return hierarchy.shareIndex(patients.get(0).likelihood().clones());
    }

    @Override
    public double logDensity(List<PatientState> patients) {
        return (infersClones ? Math.log(theta[shareIndex(patients)]) : 0)
                - SampleStatistics.squaredNorm(block.position) / 2;
    }

    /** Stores the new y. The caller must then {@link #apply} it to the chain's population. */
    @Override
    public void accept() {
        System.arraycopy(block.position, 0, whitened, 0, whitened.length);
    }

    @Override
    public void retune() {
        block.retune(true);
    }
}
