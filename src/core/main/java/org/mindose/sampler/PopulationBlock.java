package org.mindose.sampler;

import java.util.List;
import org.mindose.model.NoiseModel;
import org.mindose.population.Population;

/**
 * The population's part of a trajectory of the {@link HamiltonianKernel}: the unconstrained coordinates in which it
 * moves, and its prior density in them. The <em>proposed point</em> is the one last read by {@link #applyPosition}.
 */
interface PopulationBlock {
    /** Returns the position, momentum and metric of these coordinates. */
    HamiltonianBlock block();

    /** Sets the block's position to the chain's current point. */
    void startTrajectory();

    /** Sets a population to the θ of the block's position, and says whether that point is valid. */
    boolean applyPosition(Population proposed);

    /** Returns the noise at the proposed point. */
    NoiseModel.NoiseValues noise();

    /**
     * Writes the gradient of the whole log posterior at the proposed point into the block. The patients must already
     * have added their terms to the population's gradient.
     */
    void computeGradient(Population proposed, List<PatientState> patients);

    /** Returns the terms of the log posterior at the proposed point that {@link PatientState#logDensity} leaves out. */
    double logDensity(List<PatientState> patients);

    /** Makes the proposed point the chain's current point. */
    void accept();

    /** Adapts the block's metric to the trajectories since the last call. */
    void retune();
}
