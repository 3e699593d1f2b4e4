package org.mindose.fit;

import java.util.List;
import java.util.random.RandomGenerator;
import org.mindose.mcmc.KernelRate;

/** One Markov chain on the hierarchical posterior. */
interface Chain {
    /**
     * Moves every variable once.
     *
     * @param study whether to spend time on learning what {@link #retune} needs
     */
    void sweep(RandomGenerator random, boolean study);

    /** Changes the proposals in the light of the sweeps since the last call. Draws made before it are warm-up. */
    void retune();

    /** Recomputes every cached quantity from {@link #state}, so that a restored chain goes on bit for bit. */
    void refresh();

    void write(double[] draw);

    /** Returns how each kind of move has fared since the last tuning. */
    List<KernelRate> rates();

    /** Returns the arrays that hold all that the chain knows. A checkpoint reads them, and writes into them. */
    List<double[]> state();

    /** Returns counts that no draw depends on. A checkpoint keeps them after all else, and an older one may lack them. */
    default List<double[]> counts() {
        return List.of();
    }
}
