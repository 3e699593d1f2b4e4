package org.mindose.sampler;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.mindose.population.HierarchicalModel;
import org.mindose.population.Population;

/**
 * Hamiltonian Monte Carlo (Neal 2011, MCMC using Hamiltonian dynamics) on the population and every patient at once,
 * with the patients' subgroups fixed. The position is the coordinates y of a {@link PopulationBlock}, and each
 * patient's whitened coordinates z under their {@link TransportMap}. With the momentum p, the negative energy is
 *
 * <pre>-E = ln p(y) + Σᵢ (ln ω(cᵢ) + ln Lᵢ(vᵢ) - |vᵢ|²/2 + ln |∂vᵢ/∂zᵢ|) - |p|²/2</pre>
 *
 * <p>and r = exp(E at the start - E at the end). Leapfrog steps preserve volume and are reversible, and their size and
 * number are drawn without regard to the state. An error in a gradient could therefore only lower the acceptance rate.
 *
 * <p>A trajectory <em>diverges</em>, and is rejected, if it reaches an invalid point, if its kinetic energy passes a
 * fixed limit, or if its energy changes by too much in either direction. The reversed trajectory would diverge too, so
 * detailed balance holds.
 */
final class HamiltonianKernel {
    /**
     * The error in energy at which a trajectory has diverged. The limit on kinetic energy is this plus the dimension.
     */
    private static final double MAX_ENERGY_ERROR = 100;

    /** The number of leapfrog steps between the points that are recorded for tuning the metrics. */
    private static final int RECORDING_INTERVAL = 8;

    private final PopulationBlock populationBlock;
    private final LeapfrogTuner tuner;

    /** The population at the trajectory's position. */
    private final Population proposed;

    /** A work array for {@link TransportMap#backpropagate}, which all patients share. */
    private final double[] work;

    // The patients of the current trajectory, and the population's block followed by theirs.
    private List<PatientState> patients = List.of();
    private List<HamiltonianBlock> blocks = List.of();

    HamiltonianKernel(HierarchicalModel hierarchy, PopulationBlock populationBlock, LeapfrogTuner tuner) {
        this.populationBlock = populationBlock;
        this.tuner = tuner;
        proposed = new Population(hierarchy);
        work = new double[hierarchy.model().size() * hierarchy.model().size()];
    }

    /** Draws the momenta, simulates one trajectory, and accepts or rejects its end. */
    void move(Population population, List<PatientState> currentPatients, RandomGenerator random) {
        patients = currentPatients;
        blocks = Stream.concat(
                        Stream.of(populationBlock.block()), patients.stream().map(patient -> patient.block))
                .toList();
        populationBlock.startTrajectory();
        patients.forEach(patient -> patient.startTrajectory(population));
        blocks.forEach(block -> block.drawMomentum(random));
        int steps = tuner.drawStepCount(random);
        double stepSize = tuner.drawStepSize(random);
        double logRatio = simulate(steps, stepSize);
        if (tuner.accepts(Math.abs(logRatio) < MAX_ENERGY_ERROR ? logRatio : Double.NaN, random)) {
            populationBlock.accept();
            patients.forEach(PatientState::accept);
        }
    }

    /** Takes the leapfrog steps and returns ln r, or NaN if they diverge on the way. Only the ends need the density. */
    private double simulate(int steps, double stepSize) {
        int dimension = blocks.stream().mapToInt(block -> block.position.length).sum();
        double maxKineticEnergy = MAX_ENERGY_ERROR + dimension;
        if (!computeGradients() || !(kineticEnergy() < maxKineticEnergy)) {
            return Double.NaN;
        }
        double negativeStartEnergy = logDensity() - kineticEnergy();
        for (int step = 0; step < steps; step++) {
            for (HamiltonianBlock block : blocks) {
                if (step % RECORDING_INTERVAL == 0) {
                    block.recordForTuning();
                }
                block.stepMomentum(stepSize / 2);
                block.stepPosition(stepSize);
            }
            if (!computeGradients()) {
                return Double.NaN;
            }
            blocks.forEach(block -> block.stepMomentum(stepSize / 2));
            if (!(kineticEnergy() < maxKineticEnergy)) {
                return Double.NaN;
            }
        }
        return logDensity() - kineticEnergy() - negativeStartEnergy;
    }

    /** Computes every block's gradient at the trajectory's position, and says whether that point is valid. */
    private boolean computeGradients() {
        if (!populationBlock.applyPosition(proposed)) {
            return false;
        }
        for (PatientState patient : patients) {
            if (!patient.computeGradient(proposed, populationBlock.noise(), work)) {
                return false;
            }
        }
        populationBlock.computeGradient(proposed, patients);
        populationBlock.block().standardiseGradient();
        return true;
    }

    /** Returns the log posterior density at the point of the last {@link #computeGradients}. */
    private double logDensity() {
        double sum = populationBlock.logDensity(patients);
        for (PatientState patient : patients) {
            sum += patient.logDensity(proposed, populationBlock.noise());
        }
        return sum;
    }

    private double kineticEnergy() {
        double sum = 0;
        for (HamiltonianBlock block : blocks) {
            sum += block.kineticEnergy();
        }
        return sum;
    }

    KernelRate rate() {
        return tuner.rate();
    }

    /**
     * Adapts the population's metric, and restarts the adaptation of the step size. Patients adapt their own metrics.
     */
    void retune() {
        populationBlock.retune();
        tuner.retune();
    }

    Stream<double[]> state() {
        return Stream.concat(tuner.state(), populationBlock.block().state());
    }
}
