package org.mindose.sampler;

import java.util.Arrays;
import java.util.List;
import org.mindose.model.Noise;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Squeeze;
import org.mindose.population.Hyperparameter;
import org.mindose.population.Population;

/** A cohort's θ under its priors, with the shares and the noise held. Each {@link Hyperparameter} moves in the unbounded coordinate of its support. */
final class CohortBlock implements PopulationBlock {
    private final Population population;
    private final NoiseKernel noise;
    private final List<Hyperparameter> parameters;
    private final Squeeze[] supports;
    private final Momentum own;
    private final double[] theta;
    private Noise.Level level;

    CohortBlock(Population population, NoiseKernel noise, int patients) {
        this.population = population;
        this.noise = noise;
        parameters = population.hierarchy().parameters();
        supports = parameters.stream().map(Hyperparameter::support).toArray(Squeeze[]::new);
        own = new Momentum(parameters.stream()
                .mapToDouble(parameter -> parameter.unit() / Math.sqrt(4 + patients))
                .toArray());
        theta = new double[population.hierarchy().size()];
        level = noise.level();
    }

    @Override
    public Momentum momentum() {
        return own;
    }

    @Override
    public void launch() {
        level = noise.level();
        System.arraycopy(population.theta(), 0, theta, 0, theta.length);
        Arrays.setAll(own.position, a -> supports[a].inverse(theta[a]));
    }

    @Override
    public boolean place(Population proposed) {
        for (int a = 0; a < supports.length; a++) {
            theta[a] = supports[a].apply(own.position[a]);
        }
        if (!Double.isFinite(Sample.squaredNorm(theta))) {
            return false;
        }
        proposed.set(theta);
        return true;
    }

    @Override
    public Noise.Level noise() {
        return level;
    }

    @Override
    public void gradient(Population proposed, List<PatientState> patients) {
        for (int a = 0; a < supports.length; a++) {
            double byValue = proposed.gradient()[a] + parameters.get(a).logPriorSlope(theta[a]);
            own.force[a] = byValue * supports[a].slope(own.position[a]) + supports[a].logSlopeGradient(own.position[a]);
        }
    }

    @Override
    public double logDensity(List<PatientState> patients) {
        double log = 0;
        for (int a = 0; a < supports.length; a++) {
            log += parameters.get(a).logPrior(theta[a]) + supports[a].logSlope(own.position[a]);
        }
        return log;
    }

    @Override
    public void accept() {
        population.set(theta);
    }

    @Override
    public void retune() {
        own.retune(false);
    }
}
