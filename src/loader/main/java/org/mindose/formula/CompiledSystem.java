package org.mindose.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mindose.api.Point;
import org.mindose.model.OdeSystem;

/**
 * The compiled equations of some dynamics, with their forward sensitivity equations and any {@link ClosedForm}. They
 * are compiled in stages: what depends only on the parameters is computed once for each solution, and what also depends
 * on the treatment once for each change of it. Sensitivities that are always 0 are left out.
 */
public final class CompiledSystem {
    /** A routine of the stage that runs at every step in time, and the registers of its results. */
    record StateRoutine(Routine routine, int[] outputs) {}

    /**
     * All routines of the system, either with or without the derivatives.
     *
     * @param vector the registers of the states, and then of any sensitivities
     * @param solution the closed form; it has no outputs if there is none
     */
    record Routines(
            int[] vector,
            Routine ofParameters,
            Routine ofTreatment,
            StateRoutine start,
            StateRoutine rates,
            StateRoutine solution,
            StateRoutine observe) {}

    /** Identifies the derivative of one state with respect to one parameter, by their indices. */
    record Sensitivity(int state, int parameter) {}

    private final FormulaScope scope;
    private final Tape tape;
    private final FormulaCompiler program;
    private final int[] states;
    private final int[] sensitivityInputs;

    final List<Sensitivity> sensitivities;
    final Routines plain;
    final Routines differentiated;
    final InputLoader ofParameters;
    final InputLoader ofTreatment;
    final boolean ratesReadDay;

    /** For each event, the register of its day, followed by those of that day's derivative by each parameter. */
    final int[][] events;

    /** The register of the day. */
    final int day;

    /** The register of {@link FormulaScope#dayOfEvents}. */
    final int dayOfEvents;

    /** The register of the number of days that the closed form advances. */
    final int span;

    /** The register of the factor by which the closed form amplifies rounding error; infinite without one. */
    final int errorGrowth;

    private final double[] initialRegisters;

    /**
     * Compiles a system.
     *
     * @param start the nodes of the states on day 0
     * @param rates the nodes of their changes per day
     * @param observed the nodes of the outcomes
     */
    public CompiledSystem(FormulaScope scope, int[] start, int[] rates, int[] observed) {
        this.scope = scope;
        tape = scope.tape;
        program = new FormulaCompiler(tape);
        states = scope.states.stream().mapToInt(Integer::intValue).toArray();
        sensitivities = sensitivities(start, rates);
        sensitivityInputs = sensitivities.stream()
                .mapToInt(unused -> tape.input(Tape.Stage.STATE))
                .toArray();
        int spanInput = tape.input(Tape.Stage.STATE);
        ClosedForm.Solution closed = ClosedForm.of(tape, states, rates, spanInput)
                .orElse(new ClosedForm.Solution(new int[0], tape.number(Double.POSITIVE_INFINITY)));
        int[] eventDays = scope.events.stream().mapToInt(Integer::intValue).toArray();
        int[] extraOutputs = join(eventDays, new int[] {closed.errorGrowth()});
        plain = routines(states, start, rates, closed.states(), observed, extraOutputs);
        differentiated = routines(
                join(states, sensitivityInputs),
                withSensitivities(start),
                withSensitivities(rates),
                withSensitivities(closed.states()),
                withDerivatives(observed),
                join(extraOutputs, withDerivatives(eventDays)));
        int[] all = join(start, rates, observed, extraOutputs);
        ofParameters = InputLoader.of(scope, program, all, node -> tape.stage(node) == Tape.Stage.PARAMETERS);
        ofTreatment = InputLoader.of(
                scope, program, all, node -> tape.stage(node) == Tape.Stage.TREATMENT && node != scope.dayOfEvents);
        ratesReadDay = Arrays.stream(rates).anyMatch(rate -> tape.dependsOn(rate, scope.day));
        events = Arrays.stream(eventDays)
                .mapToObj(event -> program.registers(withDerivatives(new int[] {event})))
                .toArray(int[][]::new);
        day = program.register(scope.day);
        dayOfEvents = program.register(scope.dayOfEvents);
        span = program.register(spanInput);
        errorGrowth = program.register(closed.errorGrowth());
        initialRegisters = program.newRegisters();
    }

    /** Returns the equations for one thread. */
    public OdeSystem at(Point point) {
        return new CompiledEquations(this, point, initialRegisters.clone());
    }

    /**
     * Finds the sensitivities that can differ from 0. A state depends on a parameter if its start or its rate uses that
     * parameter, or uses a state that depends on it.
     */
    private List<Sensitivity> sensitivities(int[] start, int[] rates) {
        List<Sensitivity> found = new ArrayList<>();
        for (int p = 0; p < scope.parameters.size(); p++) {
            List<Integer> reached = new ArrayList<>(List.of(scope.parameters.get(p)));
            for (int next = 0; next < reached.size(); next++) {
                for (int i = 0; i < states.length; i++) {
                    if (!reached.contains(states[i])
                            && (tape.dependsOn(start[i], reached.get(next))
                                    || tape.dependsOn(rates[i], reached.get(next)))) {
                        reached.add(states[i]);
                        found.add(new Sensitivity(i, p));
                    }
                }
            }
        }
        return List.copyOf(found);
    }

    /** Returns a node's total derivative by a parameter, which includes its dependence through the states. */
    private int totalDerivative(int node, int parameter) {
        int sum = tape.derivative(node, scope.parameters.get(parameter));
        for (int s = 0; s < sensitivityInputs.length; s++) {
            if (sensitivities.get(s).parameter == parameter) {
                sum = tape.plus(
                        sum,
                        tape.times(tape.derivative(node, states[sensitivities.get(s).state]), sensitivityInputs[s]));
            }
        }
        return sum;
    }

    /**
     * Takes one node for each state, and appends their derivatives in the order of the sensitivities. An empty array
     * stays empty.
     */
    private int[] withSensitivities(int[] byState) {
        if (byState.length == 0) {
            return byState;
        }
        int[] derivatives = sensitivities.stream()
                .mapToInt(pair -> totalDerivative(byState[pair.state], pair.parameter))
                .toArray();
        return join(byState, derivatives);
    }

    /** Returns some nodes, followed by their total derivatives by each parameter in turn. */
    private int[] withDerivatives(int[] nodes) {
        int[] derivatives = new int[scope.parameters.size() * nodes.length];
        for (int p = 0; p < scope.parameters.size(); p++) {
            for (int i = 0; i < nodes.length; i++) {
                derivatives[p * nodes.length + i] = totalDerivative(nodes[i], p);
            }
        }
        return join(nodes, derivatives);
    }

    private Routines routines(
            int[] vector, int[] start, int[] rates, int[] solution, int[] observed, int[] extraOutputs) {
        int[] all = join(start, rates, solution, observed, extraOutputs);
        return new Routines(
                program.registers(vector),
                program.compile(all, Tape.Stage.PARAMETERS),
                program.compile(all, Tape.Stage.TREATMENT),
                part(start),
                part(rates),
                part(solution),
                part(observed));
    }

    private StateRoutine part(int[] outputs) {
        return new StateRoutine(program.compile(outputs, Tape.Stage.STATE), program.registers(outputs));
    }

    private static int[] join(int[]... parts) {
        return Arrays.stream(parts).flatMapToInt(Arrays::stream).toArray();
    }
}
