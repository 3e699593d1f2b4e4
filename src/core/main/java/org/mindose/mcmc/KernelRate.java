package org.mindose.mcmc;
import java.util.stream.DoubleStream;

/**
 * How one kind of move has fared since it was last tuned.
 *
 * @param accepted the share of its proposals that were accepted
 * @param diverged the share that were dropped for an error in their energy; NaN for a move that has none
 */
public record KernelRate(String kernel, double accepted, double diverged) {
    public static KernelRate of(String kernel, DoubleStream rates) {
        return new KernelRate(kernel, rates.average().orElse(Double.NaN), Double.NaN);
    }
}
