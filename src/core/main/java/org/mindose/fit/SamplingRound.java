package org.mindose.fit;

import java.util.List;
import org.mindose.sampler.KernelRate;

/**
 * The draws of a fit at one convergence check. A round is the stretch of sweeps since the warm-up ended.
 *
 * @param length the number of sweeps of one chain from which the draws are taken
 * @param sweeps the number of all sweeps of one chain, including its warm-up
 * @param rates each kernel's acceptance rate, averaged over the chains
 */
public record SamplingRound(Posterior posterior, long length, long sweeps, List<KernelRate> rates) {
    /** Returns the number of draws that are kept from each chain. */
    public int draws() {
        return posterior.chains()[0].length;
    }

    /** Returns the number of sweeps for each kept draw, rounded down. */
    public int thin() {
        return (int) (length / draws());
    }
}
