package org.mindose.sampler;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.mindose.population.Hierarchy;
import org.mindose.population.Population;

/** Hamiltonian Monte Carlo on a {@link PopulationBlock} and every patient's white coordinates at once, with their clones held. */
final class HamiltonianKernel {
    /** A trajectory whose energy errs by more than this has diverged. */
    private static final double DIVERGED = 100;

    /** The metrics learn from one step in so many. */
    private static final int STUDY_EVERY = 8;

    private final PopulationBlock population;
    private final Population proposed;
    private final Leapfrog leapfrog;
    private final Momentum own;

    private final double[] spare;

    private List<PatientState> patients = List.of();
    private List<Momentum> blocks = List.of();

    HamiltonianKernel(Hierarchy hierarchy, PopulationBlock population, Leapfrog leapfrog) {
        this.population = population;
        this.leapfrog = leapfrog;
        proposed = new Population(hierarchy);
        own = population.momentum();
        spare = new double[hierarchy.model().size() * hierarchy.model().size()];
    }

    void move(Population from, List<PatientState> current, RandomGenerator random) {
        patients = current;
        blocks = Stream.concat(Stream.of(own), patients.stream().map(patient -> patient.momentum))
                .toList();
        population.launch();
        own.draw(random);
        patients.forEach(patient -> patient.launch(from, random));
        double change = follow(leapfrog.steps(random), leapfrog.size(random));
        if (leapfrog.accepts(Math.abs(change) < DIVERGED ? change : Double.NaN, random)) {
            population.accept();
            patients.forEach(PatientState::accept);
        }
    }

    /**
     * Follows a trajectory, and returns the fall in its energy; NaN if it was dropped. Only its ends need the density. The kinetic
     * energy at which it is dropped does not depend on the start, so the way back is dropped alike.
     */
    private double follow(int steps, double size) {
        double most = DIVERGED
                + blocks.stream().mapToInt(block -> block.position.length).sum();
        if (!feel() || !(kinetic() < most)) {
            return Double.NaN;
        }
        double start = logDensity() - kinetic();
        for (int step = 0; step < steps; step++) {
            for (Momentum block : blocks) {
                if (step % STUDY_EVERY == 0) {
                    block.study();
                }
                block.kick(size / 2);
                block.drift(size);
            }
            if (!feel()) {
                return Double.NaN;
            }
            blocks.forEach(block -> block.kick(size / 2));
            if (!(kinetic() < most)) {
                return Double.NaN;
            }
        }
        return logDensity() - kinetic() - start;
    }

    /** Finds the forces at the current position, and says whether it is possible. */
    private boolean feel() {
        if (!population.place(proposed)) {
            return false;
        }
        for (PatientState patient : patients) {
            if (!patient.feel(proposed, population.noise(), spare)) {
                return false;
            }
        }
        population.gradient(proposed, patients);
        own.scaleForce();
        return true;
    }

    private double logDensity() {
        double log = population.logDensity(patients);
        for (PatientState patient : patients) {
            log += patient.logDensity(proposed, population.noise());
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
        population.retune();
        leapfrog.retune();
    }

    Stream<double[]> state() {
        return Stream.concat(leapfrog.state(), own.state());
    }
}
