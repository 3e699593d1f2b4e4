package org.mindose.sampler;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.population.HierarchicalModel;
import org.mindose.population.Population;

/**
 * Random-walk Metropolis on the population's parameters in the centred parametrisation. It takes one step on each mean,
 * standard deviation and covariate's coefficient, and on the resistant share and factor. The patients' subgroups and
 * latent vectors u are fixed, so the likelihood cancels:
 *
 * <pre>r = J p(θ') ∏ᵢ ω(cᵢ | θ') p(uᵢ | θ') / (p(θ) ∏ᵢ ω(cᵢ | θ) p(uᵢ | θ))</pre>
 *
 * <p>With a step ε from N(0, 4/patients), it proposes μ' = μ + σ ε for a mean, σ' = σ exp(ε) for a standard deviation,
 * and x' = x + ε for anything else. The Jacobian J is exp(ε) for a standard deviation, and otherwise 1.
 */
final class CentredKernel {
    /** The standard deviation of ε, times the square root of the number of patients. */
    private static final double STEP_SCALE = 2;

    private final HierarchicalModel hierarchy;
    private final int varyingCount;

    /** The indices in θ of the elements that this kernel moves. */
    private final int[] movedIndices;

    /** The population in which densities are evaluated, so that the chain's stays unchanged until the end. */
    private final Population proposed;

    CentredKernel(HierarchicalModel hierarchy) {
        this.hierarchy = hierarchy;
        varyingCount = hierarchy.varyingValues().length;
        int firstOfShifts =
                hierarchy.hasResistantClass() ? hierarchy.resistantShareIndex() : hierarchy.firstEffectIndex();
        IntStream meansAndSds = IntStream.range(0, 2 * varyingCount);
        IntStream classAndEffects =
                IntStream.range(firstOfShifts, hierarchy.parameters().size());
        movedIndices = IntStream.concat(meansAndSds, classAndEffects).toArray();
        proposed = new Population(hierarchy);
    }

    /** Moves θ, and then recomputes each patient's random effects so that their latent vector is unchanged. */
    void move(Population population, List<PatientState> patients, RandomGenerator random) {
        double[][] latents =
                patients.stream().map(patient -> patient.latent(population)).toArray(double[][]::new);
        double[] theta = population.theta().clone();
        double currentLogDensity = logDensity(theta, patients, latents);
        for (int index : movedIndices) {
            double current = theta[index];
            double step = STEP_SCALE / Math.sqrt(patients.size()) * random.nextGaussian();
            double logJacobian = 0;
            if (hierarchy.isSd(index)) {
                theta[index] = current * Math.exp(step);
                logJacobian = step;
            } else if (index < varyingCount) {
                double sd = theta[varyingCount + index];
                theta[index] = current + step * sd;
            } else {
                theta[index] = current + step;
            }
            double proposedLogDensity = logDensity(theta, patients, latents);
            if (proposedLogDensity - currentLogDensity + logJacobian > -random.nextExponential()) {
                currentLogDensity = proposedLogDensity;
            } else {
                theta[index] = current;
            }
        }
        population.set(theta);
        for (int i = 0; i < latents.length; i++) {
            patients.get(i).setLatent(latents[i], population);
        }
    }

    /** Returns the log density of θ given the latent vectors and the subgroups, up to a constant. */
    private double logDensity(double[] theta, List<PatientState> patients, double[][] latents) {
        double sum = hierarchy.logPrior(theta);
        proposed.set(theta);
        for (int i = 0; i < latents.length && sum > Double.NEGATIVE_INFINITY; i++) {
            PatientState patient = patients.get(i);
            sum += patient.distribution(proposed).logDensity(latents[i])
                    + patient.likelihood().logClassShare(proposed);
        }
        return sum;
    }
}
