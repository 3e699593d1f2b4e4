package org.mindose.steps;

import org.jspecify.annotations.Nullable;
import org.mindose.fit.FitSettings;
import org.mindose.fit.Method;
import org.mindose.notice.Flags;

/**
 * How long to sample.
 *
 * @param draws the most that are kept from each chain
 * @param maxSweeps the cap on all sweeps of one chain; null for the method's own
 */
public record Sampling(int draws, @Nullable Integer maxSweeps) {
    public Sampling {
        OptionValues.within(Flags.DRAWS, draws, 50, 20_000);
        if (maxSweeps != null) {
            OptionValues.within(Flags.MAX_SWEEPS, maxSweeps, 1, 1e9);
        }
    }

    FitSettings settings(Method method, long seed) {
        int cap = maxSweeps == null ? FitSettings.MAX_SWEEPS * method.pace() : maxSweeps;
        return new FitSettings(method, FitSettings.CHAINS, draws, cap, seed);
    }
}
