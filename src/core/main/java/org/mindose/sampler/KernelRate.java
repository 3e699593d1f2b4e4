package org.mindose.sampler;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The acceptance rate of one kernel since it was last tuned.
 *
 * @param kernel the kernel's name in outputs
 * @param accepted the share of its proposals that were accepted
 * @param diverged the share of its trajectories that diverged; NaN for a kernel that is not Hamiltonian
 */
public record KernelRate(String kernel, double accepted, double diverged) {
    /** Returns each kernel's mean rates over some chains, which have the same kernels in the same order. */
    public static List<KernelRate> mean(List<List<KernelRate>> chains) {
        return IntStream.range(0, chains.get(0).size())
                .mapToObj(k -> meanOfKernel(chains, k))
                .toList();
    }

    private static KernelRate meanOfKernel(List<List<KernelRate>> chains, int k) {
        List<KernelRate> rates = chains.stream().map(chain -> chain.get(k)).toList();
        return new KernelRate(
                rates.get(0).kernel,
                rates.stream().mapToDouble(KernelRate::accepted).average().orElseThrow(),
                rates.stream().mapToDouble(KernelRate::diverged).average().orElseThrow());
    }

    /** Returns the mean of several acceptance rates, such as one for each patient, of a kernel that cannot diverge. */
    public static KernelRate of(String kernel, DoubleStream rates) {
        return new KernelRate(kernel, rates.average().orElse(Double.NaN), Double.NaN);
    }
}
