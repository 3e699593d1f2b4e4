package org.mindose.plugin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.mindose.api.Constants;
import org.mindose.api.Point;
import org.mindose.plugin.Formula.Operator;

/**
 * The formulas of some dynamics as one list of operations, in which each stands once, and their exact derivatives. A <em>node</em> is an index into it.
 * The first nodes are the inputs: the variables, and then the {@link Formula.BuiltIn}s.
 */
final class Tape {
    private static final List<Formula.BuiltIn> BUILT_IN = List.of(Formula.BuiltIn.values());

    private final int variables;
    private final int inputs;
    /** Each is an input's place, a {@link Double} or a {@link Step}. */
    private final List<Object> nodes = new ArrayList<>();

    private final Map<Object, Integer> places = new HashMap<>();
    private final Map<List<Integer>, Integer> derivatives = new HashMap<>();
    private final int zero;
    private final int one;

    private record Step(Operator operator, int a, int b) {}

    Tape(int variables) {
        this.variables = variables;
        inputs = variables + BUILT_IN.size();
        IntStream.range(0, inputs).forEach(this::node);
        zero = node(0.0);
        one = node(1.0);
    }

    private int node(Object content) {
        return places.computeIfAbsent(content, unused -> {
            nodes.add(content);
            return nodes.size() - 1;
        });
    }

    /** Adds a formula, given the node of each name that it was parsed with. */
    int add(Formula formula, List<Integer> named) {
        if (formula instanceof Formula.Operation own) {
            return step(own.operator(), add(own.left(), named), add(own.right(), named));
        }
        if (formula instanceof Formula.Variable own) {
            return named.get(own.index());
        }
        return formula instanceof Formula.Literal own ? node(own.value()) : variables + BUILT_IN.indexOf(formula);
    }

    int step(Operator operator, int a, int b) {
        if (nodes.get(a) instanceof Double left && nodes.get(b) instanceof Double right) {
            return node(operator.apply(left, right) + 0.0);
        }
        if (b == zero && (operator == Operator.ADD || operator == Operator.SUBTRACT)) {
            return a;
        }
        if (operator == Operator.SCALE && (a == zero || b == zero || a == one || b == one)) {
            return a == zero || b == one ? a : b;
        }
        if (operator == Operator.POWER && (b == one || nodes.get(b).equals(2.0))) {
            return b == one ? a : step(Operator.MULTIPLY, a, a);
        }
        return a == zero && operator == Operator.ADD ? b : node(new Step(operator, a, b));
    }

    boolean isZero(int node) {
        return node == zero;
    }

    /** Returns the derivative of a node by an input. */
    int derivative(int node, int input) {
        if (!(nodes.get(node) instanceof Step step)) {
            return node == input ? one : zero;
        }
        Integer known = derivatives.get(List.of(node, input));
        if (known == null) {
            int byA = derivative(step.a, input);
            int byB = derivative(step.b, input);
            known = step(
                    Operator.ADD,
                    byA == zero ? zero : step(Operator.SCALE, byLeft(node, step), byA),
                    byB == zero ? zero : step(Operator.SCALE, byRight(node, step), byB));
            derivatives.put(List.of(node, input), known);
        }
        return known;
    }

    private int byLeft(int node, Step step) {
        return switch (step.operator) {
            case ADD, SUBTRACT -> one;
            case MULTIPLY, SCALE -> step.b;
            case DIVIDE -> step(Operator.DIVIDE, one, step.b);
            case POWER ->
                step(Operator.SCALE, step.b, step(Operator.POWER, step.a, step(Operator.SUBTRACT, step.b, one)));
            case MIN -> step(Operator.BELOW, step.a, step.b);
            case MAX -> step(Operator.BELOW, step.b, step.a);
            case EXP -> node;
            case LOG -> step(Operator.DIVIDE, one, step.a);
            case SQRT -> step(Operator.DIVIDE, node(0.5), node);
            case TANH -> step(Operator.SUBTRACT, one, step(Operator.MULTIPLY, node, node));
            case BELOW -> zero;
        };
    }

    private int byRight(int node, Step step) {
        return switch (step.operator) {
            case ADD -> one;
            case SUBTRACT -> node(-1.0);
            case MULTIPLY, SCALE -> step.a;
            case DIVIDE -> step(Operator.DIVIDE, step(Operator.SUBTRACT, zero, node), step.b);
            case POWER -> step(Operator.SCALE, node, step(Operator.LOG, step.a, zero));
            case MIN, MAX -> step(Operator.SUBTRACT, one, byLeft(node, step));
            default -> zero;
        };
    }

    /** Returns the operations that some nodes need, over registers that start with the inputs. */
    Program compile(int[] outputs) {
        BitSet needed = new BitSet();
        Arrays.stream(outputs).forEach(needed::set);
        for (int node = nodes.size() - 1; node >= inputs; node--) {
            if (needed.get(node) && nodes.get(node) instanceof Step step) {
                needed.set(step.a);
                needed.set(step.b);
            }
        }
        boolean readsDay = needed.get(variables - 1);
        needed.set(0, inputs);
        int[] kept = needed.stream().toArray();
        IntUnaryOperator register = node -> Arrays.binarySearch(kept, node);
        int[] steps = Arrays.stream(kept)
                .filter(node -> nodes.get(node) instanceof Step)
                .toArray();
        return new Program(
                Arrays.stream(kept)
                        .mapToDouble(node -> nodes.get(node) instanceof Double value ? value : 0)
                        .toArray(),
                Arrays.stream(steps)
                        .mapToObj(node -> ((Step) nodes.get(node)).operator)
                        .toArray(Operator[]::new),
                Arrays.stream(steps)
                        .flatMap(node -> IntStream.of(node, ((Step) nodes.get(node)).a, ((Step) nodes.get(node)).b))
                        .map(register)
                        .toArray(),
                Arrays.stream(outputs).map(register).toArray(),
                readsDay);
    }

    /**
     * Some operations in order.
     *
     * @param operands the registers of each one's result and of its two arguments
     * @param readsDay whether an output depends on the day; the integrator takes shorter steps for rates that ask for it
     */
    record Program(double[] start, Operator[] operators, int[] operands, int[] outputs, boolean readsDay) {
        /** Returns the registers at a point, whose variables are so many parameters, so many states, and the day. */
        double[] run(Point at, int parameters, int states) {
            double[] registers = start.clone();
            int next = 0;
            for (int k = 0; k < parameters; k++) {
                registers[next++] = at.parameter(k);
            }
            for (int i = 0; i < states; i++) {
                registers[next++] = at.state(i);
            }
            registers[next++] = readsDay ? at.day() : 0;
            Constants constants = at.constants();
            registers[next++] = at.dose();
            registers[next++] = constants.division();
            registers[next++] = constants.quiescenceExit();
            registers[next++] = constants.activeShare();
            registers[next++] = constants.progenitorExit();
            registers[next] = constants.matureDeath();
            for (int i = 0; i < operators.length; i++) {
                registers[operands[3 * i]] =
                        operators[i].apply(registers[operands[3 * i + 1]], registers[operands[3 * i + 2]]);
            }
            return registers;
        }
    }
}
