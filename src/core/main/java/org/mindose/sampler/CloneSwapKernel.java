package org.mindose.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.mindose.model.NoiseModel;
import org.mindose.model.PatientLikelihood;
import org.mindose.population.CloneSwap;
import org.mindose.population.HierarchicalModel;
import org.mindose.population.PatientDistribution;
import org.mindose.population.Population;

/**
 * A Metropolis move that applies the {@link CloneSwap} to θ and to every patient at once. No patient could reach the
 * other mode alone, because their population distribution would stay behind.
 *
 * <p>The swap is its own inverse and has a Jacobian of 1 in θ and the latent vectors u, so
 *
 * <pre>r = p(θ') ∏ᵢ Lᵢ(uᵢ') p(uᵢ' | θ') / (p(θ) ∏ᵢ Lᵢ(uᵢ) p(uᵢ | θ))</pre>
 *
 * <p>The factors ω(cᵢ) cancel, since the shares are swapped with the clones. The noise and the classes stay fixed. A
 * het clone cannot give a high VAF, so the move is rightly never accepted where some VAF is high. Outputs call it
 * "mirror".
 */
final class CloneSwapKernel {
    // The indices in the counts.
    private static final int PROPOSED = 0;
    private static final int ACCEPTED = 1;

    private final CloneSwap swap;
    private final Population proposed;

    /** The counts since the last tuning. */
    private final double[] counts = new double[ACCEPTED + 1];

    CloneSwapKernel(HierarchicalModel hierarchy) {
        swap = new CloneSwap(hierarchy);
        proposed = new Population(hierarchy);
    }

    void move(
            Population population,
            List<ResamplingKernel> patients,
            NoiseModel.NoiseValues noise,
            RandomGenerator random) {
        HierarchicalModel hierarchy = population.hierarchy();
        proposed.set(swap.swapTheta(population.theta()));
        double logRatio = hierarchy.logPrior(proposed.theta()) - hierarchy.logPrior(population.theta());
        List<Runnable> onAcceptance = new ArrayList<>();
        for (ResamplingKernel patient : patients) {
            PatientState from = patient.current();
            PatientState to = patient.stateWithClones(
                    CloneSwap.swapClones(from.likelihood().clones()));
            double[] latent = from.latent(population);
            double[] swapped = swap.swapLatent(latent, from.distribution(population), to.distribution(proposed));
            logRatio += logDensity(to, swapped, proposed, noise) - logDensity(from, latent, population, noise);
            onAcceptance.add(() -> patient.moveTo(to, swapped, population));
        }
        counts[PROPOSED]++;
        if (logRatio > -random.nextExponential()) {
            counts[ACCEPTED]++;
            population.set(proposed.theta());
            onAcceptance.forEach(Runnable::run);
        }
    }

    /** Returns ln L(u) + ln p(u | θ) for one patient. */
    private static double logDensity(
            PatientState patient, double[] latent, Population population, NoiseModel.NoiseValues noise) {
        PatientDistribution distribution = patient.distribution(population);
        PatientLikelihood likelihood = patient.likelihood().patientLikelihood();
        double[] x = new double[likelihood.coordinates().size()];
        distribution.toCoordinates(latent, x);
        return likelihood.log(x, noise) + distribution.logDensity(latent);
    }

    KernelRate rate() {
        return KernelRate.of("mirror", DoubleStream.of(counts[ACCEPTED] / counts[PROPOSED]));
    }

    /** Resets the counts. The kernel has nothing to adapt. */
    void retune() {
        Arrays.fill(counts, 0);
    }

    double[] state() {
        return counts;
    }
}
