package org.mindose.fit;

/**
 * How long to sample.
 *
 * @param draws the draws kept from each chain
 * @param maxSweeps the cap on the sweeps of one chain in one round
 */
public record FitSettings(Method method, int chains, int draws, int maxSweeps, long seed) {
    public static final int CHAINS = 4;
    public static final int DRAWS = 1000;
    /** The default cap, in sweeps of the default sampler. */
    public static final int MAX_SWEEPS = 16_000;

    public static FitSettings standard(long seed) {
        return new FitSettings(Method.FAST, CHAINS, DRAWS, MAX_SWEEPS, seed);
    }

    public FitSettings withDraws(int kept) {
        return new FitSettings(method, chains, kept, maxSweeps, seed);
    }
}
