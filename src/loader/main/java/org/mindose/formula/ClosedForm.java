package org.mindose.formula;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Solves linear equations x' = A x + b exactly, over a span of h days. It applies where A and b are constant while the
 * treatment is, and no state feeds back into itself through another.
 *
 * <p>Each state is then a sum over the paths of dependence that lead to it. A path contributes its first state's value,
 * times the product of its off-diagonal entries of A, times the divided difference of exp(λ h) over its diagonal
 * entries λ. The constant b acts as one more state, with λ = 0. For a chain of states, these are Bateman's equations.
 */
final class ClosedForm {
    /**
     * The greatest accepted factor on the rounding error. Divided differences lose digits where two rates nearly
     * coincide, and beyond this factor the equations are integrated numerically instead.
     */
    static final double MAX_ERROR_GROWTH = 1e7;

    /** The least rate, per day, against which the gap between two rates is measured. */
    private static final double MIN_RATE_SCALE = 1e-3;

    private static final int MAX_PATHS = 200;

    /**
     * The nodes of a solution.
     *
     * @param states the value of each state after the span
     * @param errorGrowth an estimate of the factor by which the solution amplifies rounding error
     */
    record Solution(int[] states, int errorGrowth) {}

    private final Tape tape;
    private final int[] states;
    private final int span;

    /** The nodes of the matrix A. */
    private final int[][] couplings;

    /** The nodes of the vector b. */
    private final int[] sources;

    private final Map<List<Integer>, DividedDifference> differences = new HashMap<>();
    private int errorGrowth;
    private int paths;

    /** The nodes of a divided difference, and of the factor by which it amplifies rounding error. */
    private record DividedDifference(int value, int errorGrowth) {}

    private ClosedForm(Tape tape, int[] states, int[] rates, int span) {
        this.tape = tape;
        this.states = states;
        this.span = span;
        couplings = new int[rates.length][states.length];
        for (int i = 0; i < rates.length; i++) {
            for (int j = 0; j < states.length; j++) {
                couplings[i][j] = tape.derivative(rates[i], states[j]);
            }
        }
        sources = Arrays.stream(rates).map(rate -> tape.atZero(rate, states)).toArray();
        errorGrowth = tape.one;
    }

    /**
     * Returns the closed form, or nothing if the rates are not linear with constant coefficients, have a cycle, or have
     * too many paths.
     *
     * @param states the input nodes of the states
     * @param rates the nodes of their derivatives by time
     * @param span the input node of the number of days
     */
    static Optional<Solution> of(Tape tape, int[] states, int[] rates, int span) {
        ClosedForm form = new ClosedForm(tape, states, rates, span);
        if (Arrays.stream(form.couplings).anyMatch(form::variesInTime) || form.variesInTime(form.sources)) {
            return Optional.empty();
        }
        int[] solved = IntStream.range(0, states.length)
                .map(i -> form.sumOverPaths(List.of(i), tape.one))
                .toArray();
        return form.paths > MAX_PATHS ? Optional.empty() : Optional.of(new Solution(solved, form.errorGrowth));
    }

    /** Says whether any of some nodes depends on a state or on the day. */
    private boolean variesInTime(int[] nodes) {
        return Arrays.stream(nodes).anyMatch(node -> tape.stage(node) == Tape.Stage.STATE);
    }

    /**
     * Returns the sum of the contributions of a path and of all paths that extend it backwards. A cycle counts as too
     * many paths.
     *
     * @param path the indices of its states, from the last to the first
     * @param product the node of the product of its off-diagonal entries
     */
    private int sumOverPaths(List<Integer> path, int product) {
        int first = path.get(path.size() - 1);
        boolean isCycle = path.indexOf(first) < path.size() - 1;
        paths += isCycle ? MAX_PATHS : 1;
        if (paths > MAX_PATHS) {
            return tape.zero;
        }
        List<Integer> rates = path.stream()
                .map(i -> tape.isZero(couplings[i][i]) ? tape.zero : couplings[i][i])
                .toList();
        int sum = tape.times(term(product, rates), states[first]);
        if (!tape.isZero(sources[first])) {
            sum = tape.plus(sum, term(tape.times(product, sources[first]), appended(rates, tape.zero)));
        }
        for (int j = 0; j < states.length; j++) {
            if (j != first && !tape.isZero(couplings[first][j])) {
                sum = tape.plus(sum, sumOverPaths(appended(path, j), tape.times(product, couplings[first][j])));
            }
        }
        return sum;
    }

    private static List<Integer> appended(List<Integer> list, int last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }

    private int term(int factor, List<Integer> rates) {
        DividedDifference difference = difference(rates.stream().sorted().toList());
        errorGrowth = tape.operation(Operator.MAX, errorGrowth, difference.errorGrowth);
        return tape.times(factor, difference.value);
    }

    /**
     * Returns the divided difference of exp(λ h) over some rates λ. Their nodes must be sorted, so that identical
     * formulas are adjacent.
     */
    private DividedDifference difference(List<Integer> rates) {
        DividedDifference known = differences.get(rates);
        if (known == null) {
            known = rates.get(0).equals(rates.get(rates.size() - 1))
                    ? confluent(rates.get(0), rates.size() - 1)
                    : distinct(rates);
            differences.put(rates, known);
        }
        return known;
    }

    /** Returns the divided difference of order k over identical rates, which is exp(λ h) hᵏ/k!. */
    private DividedDifference confluent(int rate, int order) {
        int value = tape.operation(Operator.EXP, tape.times(rate, span), tape.zero);
        for (int k = 1; k <= order; k++) {
            value = tape.times(value, tape.times(span, tape.number(1.0 / k)));
        }
        return new DividedDifference(value, tape.one);
    }

    /** Applies the recursion f[λ₀, ..., λₖ] = (f[λ₁, ..., λₖ] - f[λ₀, ..., λₖ₋₁])/(λₖ - λ₀). */
    private DividedDifference distinct(List<Integer> rates) {
        int first = rates.get(0);
        int last = rates.get(rates.size() - 1);
        DividedDifference left = difference(rates.subList(0, rates.size() - 1));
        DividedDifference right = difference(rates.subList(1, rates.size()));
        int perGap = tape.operation(Operator.DIVIDE, tape.one, tape.operation(Operator.SUBTRACT, last, first));
        int size = tape.operation(
                Operator.MAX,
                tape.number(MIN_RATE_SCALE),
                tape.operation(Operator.MAX, absolute(first), absolute(last)));
        return new DividedDifference(
                tape.times(tape.operation(Operator.SUBTRACT, right.value, left.value), perGap),
                tape.times(
                        tape.times(size, absolute(perGap)),
                        tape.operation(Operator.MAX, left.errorGrowth, right.errorGrowth)));
    }

    private int absolute(int node) {
        return tape.operation(Operator.MAX, node, tape.operation(Operator.SUBTRACT, tape.zero, node));
    }
}
