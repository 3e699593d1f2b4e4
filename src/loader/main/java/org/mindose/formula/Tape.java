package org.mindose.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Formulas as one list of operations, in which each stands once, and their exact derivatives. A <em>node</em> is an index into the list, and is an
 * input, a number or a {@link Step} on earlier nodes. Operations on numbers are done at once.
 */
final class Tape {
    /** How often a node changes: with the parameters, with the treatment too, or at every step in time. */
    enum Stage {
        PARAMETERS,
        TREATMENT,
        STATE
    }

    record Step(Operator operator, int a, int b) {}

    /**
     * One node.
     *
     * @param content a {@link Double}, a {@link Step}, or an input's own index
     * @param inputs those that it depends on
     */
    private record Node(Object content, Stage stage, BitSet inputs) {}

    private final List<Node> nodes = new ArrayList<>();
    private final Map<Object, Integer> places = new HashMap<>();
    private final Map<List<Integer>, Integer> derivatives = new HashMap<>();
    final int zero = number(0);
    final int one = number(1);

    private int node(Object content, Stage stage, BitSet inputs) {
        return places.computeIfAbsent(content, unused -> {
            nodes.add(new Node(content, stage, inputs));
            return nodes.size() - 1;
        });
    }

    int input(Stage stage) {
        BitSet itself = new BitSet();
        itself.set(nodes.size());
        return node(nodes.size(), stage, itself);
    }

    int number(double value) {
        return node(value, Stage.PARAMETERS, new BitSet());
    }

    int step(Operator operator, int a, int b) {
        if (content(a) instanceof Double left && content(b) instanceof Double right) {
            return number(operator.apply(left, right));
        }
        if (isZero(b) && (operator == Operator.ADD || operator == Operator.SUBTRACT)) {
            return a;
        }
        if (isZero(a) && operator == Operator.ADD) {
            return b;
        }
        if (operator == Operator.POWER && (b == one || content(b).equals(2.0))) {
            return b == one ? a : step(Operator.MULTIPLY, a, a);
        }
        BitSet inputs = (BitSet) nodes.get(a).inputs.clone();
        inputs.or(nodes.get(b).inputs);
        return node(new Step(operator, a, b), stage(a).compareTo(stage(b)) > 0 ? stage(a) : stage(b), inputs);
    }

    int plus(int a, int b) {
        return step(Operator.ADD, a, b);
    }

    /** Returns a product, which is 0 if a factor is the number 0, whatever the other. */
    int times(int a, int b) {
        return isZero(a) || isZero(b) ? zero : a == one ? b : b == one ? a : step(Operator.MULTIPLY, a, b);
    }

    private int scale(int a, int b) {
        return content(a) instanceof Double || content(b) instanceof Double ? times(a, b) : step(Operator.SCALE, a, b);
    }

    /** Returns a node's {@link Double}, its {@link Step}, or an input's index. */
    Object content(int node) {
        return nodes.get(node).content;
    }

    Stage stage(int node) {
        return nodes.get(node).stage;
    }

    boolean isZero(int node) {
        return content(node) instanceof Double value && value == 0;
    }

    /** Says whether a node depends on any of some inputs. */
    boolean reads(int node, int... inputs) {
        return Arrays.stream(inputs).anyMatch(nodes.get(node).inputs::get);
    }

    /** Returns some nodes and all that they depend on. */
    BitSet needed(int[] outputs) {
        BitSet needed = new BitSet();
        Arrays.stream(outputs).forEach(needed::set);
        for (int node = needed.length() - 1; node >= 0; node = needed.previousSetBit(node - 1)) {
            if (content(node) instanceof Step step) {
                needed.set(step.a);
                needed.set(step.b);
            }
        }
        return needed;
    }

    /** Returns what a node is where some inputs are 0. */
    int atZero(int node, int[] inputs) {
        Map<Integer, Integer> moved = new HashMap<>();
        Arrays.stream(inputs).forEach(input -> moved.put(input, zero));
        needed(new int[] {node}).stream().forEach(old -> {
            if (content(old) instanceof Step step && reads(old, inputs)) {
                int a = moved.getOrDefault(step.a, step.a);
                int b = moved.getOrDefault(step.b, step.b);
                moved.put(
                        old,
                        step.operator == Operator.MULTIPLY
                                ? times(a, b)
                                : step.operator == Operator.DIVIDE && isZero(a) ? zero : step(step.operator, a, b));
            }
        });
        return moved.getOrDefault(node, node);
    }

    /** Returns the derivative of a node by an input. */
    int derivative(int node, int input) {
        if (!reads(node, input) || !(content(node) instanceof Step step)) {
            return node == input ? one : zero;
        }
        Integer known = derivatives.get(List.of(node, input));
        if (known == null) {
            int byA = derivative(step.a, input);
            int byB = derivative(step.b, input);
            known = plus(
                    isZero(byA) ? zero : scale(byLeft(node, step), byA),
                    isZero(byB) ? zero : scale(byRight(node, step), byB));
            derivatives.put(List.of(node, input), known);
        }
        return known;
    }

    private int byLeft(int node, Step step) {
        return switch (step.operator) {
            case ADD, SUBTRACT -> one;
            case MULTIPLY, SCALE -> step.b;
            case DIVIDE -> step(Operator.DIVIDE, one, step.b);
            // A second power is slow, and the quotient that spares it is wrong only at a base of 0 with an exponent up
            // to 1.
            case POWER ->
                scale(
                        step.b,
                        content(step.b) instanceof Double exponent
                                ? step(Operator.POWER, step.a, number(exponent - 1))
                                : scale(node, step(Operator.DIVIDE, one, step.a)));
            case MIN -> step(Operator.BELOW, step.a, step.b);
            case MAX -> step(Operator.BELOW, step.b, step.a);
            case EXP -> node;
            case LOG -> step(Operator.DIVIDE, one, step.a);
            case SQRT -> step(Operator.DIVIDE, number(0.5), node);
            case TANH -> step(Operator.SUBTRACT, one, times(node, node));
            case BELOW -> zero;
        };
    }

    private int byRight(int node, Step step) {
        return switch (step.operator) {
            case ADD -> one;
            case SUBTRACT -> number(-1);
            case MULTIPLY, SCALE -> step.a;
            case DIVIDE -> times(node, step(Operator.DIVIDE, number(-1), step.b));
            case POWER -> scale(node, step(Operator.LOG, step.a, zero));
            case MIN, MAX -> step(Operator.SUBTRACT, one, byLeft(node, step));
            default -> zero;
        };
    }
}
