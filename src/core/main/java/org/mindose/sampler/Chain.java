package org.mindose.sampler;

import java.util.List;
import java.util.random.RandomGenerator;
import org.mindose.population.ParameterPoint;

/**
 * One Markov chain on the hierarchical posterior. It caches no density between sweeps, so a chain that is restored from
 * a checkpoint continues bit for bit.
 */
public interface Chain {
    /** Makes one iteration, which updates every variable. */
    void sweep(RandomGenerator random);

    /** Adapts the proposals to the sweeps since the last call. */
    void retune();

    /** Returns the chain's current point. */
    ParameterPoint position();

    /** Returns -2 times the log-likelihood at the current point. */
    double deviance();

    /** Returns each kernel's acceptance rate since the last tuning. */
    List<KernelRate> rates();

    /** Returns the arrays that hold the chain's whole state. A checkpoint reads them, and writes into them. */
    List<double[]> state();
}
