package org.mindose.sampler;

import java.util.List;
import java.util.random.RandomGenerator;
import org.mindose.population.Position;

/** One Markov chain on the hierarchical posterior. It keeps no density between sweeps, so a restored one goes on bit for bit. */
public interface Chain {
    /** Moves every variable once. */
    void sweep(RandomGenerator random);

    /** Changes the proposals in the light of the sweeps since the last call. */
    void retune();

    Position position();

    /** Returns -2 times the log-likelihood at the position. */
    double deviance();

    /** Returns how each kind of move has fared since the last tuning. */
    List<KernelRate> rates();

    /** Returns the arrays that hold all that the chain knows. A checkpoint reads them, and writes into them. */
    List<double[]> state();
}
