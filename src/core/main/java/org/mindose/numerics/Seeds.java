package org.mindose.numerics;

import java.util.SplittableRandom;

/** Derives independent random streams from the user's seed and from labels that say what each stream is for. */
public final class Seeds {
    private Seeds() {}

    /** Returns a generator that depends on the seed and the labels alone, and never on what else has been drawn. */
    public static SplittableRandom stream(long seed, Object... labels) {
        long state = mix(seed);
        for (Object label : labels) {
            String text = label.toString();
            for (int i = 0; i < text.length(); i++) {
                state = mix(state ^ text.charAt(i));
            }
            state = mix(~state);
        }
        return new SplittableRandom(state);
    }

    private static long mix(long state) {
        return new SplittableRandom(state).nextLong();
    }
}
