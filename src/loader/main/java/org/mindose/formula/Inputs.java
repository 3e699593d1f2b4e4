package org.mindose.formula;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.mindose.api.Point;

/** Some inputs of a {@link Program}, with the place of each in the registers and its source at a {@link Point}. */
record Inputs(int[] registers, List<ToDoubleFunction<Point>> sources) {
    /** Returns those inputs of some outputs that pass a test. */
    static Inputs of(Scope scope, Program program, int[] outputs, IntPredicate test) {
        int[] nodes = scope.tape.needed(outputs).stream()
                .filter(scope.sources::containsKey)
                .filter(test)
                .toArray();
        return new Inputs(
                program.registers(nodes),
                Arrays.stream(nodes)
                        .mapToObj(node -> requireNonNull(scope.sources.get(node)))
                        .toList());
    }

    void load(Point at, double[] values) {
        for (int i = 0; i < registers.length; i++) {
            values[registers[i]] = sources.get(i).applyAsDouble(at);
        }
    }
}
