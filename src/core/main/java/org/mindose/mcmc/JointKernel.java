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
 * held. Each {@link Hyperparameter} moves in the unbounded coordinate of its support.
 */
final class JointKernel implements Hamiltonian {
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
    private boolean studying;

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
        studying = study;
        int dimension =
                position.length + convoys.stream().mapToInt(Convoy::dimension).sum();
        double size = leapfrog.size(random);
        double change = follow(leapfrog.steps(random), size, dimension + DIVERGED, noise);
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

    @Override
    public void beforeStep(int step) {
        if (step == 0 || (studying && step % STUDY_EVERY == 0)) {
            metric.study(position, force);
            convoys.forEach(Convoy::study);
        }
    }

    @Override
    public boolean drift(double time) {
        metric.drift(time, momentum, position);
        convoys.forEach(convoy -> convoy.drift(time));
        return true;
    }

    @Override
    public boolean feel(Noise.Level noise) {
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

    @Override
    public double logDensity(Noise.Level noise) {
        double log = 0;
        for (int a = 0; a < position.length; a++) {
            log += parameters.get(a).logPrior(theta[a]) + supports[a].logSlope(position[a]);
        }
        for (Convoy convoy : convoys) {
            log += convoy.logDensity(proposed, noise);
        }
        return log;
    }

    @Override
    public void kick(double time) {
        for (int a = 0; a < momentum.length; a++) {
            momentum[a] += time * force[a];
        }
        convoys.forEach(convoy -> convoy.kick(time));
    }

    @Override
    public double kinetic() {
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
