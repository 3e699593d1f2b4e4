package org.mindose.formula;

import org.mindose.api.Medication;
import org.mindose.api.Point;
import org.mindose.model.OdeSystem;

/**
 * Evaluates a {@link CompiledSystem} with the registers of one thread. It runs a stage again only when the inputs of
 * that stage have changed, and allocates nothing.
 */
final class CompiledEquations implements OdeSystem {
    private final CompiledSystem system;
    private final Point at;
    private final double[] registers;
    private final double[] ratesBefore;
    private final double[] ratesAfter;
    private CompiledSystem.Routines routines;
    private boolean withDerivatives;

    /** The dose that the registers were computed for; NaN if the stage of the treatment must be run again. */
    private double dose = Double.NaN;

    private Medication medication = Medication.NONE;

    /** The index of the next event, or -1 if none is left. */
    private int event = -1;

    CompiledEquations(CompiledSystem system, Point at, double[] registers) {
        this.system = system;
        this.at = at;
        this.registers = registers;
        routines = system.plain;
        ratesBefore = new double[system.differentiated.vector().length];
        ratesAfter = new double[ratesBefore.length];
    }

    @Override
    public int width(boolean derivatives) {
        return (derivatives ? system.differentiated : system.plain).vector().length;
    }

    @Override
    public void start(boolean derivatives, double[] vector) {
        withDerivatives = derivatives;
        routines = derivatives ? system.differentiated : system.plain;
        system.ofParameters.load(at, registers);
        routines.ofParameters().run(registers);
        passEventsBefore(0);
        registers[system.day] = 0;
        evaluate(routines.start(), vector, vector);
    }

    @Override
    public void rates(double[] vector, double[] out) {
        if (system.ratesReadDay) {
            registers[system.day] = at.day();
        }
        evaluate(routines.rates(), vector, out);
    }

    @Override
    public void observe(double[] vector, double[] out) {
        registers[system.day] = at.day();
        evaluate(routines.observe(), vector, out);
    }

    @Override
    public boolean solve(double days, double[] vector) {
        followTreatment();
        if (!(registers[system.errorGrowth] < ClosedForm.MAX_ERROR_GROWTH)) {
            return false;
        }
        registers[system.span] = days;
        evaluate(routines.solution(), vector, vector);
        return true;
    }

    @Override
    public double nextEvent() {
        return event < 0 ? Double.POSITIVE_INFINITY : registers[system.events[event][0]];
    }

    /**
     * Passes the next event. If its day τ depends on a parameter p, the sensitivity of each state to p jumps by (the
     * rate before - the rate after) · ∂τ/∂p, because a later event leaves the earlier rate in force for longer.
     */
    @Override
    public void passEvent(double[] vector) {
        int[] passed = system.events[event];
        if (withDerivatives) {
            rates(vector, ratesBefore);
        }
        passEventsBefore(Math.nextUp(nextEvent()));
        if (withDerivatives) {
            rates(vector, ratesAfter);
            int first = width(false);
            for (int s = 0; s < system.sensitivities.size(); s++) {
                CompiledSystem.Sensitivity pair = system.sensitivities.get(s);
                vector[first + s] += (ratesBefore[pair.state()] - ratesAfter[pair.state()])
                        * registers[passed[1 + pair.parameter()]];
            }
        }
    }

    /** Treats all events before a day as passed, and finds the earliest of the others. */
    private void passEventsBefore(double day) {
        registers[system.dayOfEvents] = day;
        dose = Double.NaN;
        event = -1;
        for (int e = 0; e < system.events.length; e++) {
            double when = registers[system.events[e][0]];
            if (when >= day && when < nextEvent()) {
                event = e;
            }
        }
    }

    /** Runs the stage of the treatment again if the dose or the medication has changed. */
    @SuppressWarnings("ReferenceEquality")
    private void followTreatment() {
        if (at.dose() != dose || at.medication() != medication) {
            dose = at.dose();
            medication = at.medication();
            system.ofTreatment.load(at, registers);
            routines.ofTreatment().run(registers);
        }
    }

    private void evaluate(CompiledSystem.StateRoutine part, double[] vector, double[] out) {
        followTreatment();
        int[] inputs = routines.vector();
        for (int i = 0; i < inputs.length; i++) {
            registers[inputs[i]] = vector[i];
        }
        part.routine().run(registers);
        int[] outputs = part.outputs();
        for (int i = 0; i < outputs.length; i++) {
            out[i] = registers[outputs[i]];
        }
    }
}
