package org.mindose.fit;

import java.util.List;
import org.mindose.sampler.KernelRate;

/**
 * The draws that a fit has kept so far.
 *
 * @param length the sweeps of one chain that the draws are taken from
 * @param sweeps all the sweeps of one chain, warm-up included
 */
public record Round(Posterior posterior, long length, long sweeps, List<KernelRate> rates) {
    /** Returns the draws kept from each chain. */
    public int draws() {
        return posterior.chains()[0].length;
    }

    /** Returns the whole sweeps between kept draws. */
    public int thin() {
        return (int) (length / draws());
    }
}
