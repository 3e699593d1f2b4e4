package org.mindose.formula;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.mindose.api.Point;

/**
 * Copies inputs from a {@link Point} into the registers of a {@link FormulaCompiler}.
 *
 * @param registers the index of each input's register
 * @param sources the function that reads each input
 */
record InputLoader(int[] registers, List<ToDoubleFunction<Point>> sources) {
    /** Selects the inputs that some outputs depend on and that pass a test. */
    static InputLoader of(FormulaScope scope, FormulaCompiler program, int[] outputs, IntPredicate test) {
        int[] nodes = scope.tape.needed(outputs).stream()
                .filter(scope.sources::containsKey)
                .filter(test)
                .toArray();
        return new InputLoader(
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
