package org.mindose.mcmc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.mindose.hierarchy.Hyperparameter;
import org.mindose.hierarchy.Population;
import org.mindose.model.Noise;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Squeeze;

/**
 * Hamiltonian Monte Carlo on θ and every patient's white coordinates at once, with their clones, the shares and the noise
 * held. Each {@link Hyperparameter} moves in the unbounded coordinate of its support. Only the two ends of a trajectory need the
 * density itself.
 */
final class JointKernel {
    /** A trajectory whose energy errs by more than this has diverged. */
    private static final double DIVERGED = 100;

    /** The metrics learn from a trajectory's start, and from one in so many of its steps. */
    private static final int STUDY_EVERY = 8;

    private static final double NUDGE = 1e-6;

    private final List<Hyperparameter> parameters;
    private final Squeeze[] supports;
    private final Population proposed;
    private final Leapfrog leapfrog;
    private final Metric metric;

    /** Those of the present trajectory, and the idle ones. */
    private final List<Convoy> convoys = new ArrayList<>();

    private final List<Convoy> spares = new ArrayList<>();

    private final double[] position;
    private final double[] momentum;
    private final double[] force;
    private final double[] theta;
    private final double[] gradient;

    JointKernel(Population population, int patients) {
        parameters = population.hierarchy().parameters();
        supports = parameters.stream().map(Hyperparameter::support).toArray(Squeeze[]::new);
        proposed = new Population(population.hierarchy(), population.theta());
        metric = new Metric(parameters.stream()
                .mapToDouble(parameter -> parameter.unit() / Math.sqrt(4 + patients))
                .toArray());
        position = new double[parameters.size()];
        momentum = new double[position.length];
        force = new double[position.length];
        leapfrog = new Leapfrog(patients);
        theta = population.theta().clone();
        gradient = new double[theta.length];
    }

    void move(
            Population population,
            List<Explanation> patients,
            Noise.Level noise,
            RandomGenerator random,
            boolean study) {
        launch(population, patients, random);
        double change = follow(noise, random, study);
        if (leapfrog.accepts(Math.abs(change) < DIVERGED ? change : Double.NaN, random)) {
            population.set(theta);
            convoys.forEach(Convoy::accept);
        }
    }

    private void launch(Population population, List<Explanation> patients, RandomGenerator random) {
        System.arraycopy(population.theta(), 0, theta, 0, theta.length);
        Arrays.setAll(position, a -> supports[a].inverse(theta[a]));
        Arrays.setAll(momentum, a -> random.nextGaussian());
        convoys.forEach(Convoy::clear);
        spares.addAll(convoys);
        convoys.clear();
        for (Explanation patient : patients) {
            if (convoys.stream().noneMatch(convoy -> convoy.hasRoomFor(patient))) {
                Convoy empty = roomFor(patient, spares).orElseGet(() -> new Convoy(population, patient));
                spares.remove(empty);
                convoys.add(empty);
            }
            roomFor(patient, convoys).orElseThrow().add(patient, population, random);
        }
    }

    private static Optional<Convoy> roomFor(Explanation patient, List<Convoy> among) {
        return among.stream().filter(convoy -> convoy.hasRoomFor(patient)).findFirst();
    }

    /** Follows a trajectory, and returns the fall in its energy; NaN if it was dropped. */
    private double follow(Noise.Level noise, RandomGenerator random, boolean study) {
        // The kinetic energy is half a chi-square. Its limit does not depend on the start, so the way back is dropped
        // alike.
        double most =
                position.length + convoys.stream().mapToInt(Convoy::dimension).sum() + DIVERGED;
        if (!feel(noise) || !(kinetic() < most)) {
            return Double.NaN;
        }
        double start = logDensity(noise) - kinetic();
        double size = leapfrog.size(random);
        int steps = leapfrog.steps(random);
        for (int i = 0; i < steps; i++) {
            if (i == 0 || (study && i % STUDY_EVERY == 0)) {
                metric.study(position, force);
                convoys.forEach(Convoy::study);
            }
            kick(size / 2);
            metric.drift(size, momentum, position);
            convoys.forEach(convoy -> convoy.drift(size));
            if (!feel(noise)) {
                return Double.NaN;
            }
            kick(size / 2);
            if (!(kinetic() < most)) {
                return Double.NaN;
            }
        }
        return logDensity(noise) - kinetic() - start;
    }

    /** Finds the forces at the current position, and says whether it is finite. */
    private boolean feel(Noise.Level noise) {
        for (int a = 0; a < position.length; a++) {
            theta[a] = supports[a].apply(position[a]);
        }
        if (!Double.isFinite(Sample.squaredNorm(theta))) {
            return false;
        }
        proposed.set(theta);
        for (Convoy convoy : convoys) {
            if (!convoy.feel(proposed, noise)) {
                return false;
            }
        }
        proposed.gradient(gradient);
        for (int a = 0; a < position.length; a++) {
            force[a] = gradient[a] * supports[a].slope(position[a])
                    + priorSlope(a)
                    + supports[a].logSlopeGradient(position[a]);
        }
        metric.toForce(force);
        return true;
    }

    /** A plugin's prior has no derivative of its own. */
    private double priorSlope(int a) {
        Hyperparameter parameter = parameters.get(a);
        double nudge = NUDGE * parameter.unit();
        return (parameter.logPrior(supports[a].apply(position[a] + nudge))
                        - parameter.logPrior(supports[a].apply(position[a] - nudge)))
                / (2 * nudge);
    }

    /** Returns the log posterior at the position last felt. */
    private double logDensity(Noise.Level noise) {
        double log = 0;
        for (int a = 0; a < position.length; a++) {
            log += parameters.get(a).logPrior(theta[a]) + supports[a].logSlope(position[a]);
        }
        for (Convoy convoy : convoys) {
            log += convoy.logDensity(proposed, noise);
        }
        return log;
    }

    private void kick(double time) {
        for (int a = 0; a < momentum.length; a++) {
            momentum[a] += time * force[a];
        }
        convoys.forEach(convoy -> convoy.kick(time));
    }

    private double kinetic() {
        double sum = Sample.squaredNorm(momentum) / 2;
        for (Convoy convoy : convoys) {
            sum += convoy.kinetic();
        }
        return sum;
    }

    KernelRate rate() {
        return leapfrog.rate();
    }

    void retune() {
        metric.retune(false);
        leapfrog.retune();
    }

    Stream<double[]> state() {
        return Stream.concat(leapfrog.state(), metric.state());
    }
}
