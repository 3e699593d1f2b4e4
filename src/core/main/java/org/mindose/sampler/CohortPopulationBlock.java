package org.mindose.sampler;

import java.util.Arrays;
import java.util.List;
import org.mindose.model.NoiseModel;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.SoftClamp;
import org.mindose.population.Hyperparameter;
import org.mindose.population.Population;

/**
 * The population's part of a trajectory in the fit of a cohort. Each {@link Hyperparameter} is g(y), where g is its
 * {@link Hyperparameter#support} and y is an unconstrained coordinate, so its log density is ln p(g(y)) + ln g'(y). The
 * shares of the sets of clones and the noise stay fixed.
 */
final class CohortPopulationBlock implements PopulationBlock {
    /** In the first guess of a parameter's posterior standard deviation, its prior counts as this many patients. */
    private static final int PRIOR_SAMPLE_SIZE = 4;

    private final Population population;
    private final NoiseKernel noiseKernel;
    private final List<Hyperparameter> parameters;
    private final SoftClamp[] supports;
    private final HamiltonianBlock block;
    private final double[] proposedTheta;
    private NoiseModel.NoiseValues noiseLevel;

    CohortPopulationBlock(Population population, NoiseKernel noiseKernel, int patientCount) {
        this.population = population;
        this.noiseKernel = noiseKernel;
        parameters = population.hierarchy().parameters();
        supports = parameters.stream().map(Hyperparameter::support).toArray(SoftClamp[]::new);
        block = new HamiltonianBlock(parameters.stream()
                .mapToDouble(parameter -> parameter.typicalScale() / Math.sqrt(PRIOR_SAMPLE_SIZE + patientCount))
                .toArray());
        proposedTheta = new double[population.hierarchy().size()];
        noiseLevel = noiseKernel.level();
    }

    @Override
    public HamiltonianBlock block() {
        return block;
    }

    @Override
    public void startTrajectory() {
        noiseLevel = noiseKernel.level();
        System.arraycopy(population.theta(), 0, proposedTheta, 0, proposedTheta.length);
        Arrays.setAll(block.position, a -> supports[a].inverse(proposedTheta[a]));
    }

    @Override
    public boolean applyPosition(Population proposed) {
        for (int a = 0; a < supports.length; a++) {
            proposedTheta[a] = supports[a].apply(block.position[a]);
        }
        if (!Double.isFinite(SampleStatistics.squaredNorm(proposedTheta))) {
            return false;
        }
        proposed.set(proposedTheta);
        return true;
    }

    @Override
    public NoiseModel.NoiseValues noise() {
        return noiseLevel;
    }

    @Override
    public void computeGradient(Population proposed, List<PatientState> patients) {
        for (int a = 0; a < supports.length; a++) {
            double y = block.position[a];
            double dTheta = proposed.gradient()[a] + parameters.get(a).logPriorSlope(proposedTheta[a]);
            block.gradient[a] = dTheta * supports[a].slope(y) + supports[a].logSlopeGradient(y);
        }
    }

    @Override
    public double logDensity(List<PatientState> patients) {
        double sum = 0;
        for (int a = 0; a < supports.length; a++) {
            sum += parameters.get(a).logPrior(proposedTheta[a]) + supports[a].logSlope(block.position[a]);
        }
        return sum;
    }

    @Override
    public void accept() {
        population.set(proposedTheta);
    }

    @Override
    public void retune() {
        block.retune(false);
    }
}
