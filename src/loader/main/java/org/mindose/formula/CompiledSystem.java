package org.mindose.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mindose.api.Point;
import org.mindose.model.Equations;

/**
 * The formulas of some dynamics with their sensitivity equations and any {@link ClosedForm}, compiled in stages: what depends on the parameters alone is computed once
 * for a solution, and what also depends on the treatment once for each change. Only the sensitivities that can differ from 0 are carried.
 */
public final class CompiledSystem {
    /** A routine of the last stage, and the registers of what it gives. */
    record Part(Routine routine, int[] outputs) {}

    /**
     * The routines either with or without the derivatives.
     *
     * @param vector the registers of the states and of any sensitivities
     * @param solution its outputs are empty without a closed form
     */
    record Routines(
            int[] vector,
            Routine ofParameters,
            Routine ofTreatment,
            Part start,
            Part rates,
            Part solution,
            Part observe) {}

    /** The derivative of one state by one parameter. */
    record Sensitivity(int state, int parameter) {}

    private final Scope scope;
    private final Tape tape;
    private final Program program;
    private final int[] states;
    private final int[] sensitivityInputs;

    final List<Sensitivity> sensitivities;
    final Routines plain;
    final Routines differentiated;
    final Inputs ofParameters;
    final Inputs ofTreatment;
    final boolean ratesReadDay;

    /** By event: the registers of its day, and of that day's derivative by each parameter. */
    final int[][] events;

    /** The registers of the two days of the {@link Scope}, of the closed form's span, and of its loss. */
    final int day;

    final int dayOfEvents;
    final int span;
    final int loss;

    private final double[] blank;

    /** Takes the nodes of the states on day 0, of their rates, and of the outcomes. */
    public CompiledSystem(Scope scope, int[] start, int[] rates, int[] observed) {
        this.scope = scope;
        tape = scope.tape;
        program = new Program(tape);
        states = scope.states.stream().mapToInt(Integer::intValue).toArray();
        sensitivities = sensitivities(start, rates);
        sensitivityInputs = sensitivities.stream()
                .mapToInt(unused -> tape.input(Tape.Stage.STATE))
                .toArray();
        int spanInput = tape.input(Tape.Stage.STATE);
        ClosedForm.Solution closed = ClosedForm.of(tape, states, rates, spanInput)
                .orElse(new ClosedForm.Solution(new int[0], tape.number(Double.POSITIVE_INFINITY)));
        int[] eventDays = scope.events.stream().mapToInt(Integer::intValue).toArray();
        int[] further = join(eventDays, new int[] {closed.loss()});
        plain = routines(states, start, rates, closed.states(), observed, further);
        differentiated = routines(
                join(states, sensitivityInputs),
                withSensitivities(start),
                withSensitivities(rates),
                withSensitivities(closed.states()),
                withDerivatives(observed),
                join(further, withDerivatives(eventDays)));
        int[] all = join(start, rates, observed, further);
        ofParameters = Inputs.of(scope, program, all, node -> tape.stage(node) == Tape.Stage.PARAMETERS);
        ofTreatment = Inputs.of(
                scope, program, all, node -> tape.stage(node) == Tape.Stage.TREATMENT && node != scope.dayOfEvents);
        ratesReadDay = Arrays.stream(rates).anyMatch(rate -> tape.reads(rate, scope.day));
        events = Arrays.stream(eventDays)
                .mapToObj(event -> program.registers(withDerivatives(new int[] {event})))
                .toArray(int[][]::new);
        day = program.register(scope.day);
        dayOfEvents = program.register(scope.dayOfEvents);
        span = program.register(spanInput);
        loss = program.register(closed.loss());
        blank = program.newRegisters();
    }

    /** Returns the equations for one thread. */
    public Equations at(Point point) {
        return new CompiledEquations(this, point, blank.clone());
    }

    /** A state is sensitive to the parameters that its start or its rate reads, and to those of the states that its rate reads. */
    private List<Sensitivity> sensitivities(int[] start, int[] rates) {
        List<Sensitivity> found = new ArrayList<>();
        for (int p = 0; p < scope.parameters.size(); p++) {
            List<Integer> reached = new ArrayList<>(List.of(scope.parameters.get(p)));
            for (int next = 0; next < reached.size(); next++) {
                for (int i = 0; i < states.length; i++) {
                    if (!reached.contains(states[i])
                            && (tape.reads(start[i], reached.get(next)) || tape.reads(rates[i], reached.get(next)))) {
                        reached.add(states[i]);
                        found.add(new Sensitivity(i, p));
                    }
                }
            }
        }
        return List.copyOf(found);
    }

    /** Returns a node's derivative by a parameter, both directly and through the states. */
    private int total(int node, int parameter) {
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

    /** Extends a node for each state, if there are any, to a whole vector. */
    private int[] withSensitivities(int[] byState) {
        return byState.length == 0
                ? byState
                : join(
                        byState,
                        sensitivities.stream()
                                .mapToInt(pair -> total(byState[pair.state], pair.parameter))
                                .toArray());
    }

    /** Returns some nodes, and then their derivatives by each parameter in turn. */
    private int[] withDerivatives(int[] nodes) {
        return join(
                nodes,
                IntStream.range(0, scope.parameters.size())
                        .flatMap(p -> Arrays.stream(nodes).map(node -> total(node, p)))
                        .toArray());
    }

    private Routines routines(int[] vector, int[] start, int[] rates, int[] solution, int[] observed, int[] further) {
        int[] all = join(start, rates, solution, observed, further);
        return new Routines(
                program.registers(vector),
                program.compile(all, Tape.Stage.PARAMETERS),
                program.compile(all, Tape.Stage.TREATMENT),
                part(start),
                part(rates),
                part(solution),
                part(observed));
    }

    private Part part(int[] outputs) {
        return new Part(program.compile(outputs, Tape.Stage.STATE), program.registers(outputs));
    }

    private static int[] join(int[]... parts) {
        return Arrays.stream(parts).flatMapToInt(Arrays::stream).toArray();
    }
}
