package org.mindose.sampler;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How one kind of move has fared since it was last tuned.
 *
 * @param accepted the share of its proposals that were accepted
 * @param diverged the share that were dropped for an error in their energy; NaN for a move that has none
 */
public record KernelRate(String kernel, double accepted, double diverged) {
    /** Returns the mean rates of some chains, which have the same kernels. */
    public static List<KernelRate> mean(List<List<KernelRate>> chains) {
        return IntStream.range(0, chains.get(0).size())
                .mapToObj(k -> new KernelRate(
                        chains.get(0).get(k).kernel,
                        chains.stream()
                                .mapToDouble(rates -> rates.get(k).accepted)
                                .average()
                                .orElseThrow(),
                        chains.stream()
                                .mapToDouble(rates -> rates.get(k).diverged)
                                .average()
                                .orElseThrow()))
                .toList();
    }

    public static KernelRate of(String kernel, DoubleStream rates) {
        return new KernelRate(kernel, rates.average().orElse(Double.NaN), Double.NaN);
    }
}
