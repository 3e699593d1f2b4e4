package org.mindose.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Records formulas as one list of operations (the tape, or Wengert list, of automatic differentiation), and
 * differentiates them symbolically. A <em>node</em> is an index into the list. It is an input, a number, or a
 * {@link Operation} on earlier nodes. Identical subexpressions share one node, and operations on numbers alone are evaluated
 * at once.
 */
final class Tape {
    /**
     * How often a node's value changes: only with the parameters, also with the treatment, or at every step in time.
     */
    enum Stage {
        PARAMETERS,
        TREATMENT,
        STATE
    }

    /** An operation on the nodes a and b. A function of one argument ignores b. */
    record Operation(Operator operator, int a, int b) {}

    /**
     * One node.
     *
     * @param content a {@link Double} for a number, a {@link Operation} for an operation, or the node's index for an input
     * @param inputs the input nodes that it depends on
     */
    private record Node(Object content, Stage stage, BitSet inputs) {}

    private final List<Node> nodes = new ArrayList<>();
    private final Map<Object, Integer> nodesByContent = new HashMap<>();
    private final Map<List<Integer>, Integer> derivatives = new HashMap<>();
    final int zero = number(0);
    final int one = number(1);

    private int node(Object content, Stage stage, BitSet inputs) {
        return nodesByContent.computeIfAbsent(content, unused -> {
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

    /** Returns the node of an operation, after simplifying x + 0, x - 0, x¹ and x². */
    int operation(Operator operator, int a, int b) {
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
            return b == one ? a : operation(Operator.MULTIPLY, a, a);
        }
        BitSet inputs = (BitSet) nodes.get(a).inputs.clone();
        inputs.or(nodes.get(b).inputs);
        return node(new Operation(operator, a, b), stage(a).compareTo(stage(b)) > 0 ? stage(a) : stage(b), inputs);
    }

    int plus(int a, int b) {
        return operation(Operator.ADD, a, b);
    }

    /** Returns the node of a product. It is 0 if one factor is the number 0, even where the other is not finite. */
    int times(int a, int b) {
        if (isZero(a) || isZero(b)) {
            return zero;
        }
        if (a == one) {
            return b;
        }
        return b == one ? a : operation(Operator.MULTIPLY, a, b);
    }

    /** Returns the node of a product in which a factor that turns out to be 0 cancels an infinite one. */
    private int scale(int a, int b) {
        return content(a) instanceof Double || content(b) instanceof Double
                ? times(a, b)
                : operation(Operator.SCALE, a, b);
    }

    /** Returns a node's {@link Double}, its {@link Operation}, or an input's index. */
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
    boolean dependsOn(int node, int... inputs) {
        return Arrays.stream(inputs).anyMatch(nodes.get(node).inputs::get);
    }

    /** Returns some nodes together with all nodes that they depend on. */
    BitSet needed(int[] outputs) {
        BitSet needed = new BitSet();
        Arrays.stream(outputs).forEach(needed::set);
        for (int node = needed.length() - 1; node >= 0; node = needed.previousSetBit(node - 1)) {
            if (content(node) instanceof Operation step) {
                needed.set(step.a);
                needed.set(step.b);
            }
        }
        return needed;
    }

    /** Returns the node that results from substituting 0 for some inputs. */
    int atZero(int node, int[] inputs) {
        Map<Integer, Integer> substituted = new HashMap<>();
        Arrays.stream(inputs).forEach(input -> substituted.put(input, zero));
        for (int original : needed(new int[] {node}).stream().toArray()) {
            if (content(original) instanceof Operation step && dependsOn(original, inputs)) {
                int a = substituted.getOrDefault(step.a, step.a);
                int b = substituted.getOrDefault(step.b, step.b);
                substituted.put(original, stepDroppingZeros(step.operator, a, b));
            }
        }
        return substituted.getOrDefault(node, node);
    }

    /** Returns the node of an operation, after also simplifying 0 · x and 0/x to 0. */
    private int stepDroppingZeros(Operator operator, int a, int b) {
        if (operator == Operator.MULTIPLY) {
            return times(a, b);
        }
        return operator == Operator.DIVIDE && isZero(a) ? zero : operation(operator, a, b);
    }

    /** Returns the node of the partial derivative of a node with respect to an input, by the chain rule. */
    int derivative(int node, int input) {
        if (!dependsOn(node, input) || !(content(node) instanceof Operation step)) {
            return node == input ? one : zero;
        }
        Integer known = derivatives.get(List.of(node, input));
        if (known == null) {
            int byA = derivative(step.a, input);
            int byB = derivative(step.b, input);
            known = plus(
                    isZero(byA) ? zero : scale(partialByA(node, step), byA),
                    isZero(byB) ? zero : scale(partialByB(node, step), byB));
            derivatives.put(List.of(node, input), known);
        }
        return known;
    }

    /** Returns the partial derivative of a step's node with respect to its operand a. */
    private int partialByA(int node, Operation step) {
        return switch (step.operator) {
            case ADD, SUBTRACT -> one;
            case MULTIPLY, SCALE -> step.b;
            case DIVIDE -> operation(Operator.DIVIDE, one, step.b);
            // The derivative of a^b is b a^(b - 1). A second call of pow is slow, so a variable exponent uses b a^b/a.
            // That is wrong only where a is 0 and b is at most 1.
            case POWER ->
                scale(
                        step.b,
                        content(step.b) instanceof Double exponent
                                ? operation(Operator.POWER, step.a, number(exponent - 1))
                                : scale(node, operation(Operator.DIVIDE, one, step.a)));
            case MIN -> operation(Operator.LESS_THAN, step.a, step.b);
            case MAX -> operation(Operator.LESS_THAN, step.b, step.a);
            case EXP -> node;
            case LOG -> operation(Operator.DIVIDE, one, step.a);
            case SQRT -> operation(Operator.DIVIDE, number(0.5), node);
            case TANH -> operation(Operator.SUBTRACT, one, times(node, node));
            case LESS_THAN -> zero;
        };
    }

    /** Returns the partial derivative of a step's node with respect to its operand b. */
    private int partialByB(int node, Operation step) {
        return switch (step.operator) {
            case ADD -> one;
            case SUBTRACT -> number(-1);
            case MULTIPLY, SCALE -> step.a;
            case DIVIDE -> times(node, operation(Operator.DIVIDE, number(-1), step.b));
            case POWER -> scale(node, operation(Operator.LOG, step.a, zero));
            case MIN, MAX -> operation(Operator.SUBTRACT, one, partialByA(node, step));
            default -> zero;
        };
    }
}
