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

/** What the formulas of one plugin may name, and where each input comes from at a {@link Point}. A name that is added hides a built-in one. */
public final class Scope {
    final Tape tape = new Tape();
    final Map<String, Integer> names = new TreeMap<>();
    final Map<Integer, ToDoubleFunction<Point>> sources = new TreeMap<>();
    final List<Integer> parameters = new ArrayList<>();
    final List<Integer> states = new ArrayList<>();

    /** The days that {@code after} has been given. */
    final Set<Integer> events = new LinkedHashSet<>();

    /** The day, and another input for it that only tells which events have passed, and so changes no more often than the treatment. */
    final int day = input(Tape.Stage.STATE, Point::day);

    final int dayOfEvents = input(Tape.Stage.TREATMENT, Point::day);

    private final int maxDose = input(Tape.Stage.PARAMETERS, Point::maxDose);
    private final boolean timed;

    private Scope(boolean timed) {
        this.timed = timed;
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

    /** Returns a scope with the dose and the constants. */
    public static Scope ofShape() {
        return new Scope(false);
    }

    /** Returns one that also has the day, {@code after}, the maximal dose, the other drugs, and an indicator of each of some products. */
    public static Scope ofDynamics(List<String> products) {
        Scope scope = new Scope(true);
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
        Scope scope = ofShape();
        NamedConstants.named(constants).forEach((name, value) -> scope.define(name, scope.tape.number(value)));
        return scope.tape.content(scope.parse(text)) instanceof Double value ? value : Double.NaN;
    }

    private int input(Tape.Stage stage, ToDoubleFunction<Point> source) {
        int node = tape.input(stage);
        sources.put(node, source);
        return node;
    }

    /** Adds the next of {@link Point#parameter}. */
    public void addParameter(String name) {
        int index = parameters.size();
        parameters.add(input(Tape.Stage.PARAMETERS, at -> at.parameter(index)));
        define(name, parameters.get(index));
    }

    /** Adds the next of {@link Point#state}. */
    public void addState(String name) {
        int index = states.size();
        states.add(input(Tape.Stage.STATE, at -> at.state(index)));
        define(name, states.get(index));
    }

    public void define(String name, int node) {
        names.put(name, node);
    }

    /**
     * Returns the node of a formula.
     *
     * @throws FormulaParser.SyntaxException if the text is none
     */
    public int parse(String text) {
        return FormulaParser.parse(text, this);
    }

    /** Turns a dose in µg/week into one on the scale of {@code d}. */
    public int overMaxDose(int weekly) {
        return tape.step(Operator.DIVIDE, weekly, maxDose);
    }

    public int greater(int a, int b) {
        return tape.step(Operator.MAX, a, b);
    }

    public boolean readsStates(int node) {
        return states.stream().anyMatch(state -> tape.reads(node, state));
    }

    /** Says whether the formulas are those of dynamics. */
    public boolean hasTime() {
        return timed;
    }

    /** Returns the node that is 1 after a day, and 0 up to it. */
    int after(int eventDay) {
        events.add(eventDay);
        return tape.step(Operator.BELOW, eventDay, dayOfEvents);
    }
}
