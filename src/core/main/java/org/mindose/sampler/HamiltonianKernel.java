package org.mindose.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.mindose.model.Noise;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Squeeze;
import org.mindose.population.Hierarchy;
import org.mindose.population.Hyperparameter;
import org.mindose.population.Population;

/**
 * Hamiltonian Monte Carlo on θ and every patient's white coordinates at once, with their clones, the shares and the noise held.
 * Each {@link Hyperparameter} moves in the unbounded coordinate of its support.
 */
final class HamiltonianKernel {
    /** A trajectory whose energy errs by more than this has diverged. */
    private static final double DIVERGED = 100;

    /** The metrics learn from one step in so many. */
    private static final int STUDY_EVERY = 8;

    private final List<Hyperparameter> parameters;
    private final Squeeze[] supports;
    private final Population proposed;
    private final Leapfrog leapfrog;
    private final Momentum own;
    private final double[] theta;
    private final double[] spare;

    private List<Explanation> patients = List.of();
    private List<Momentum> blocks = List.of();

    HamiltonianKernel(Hierarchy hierarchy, int patients) {
        parameters = hierarchy.parameters();
        supports = parameters.stream().map(Hyperparameter::support).toArray(Squeeze[]::new);
        proposed = new Population(hierarchy);
        own = new Momentum(parameters.stream()
                .mapToDouble(parameter -> parameter.unit() / Math.sqrt(4 + patients))
                .toArray());
        leapfrog = new Leapfrog(patients);
        theta = new double[hierarchy.size()];
        spare = new double[hierarchy.model().size() * hierarchy.model().size()];
    }

    void move(Population population, List<Explanation> current, Noise.Level noise, RandomGenerator random) {
        patients = current;
        blocks = Stream.concat(Stream.of(own), patients.stream().map(patient -> patient.momentum))
                .toList();
        System.arraycopy(population.theta(), 0, theta, 0, theta.length);
        Arrays.setAll(own.position, a -> supports[a].inverse(theta[a]));
        own.draw(random);
        patients.forEach(patient -> patient.launch(population, random));
        double change = follow(leapfrog.steps(random), leapfrog.size(random), noise);
        if (leapfrog.accepts(Math.abs(change) < DIVERGED ? change : Double.NaN, random)) {
            population.set(theta);
            patients.forEach(Explanation::accept);
        }
    }

    /**
     * Follows a trajectory, and returns the fall in its energy; NaN if it was dropped. Only its ends need the density. The kinetic
     * energy at which it is dropped does not depend on the start, so the way back is dropped alike.
     */
    private double follow(int steps, double size, Noise.Level noise) {
        double most = DIVERGED
                + blocks.stream().mapToInt(block -> block.position.length).sum();
        if (!feel(noise) || !(kinetic() < most)) {
            return Double.NaN;
        }
        double start = logDensity(noise) - kinetic();
        for (int step = 0; step < steps; step++) {
            for (Momentum block : blocks) {
                if (step % STUDY_EVERY == 0) {
                    block.study();
                }
                block.kick(size / 2);
                block.drift(size);
            }
            if (!feel(noise)) {
                return Double.NaN;
            }
            blocks.forEach(block -> block.kick(size / 2));
            if (!(kinetic() < most)) {
                return Double.NaN;
            }
        }
        return logDensity(noise) - kinetic() - start;
    }

    /** Finds the forces at the current position, and says whether it is possible. */
    private boolean feel(Noise.Level noise) {
        for (int a = 0; a < supports.length; a++) {
            theta[a] = supports[a].apply(own.position[a]);
        }
        if (!Double.isFinite(Sample.squaredNorm(theta))) {
            return false;
        }
        proposed.set(theta);
        for (Explanation patient : patients) {
            if (!patient.feel(proposed, noise, spare)) {
                return false;
            }
        }
        for (int a = 0; a < supports.length; a++) {
            double byValue = proposed.gradient()[a] + parameters.get(a).logPriorSlope(theta[a]);
            own.force[a] = byValue * supports[a].slope(own.position[a]) + supports[a].logSlopeGradient(own.position[a]);
        }
        own.scaleForce();
        return true;
    }

    private double logDensity(Noise.Level noise) {
        double log = 0;
        for (int a = 0; a < supports.length; a++) {
            log += parameters.get(a).logPrior(theta[a]) + supports[a].logSlope(own.position[a]);
        }
        for (Explanation patient : patients) {
            log += patient.logDensity(proposed, noise);
        }
        return log;
    }

    private double kinetic() {
        double sum = 0;
        for (Momentum block : blocks) {
            sum += block.kinetic();
        }
        return sum;
    }

    KernelRate rate() {
        return leapfrog.rate();
    }

    void retune() {
        own.retune(false);
        leapfrog.retune();
    }

    Stream<double[]> state() {
        return Stream.concat(leapfrog.state(), own.state());
    }
}
