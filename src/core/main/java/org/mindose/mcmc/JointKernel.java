package org.mindose.mcmc;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.mindose.hierarchy.Hyperparameter;
import org.mindose.hierarchy.Population;
import org.mindose.model.Noise;
import org.mindose.numerics.Squeeze;

/**
 * Hamiltonian Monte Carlo on θ and every patient's white coordinates at once, with their clones, the shares and the noise
 * held. Each {@link Hyperparameter} moves in the unbounded coordinate of its support.
 */
final class JointKernel {
    private static final int MOST_STEPS = 60;
    /**
     * The slowest variables lie on curved ridges, whose ends are further out than the metric knows. On a noisy cohort, a whole
     * period gave three times the least ESS of a half, at one and a half times the cost.
     */
    private static final double LONGEST = 6.5;

    /** Early tunings need no long trajectories, so the length starts at 2 and grows by this factor at each. */
    private static final double GROWTH = 1.16;
    /** A trajectory whose energy errs by more than this has diverged, and is dropped at once. */
    private static final double DIVERGED = 100;

    private static final double NUDGE = 1e-6;

    private final List<Hyperparameter> parameters;
    private final Squeeze[] supports;
    private final Population proposed;
    private final StepSize step = new StepSize(0.1, 0.7, 0.8, 0.5);
    private final Metric metric;
    /** The trajectories since the last tuning, and those of them that diverged. */
    private final double[] counts = new double[2];

    private final double[] length = {2};
    private final double[] position;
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
        theta = population.theta().clone();
        gradient = new double[theta.length];
    }

    void move(Population population, List<Explanation> patients, Noise.Level noise, RandomGenerator random) {
        System.arraycopy(population.theta(), 0, theta, 0, theta.length);
        Arrays.setAll(position, a -> supports[a].inverse(theta[a]));
        patients.forEach(patient -> patient.whiten(population));
        double start = evaluate(patients, noise);
        metric.launch(position, random);
        patients.forEach(patient -> patient.launch(random));
        start -= kinetic(patients);
        double size = step.size() * Math.exp(0.3 - random.nextExponential() * 0.3);
        int steps = (int) Math.ceil(Math.min(MOST_STEPS, length[0] / step.size()) * random.nextDouble(0.6, 1.4));
        double change = Double.isFinite(start) ? 0 : Double.NaN;
        for (int i = 0; i < steps && Math.abs(change) < DIVERGED; i++) {
            kick(patients, size / 2);
            metric.drift(size, position);
            patients.forEach(patient -> patient.drift(size));
            double log = evaluate(patients, noise);
            kick(patients, size / 2);
            change = log - kinetic(patients) - start;
        }
        boolean diverged = !(Math.abs(change) < DIVERGED);
        counts[0]++;
        counts[1] += diverged ? 1 : 0;
        if (step.accepts(diverged ? Double.NaN : change, random)) {
            population.set(theta);
            patients.forEach(Explanation::accept);
        }
    }

    /** Returns the log posterior at the current position, and leaves its gradient in the forces. */
    private double evaluate(List<Explanation> patients, Noise.Level noise) {
        double log = 0;
        for (int a = 0; a < position.length; a++) {
            theta[a] = supports[a].apply(position[a]);
            log += parameters.get(a).logPrior(theta[a]) + supports[a].logSlope(position[a]);
        }
        proposed.set(theta);
        for (int i = 0; i < patients.size() && Double.isFinite(log); i++) {
            log += patients.get(i).feel(proposed, noise);
        }
        proposed.gradient(gradient);
        for (int a = 0; a < position.length; a++) {
            metric.force[a] = gradient[a] * supports[a].slope(position[a])
                    + priorSlope(a)
                    + supports[a].logSlopeGradient(position[a]);
        }
        metric.scaleForce();
        return log;
    }

    /** A plugin's prior has no derivative of its own. */
    private double priorSlope(int a) {
        Hyperparameter parameter = parameters.get(a);
        double nudge = NUDGE * parameter.unit();
        return (parameter.logPrior(supports[a].apply(position[a] + nudge))
                        - parameter.logPrior(supports[a].apply(position[a] - nudge)))
                / (2 * nudge);
    }

    private void kick(List<Explanation> patients, double time) {
        metric.kick(time);
        patients.forEach(patient -> patient.metric.kick(time));
    }

    private double kinetic(List<Explanation> patients) {
        double sum = metric.kinetic();
        for (Explanation patient : patients) {
            sum += patient.metric.kinetic();
        }
        return sum;
    }

    KernelRate rate() {

        return new KernelRate("hamiltonian", step.rate(), counts[1] / counts[0]);
    }

    void retune() {
        metric.retune(false);
        step.retune();
        length[0] = Math.min(LONGEST, GROWTH * length[0]);
        Arrays.fill(counts, 0);
    }

    Stream<double[]> state() {
        return Stream.concat(Stream.of(step.state(), counts, length), metric.state());
    }
}
