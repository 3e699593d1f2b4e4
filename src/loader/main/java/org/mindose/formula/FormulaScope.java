package org.mindose.formula;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.mindose.api.Constants;
import org.mindose.api.Point;
import org.mindose.cohort.DailyDose;
import org.mindose.model.NamedConstants;

/**
 * The names that one plugin's formulas may use, each with its node on a {@link Tape}. It also knows how to read each
 * input from a {@link Point}. A name that a plugin defines hides a built-in one.
 */
public final class FormulaScope {
    final Tape tape = new Tape();
    final Map<String, Integer> names = new TreeMap<>();

    /** The function that reads each input node from a point. */
    final Map<Integer, ToDoubleFunction<Point>> sources = new TreeMap<>();

    final List<Integer> parameters = new ArrayList<>();
    final List<Integer> states = new ArrayList<>();

    /** The nodes of the days that appear as arguments of {@code after}. */
    final Set<Integer> events = new LinkedHashSet<>();

    /** The input node of the day. */
    final int day = input(Tape.Stage.STATE, Point::day);

    /**
     * A second input for the day, which only decides which events have passed. It changes only at an event, so formulas
     * that use it belong to the stage of the treatment.
     */
    final int dayOfEvents = input(Tape.Stage.TREATMENT, Point::day);

    private final int maxDose = input(Tape.Stage.PARAMETERS, Point::maxDose);
    private final boolean hasTime;

    private FormulaScope(boolean hasTime) {
        this.hasTime = hasTime;
        names.put("d", input(Tape.Stage.TREATMENT, Point::dose));
        List<ToDoubleFunction<Constants>> constants = List.of(
                Constants::division,
                Constants::quiescenceExit,
                Constants::activeShare,
                Constants::progenitorExit,
                Constants::matureDeath);
        for (int c = 0; c < constants.size(); c++) {
            ToDoubleFunction<Constants> constant = constants.get(c);
            names.put(
                    NamedConstants.NAMES.get(c),
                    input(Tape.Stage.PARAMETERS, at -> constant.applyAsDouble(at.constants())));
        }
    }

    /** Returns the scope of a shape, which has the dose {@code d} and the constants. */
    public static FormulaScope ofShape() {
        return new FormulaScope(false);
    }

    /**
     * Returns the scope of dynamics. It adds the day {@code t}, {@code after}, the maximal dose, the doses of the other
     * drugs, and for each product a name that is 1 under that product and otherwise 0.
     */
    public static FormulaScope ofDynamics(List<String> products) {
        FormulaScope scope = new FormulaScope(true);
        scope.define("t", scope.day);
        scope.define("max_dose", scope.maxDose);
        DailyDose.DRUGS.forEach(drug -> scope.define(
                drug, scope.input(Tape.Stage.TREATMENT, at -> at.medication().of(drug))));
        products.forEach(product -> scope.define(
                product,
                scope.input(
                        Tape.Stage.TREATMENT, at -> at.medication().product().equals(product) ? 1 : 0)));
        return scope;
    }

    /** Returns the value of a formula of numbers and constants; NaN if it uses the dose. */
    public static double number(String text, Constants constants) {
        FormulaScope scope = ofShape();
        NamedConstants.named(constants).forEach((name, value) -> scope.define(name, scope.tape.number(value)));
        return scope.tape.content(scope.parse(text)) instanceof Double value ? value : Double.NaN;
    }

    private int input(Tape.Stage stage, ToDoubleFunction<Point> source) {
        int node = tape.input(stage);
        sources.put(node, source);
        return node;
    }

    /** Defines a name for the next index of {@link Point#parameter}. */
    public void addParameter(String name) {
        int index = parameters.size();
        parameters.add(input(Tape.Stage.PARAMETERS, at -> at.parameter(index)));
        define(name, parameters.get(index));
    }

    /** Defines a name for the next index of {@link Point#state}. */
    public void addState(String name) {
        int index = states.size();
        states.add(input(Tape.Stage.STATE, at -> at.state(index)));
        define(name, states.get(index));
    }

    public void define(String name, int node) {
        names.put(name, node);
    }

    /**
     * Parses a formula, and returns its node.
     *
     * @throws FormulaParser.SyntaxException if the text is not a valid formula
     */
    public int parse(String text) {
        return FormulaParser.parse(text, this);
    }

    /** Returns the node of a dose in µg/week divided by the maximal dose, which is the scale of {@code d}. */
    public int overMaxDose(int weekly) {
        return tape.operation(Operator.DIVIDE, weekly, maxDose);
    }

    public int max(int a, int b) {
        return tape.operation(Operator.MAX, a, b);
    }

    public boolean readsStates(int node) {
        return states.stream().anyMatch(state -> tape.dependsOn(node, state));
    }

    /** Says whether the formulas are those of dynamics. */
    public boolean hasTime() {
        return hasTime;
    }

    /** Returns the node of {@code after}, which is 0 up to and including a day, and 1 from then on. */
    int after(int eventDay) {
        events.add(eventDay);
        return tape.operation(Operator.LESS_THAN, eventDay, dayOfEvents);
    }
}
