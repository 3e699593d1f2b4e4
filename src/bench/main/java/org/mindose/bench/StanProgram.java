package org.mindose.bench;

import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** A Stan program in {@code src/bench/peer}, with one cohort's data. */
interface StanProgram {
    /** Returns the file's name, without {@code .stan}. */
    String name();

    Map<String, Object> data();

    /**
     * Draws a chain's initial values. Stan's default ones lie far out in the priors' tails, which would waste its
     * warm-up.
     */
    Map<String, Object> start(RandomGenerator random);

    /** Returns the arguments of CmdStan's {@code sample} that differ from its defaults. */
    default List<String> tuning() {
        return List.of();
    }

    static List<Double> uniform(int count, double low, double high, RandomGenerator random) {
        return random.doubles(count, low, high).boxed().toList();
    }

    static List<List<Double>> uniform(int rows, int columns, double low, double high, RandomGenerator random) {
        return Stream.generate(() -> uniform(columns, low, high, random))
                .limit(rows)
                .toList();
    }
}
