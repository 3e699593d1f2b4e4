package org.mindose.formula;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Solves rates x' = A x + b exactly, where A and b hold while the treatment does and no state feeds back into itself through another. A state is then
 * a sum over the paths that lead to it. Each path adds the product of its couplings, times the divided difference of exp(λ h) over the diagonal rates λ
 * along it; b is a state whose rate is 0. For a chain, these are Bateman's equations.
 */
final class ClosedForm {
    /** Divided differences lose digits where two rates nearly coincide. Beyond this factor on the rounding error, the states are integrated. */
    static final double GREATEST_LOSS = 1e7;

    /** A rate counts as small against this one, per day. */
    private static final double SLOW = 1e-3;

    private static final int MOST_PATHS = 200;

    /**
     * The nodes of a solution.
     *
     * @param states each after the span of days
     * @param loss the factor by which it may enlarge the rounding error
     */
    record Solution(int[] states, int loss) {}

    private final Tape tape;
    private final int[] states;
    private final int span;
    private final int[][] couplings;
    private final int[] sources;
    private final Map<List<Integer>, Difference> differences = new HashMap<>();
    private int loss;
    private int paths;

    private record Difference(int value, int loss) {}

    private ClosedForm(Tape tape, int[] states, int[] rates, int span) {
        this.tape = tape;
        this.states = states;
        this.span = span;
        couplings = Arrays.stream(rates)
                .mapToObj(rate -> Arrays.stream(states)
                        .map(state -> tape.derivative(rate, state))
                        .toArray())
                .toArray(int[][]::new);
        sources = Arrays.stream(rates).map(rate -> tape.atZero(rate, states)).toArray();
        loss = tape.one;
    }

    /** Takes the inputs of the states and of the span of days, and returns nothing for rates of another kind. */
    static Optional<Solution> of(Tape tape, int[] states, int[] rates, int span) {
        ClosedForm form = new ClosedForm(tape, states, rates, span);
        if (IntStream.concat(Arrays.stream(form.couplings).flatMapToInt(Arrays::stream), Arrays.stream(form.sources))
                .anyMatch(node -> tape.stage(node) == Tape.Stage.STATE)) {
            return Optional.empty();
        }
        int[] solved = IntStream.range(0, states.length)
                .map(i -> form.sum(List.of(i), tape.one))
                .toArray();
        return form.paths > MOST_PATHS ? Optional.empty() : Optional.of(new Solution(solved, form.loss));
    }

    /** Sums over a path, given from its end backwards, and over all that extend it. A cycle counts as too many paths. */
    private int sum(List<Integer> path, int product) {
        int first = path.get(path.size() - 1);
        paths += path.indexOf(first) < path.size() - 1 ? MOST_PATHS : 1;
        if (paths > MOST_PATHS) {
            return tape.zero;
        }
        List<Integer> rates = path.stream()
                .map(i -> tape.isZero(couplings[i][i]) ? tape.zero : couplings[i][i])
                .toList();
        int sum = tape.times(term(product, rates), states[first]);
        if (!tape.isZero(sources[first])) {
            sum = tape.plus(sum, term(tape.times(product, sources[first]), with(rates, tape.zero)));
        }
        for (int j = 0; j < states.length; j++) {
            if (j != first && !tape.isZero(couplings[first][j])) {
                sum = tape.plus(sum, sum(with(path, j), tape.times(product, couplings[first][j])));
            }
        }
        return sum;
    }

    private static List<Integer> with(List<Integer> list, int last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }

    private int term(int factor, List<Integer> rates) {
        Difference difference = difference(rates.stream().sorted().toList());
        loss = tape.step(Operator.MAX, loss, difference.loss);
        return tape.times(factor, difference.value);
    }

    /** Takes the rates' nodes in order, so that those which are the same formula stand together. */
    private Difference difference(List<Integer> rates) {
        Difference known = differences.get(rates);
        if (known == null) {
            known = rates.get(0).equals(rates.get(rates.size() - 1))
                    ? confluent(rates.get(0), rates.size() - 1)
                    : apart(rates);
            differences.put(rates, known);
        }
        return known;
    }

    /** Returns exp(λ h) hᵏ/k!. */
    private Difference confluent(int rate, int order) {
        int value = tape.step(Operator.EXP, tape.times(rate, span), tape.zero);
        for (int k = 1; k <= order; k++) {
            value = tape.times(value, tape.times(span, tape.number(1.0 / k)));
        }
        return new Difference(value, tape.one);
    }

    private Difference apart(List<Integer> rates) {
        int first = rates.get(0);
        int last = rates.get(rates.size() - 1);
        Difference left = difference(rates.subList(0, rates.size() - 1));
        Difference right = difference(rates.subList(1, rates.size()));
        int perGap = tape.step(Operator.DIVIDE, tape.one, tape.step(Operator.SUBTRACT, last, first));
        int size = tape.step(Operator.MAX, tape.number(SLOW), tape.step(Operator.MAX, absolute(first), absolute(last)));
        return new Difference(
                tape.times(tape.step(Operator.SUBTRACT, right.value, left.value), perGap),
                tape.times(tape.times(size, absolute(perGap)), tape.step(Operator.MAX, left.loss, right.loss)));
    }

    private int absolute(int node) {
        return tape.step(Operator.MAX, node, tape.step(Operator.SUBTRACT, tape.zero, node));
    }
}
