package org.mindose.fit;

import java.util.random.RandomGenerator;
import org.mindose.model.Model;
import org.mindose.numerics.Seeds;

/**
 * How long to sample.
 *
 * @param draws the most draws kept from each chain
 * @param maxSweeps the cap on all sweeps of one chain, its warm-up included
 */
public record FitSettings(Method method, int chains, int draws, int maxSweeps, long seed) {
    public static final int CHAINS = 4;
    public static final int DRAWS = 1000;
    /** The default cap, in sweeps of the default sampler. */
    public static final int MAX_SWEEPS = 16_000;

    /** A lower cap counts as this, since fewer draws have no summary. */
    public static final int FEWEST_SWEEPS = 20;

    public static FitSettings standard(long seed) {
        return new FitSettings(Method.FAST, CHAINS, DRAWS, MAX_SWEEPS, seed);
    }

    /** Returns the random stream of one chain for one purpose. */
    RandomGenerator stream(Model model, int chain, Object purpose) {
        return Seeds.stream(seed, "fit", model.name(), chain, purpose);
    }

    public FitSettings withDraws(int kept) {
        return new FitSettings(method, chains, kept, maxSweeps, seed);
    }
}
