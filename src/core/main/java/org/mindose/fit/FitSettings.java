package org.mindose.fit;

import java.util.random.RandomGenerator;
import org.mindose.model.Model;
import org.mindose.numerics.Seeds;

/**
 * The method, length and seed of a fit.
 *
 * @param chains the number of chains
 * @param draws the most draws that are kept from each chain
 * @param maxSweeps the limit on the sweeps of one chain, including its warm-up
 */
public record FitSettings(FitMethod method, int chains, int draws, int maxSweeps, long seed) {
    /** The default number of chains, and the fewest with which a fit can count as converged. */
    public static final int CHAINS = 4;

    /** The default limit on the draws that are kept from each chain. */
    public static final int DRAWS = 1000;

    /** The default limit on sweeps under the default method; see {@link FitMethod#sweepMultiplier} for the other. */
    public static final int MAX_SWEEPS = 16_000;

    /** A lower limit on sweeps is raised to this, because fewer draws cannot be summarised. */
    public static final int MIN_SWEEPS = 20;

    /** Returns the default settings with a seed. */
    public static FitSettings standard(long seed) {
        return new FitSettings(FitMethod.FAST, CHAINS, DRAWS, MAX_SWEEPS, seed);
    }

    /** Returns the random stream of one chain for one purpose. */
    RandomGenerator stream(Model model, int chain, Object purpose) {
        return Seeds.stream(seed, "fit", model.name(), chain, purpose);
    }

    public FitSettings withDraws(int newDraws) {
        return new FitSettings(method, chains, newDraws, maxSweeps, seed);
    }
}
