package org.mindose.fit;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.mindose.mcmc.Hamiltonian;
import org.mindose.mcmc.KernelRate;
import org.mindose.mcmc.StepSize;
import org.mindose.model.Noise;
import org.mindose.model.Priors;
import org.mindose.numerics.Cholesky;
import org.mindose.numerics.RunningMoments;
import org.mindose.numerics.Sample;
import org.mindose.population.Law;
import org.mindose.population.LawGradient;
import org.mindose.population.LawPrior;

/**
 * Hamiltonian Monte Carlo on the whole law and every patient's white coordinates at once. In those coordinates the
 * funnels are gone and the posterior is near a standard normal, so a trajectory needs about ten steps.
 *
 * <p>The law moves as its means, and asinh(sd/knee) for each spread: linear near zero, where the posterior is flat, and
 * logarithmic in its long tail. Both bounce off their bounds.
 */
final class HamiltonianKernel implements Hamiltonian {
    private static final int MOST_STEPS = 14;
    private static final int FEWEST_FOR_COVARIANCE = 20;
    private static final int MOST_BOUNCES = 100;
    /** About a third of a standard normal's period, which leaves a draw nearly independent of the last. */
    private static final double LENGTH = 2.1;
    /** A trajectory whose energy errs by more than this has diverged. */
    private static final double DIVERGED = 50;

    private final Law law;
    private final Law proposed;
    private final LawPrior prior;
    /** Where the priors allow each mean, and then each spread. */
    private final List<Priors.Bounds> supports;

    private final int[] used;
    private final int n;
    private final List<PatientKernel> patients;
    private final StepSize step = new StepSize(0.15, 0.68, 0.8, 0.5);
    private final double[] knees;

    /** The trajectories since the last tuning, and those of them that diverged. */
    private final double[] counts = new double[2];

    /** The law's positions since the last tuning, and the factor of their covariance before it. */
    private final RunningMoments seen;

    private final double[] factor;
    private final double[] position;
    private final double[] momentum;
    private final double[] velocity;
    private final double[] force;
    private final LawGradient gradient;

    HamiltonianKernel(Law law, LawPrior prior, int[] used, List<PatientKernel> patients) {
        this.prior = prior;
        supports = Stream.concat(
                        Arrays.stream(used).mapToObj(prior::supportOfMean),
                        Arrays.stream(used).mapToObj(prior::supportOfSd))
                .toList();
        this.law = law;
        this.used = used;
        this.patients = patients;
        n = 2 * used.length;
        proposed = new Law(law.size());
        knees = new double[used.length];
        Arrays.fill(knees, 0.05);
        seen = new RunningMoments(n);
        factor = new double[n * n];
        for (int i = 0; i < n; i++) {
            factor[i * n + i] = i < used.length ? 100 : 5;
        }
        position = new double[n];
        momentum = new double[n];
        velocity = new double[n];
        force = new double[n];
        gradient = new LawGradient(law.size());
    }

    void move(Noise.Level noise, RandomGenerator random) {
        for (int a = 0; a < used.length; a++) {
            position[a] = law.mean(used[a]);
            position[used.length + a] = FastMath.asinh(law.sd(used[a]) / knees[a]);
        }
        seen.add(position);
        Arrays.setAll(momentum, i -> random.nextGaussian());
        patients.forEach(patient -> patient.launch(random));
        double size = step.size() * Math.exp(0.3 - random.nextExponential() * 0.3);
        int steps = (int) Math.min(MOST_STEPS, Math.ceil(LENGTH * random.nextDouble(0.7, 1.3) / step.size()));
        int dimension =
                n + patients.stream().mapToInt(patient -> patient.x().length).sum();
        double change = follow(steps, size, dimension + DIVERGED, noise);

        counts[0]++;
        counts[1] += change > -DIVERGED ? 0 : 1;
        if (step.accepts(change, random)) {
            law.copyFrom(proposed);
            patients.forEach(PatientKernel::acceptNonCentred);
        }
    }

    @Override
    public double logDensity(Noise.Level noise) {
        double log = 0;
        for (int a = 0; a < used.length; a++) {
            double sd = proposed.sd(used[a]);
            log += prior.log(used[a], position[a], sd) + Math.log(Math.hypot(sd, knees[a]) / sd);
        }
        for (PatientKernel patient : patients) {
            log += patient.logRatio(noise);
        }
        return log;
    }

    @Override
    public boolean feel(Noise.Level noise) {
        for (int a = 0; a < used.length; a++) {
            double sd = knees[a] * Math.sinh(position[used.length + a]);
            proposed.set(used[a], position[a], sd);
            if (!(prior.log(used[a], position[a], sd) > Double.NEGATIVE_INFINITY)) {
                return false;
            }
        }
        gradient.clear();
        for (PatientKernel patient : patients) {
            if (!patient.feel(proposed, noise, gradient)) {
                return false;
            }
        }

        for (int a = 0; a < used.length; a++) {
            double sd = proposed.sd(used[a]);
            double stretch = Math.hypot(sd, knees[a]);
            gradient.finish(proposed, prior, used[a]);
            force[a] = gradient.byMean(used[a]);
            force[used.length + a] = stretch * gradient.bySd(used[a]) + sd / stretch;
        }
        Cholesky.multiplyTransposed(factor, n, force);
        return true;
    }

    @Override
    public double kinetic() {
        double sum = Sample.squaredNorm(momentum);
        for (PatientKernel patient : patients) {
            sum += patient.momentum().squared();
        }
        return sum / 2;
    }

    @Override
    public void kick(double time) {
        for (int i = 0; i < n; i++) {
            momentum[i] += time * force[i];
        }
        patients.forEach(patient -> patient.momentum().kick(time));
    }

    /** Moves in straight lines, with a mirror at each bound; returns false if it is trapped in a corner. */
    @Override
    public boolean drift(double time) {
        patients.forEach(patient -> patient.drift(time));
        double left = time;
        for (int bounce = 0; bounce < MOST_BOUNCES; bounce++) {
            System.arraycopy(momentum, 0, velocity, 0, n);
            Cholesky.multiply(factor, n, velocity);
            double flight = left;
            int wall = -1;
            for (int i = 0; i < n; i++) {
                double room = velocity[i] < 0
                        ? position[i] - wall(i, supports.get(i).lower())
                        : wall(i, supports.get(i).upper()) - position[i];
                if (room < flight * Math.abs(velocity[i])) {
                    flight = room / Math.abs(velocity[i]);
                    wall = i;
                }
            }
            for (int i = 0; i < n; i++) {
                position[i] += flight * velocity[i];
            }
            if (wall < 0) {
                return Double.isFinite(Sample.squaredNorm(position));
            }
            left -= flight;
            reflect(wall);
        }
        return false;
    }

    /** Returns the position of an end of a support. */
    private double wall(int i, double end) {
        return i < used.length || end == 0 || Double.isInfinite(end)
                ? end
                : FastMath.asinh(end / knees[i - used.length]);
    }

    private void reflect(int wall) {
        double[] normal = new double[n];
        normal[wall] = 1;
        Cholesky.multiplyTransposed(factor, n, normal);
        double push = 2 * velocity[wall] / Sample.squaredNorm(normal);
        Arrays.setAll(momentum, i -> momentum[i] - push * normal[i]);
    }

    /** Tunes the steps. While the chain is still finding its place, it sets the knees and not the covariance. */
    void retune(Law typical) {
        if (seen.count() < FEWEST_FOR_COVARIANCE) {
            Arrays.setAll(knees, a -> Math.max(0.005, typical.sd(used[a])));
        } else {
            seen.factorInto(factor, 1e-6);
        }
        seen.clear();
        step.retune();
        Arrays.fill(counts, 0);
    }

    KernelRate rate() {
        return new KernelRate("hamiltonian", step.rate(), counts[1] / counts[0]);
    }

    /** Returns the counts of trajectories, which released checkpoints lack. */
    double[] counts() {
        return counts;
    }

    Stream<double[]> state() {
        return Stream.of(step.state(), knees, seen.state(), factor);
    }
}
