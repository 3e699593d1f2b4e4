package org.mindose.formula;

import org.mindose.api.Constants;
import org.mindose.api.Point;

/** A list of compiled formulas, which can be evaluated at a {@link Point}. It is thread-safe. */
public final class CompiledFormulas {
    private final Routine routine;
    private final InputLoader inputs;
    private final int[] outputs;
    private final double[] initialRegisters;

    public CompiledFormulas(FormulaScope scope, int... nodes) {
        FormulaCompiler program = new FormulaCompiler(scope.tape);
        routine = program.compile(nodes, Tape.Stage.values());
        inputs = InputLoader.of(scope, program, nodes, node -> true);
        outputs = program.registers(nodes);
        initialRegisters = program.newRegisters();
    }

    /** Returns the value of the first formula. */
    public double value(Point at) {
        return run(at)[outputs[0]];
    }

    /** Returns the value of a shape's formula at a dose. */
    public double value(double dose, double[] parameters, Constants constants) {
        return value(new ShapePoint(dose, parameters, constants));
    }

    /** Writes the value of each formula into an array. */
    public void write(Point at, double[] out) {
        double[] registers = run(at);
        for (int i = 0; i < outputs.length; i++) {
            out[i] = registers[outputs[i]];
        }
    }

    private double[] run(Point at) {
        double[] registers = initialRegisters.clone();
        inputs.load(at, registers);
        routine.run(registers);
        return registers;
    }

    /** The point at which a shape is evaluated. It has no day and no states, which a shape's formula cannot use. */
    private record ShapePoint(double dose, double[] parameters, Constants constants) implements Point {
        @Override
        public double day() {
            return Double.NaN;
        }

        @Override
        public double parameter(int index) {
            return parameters[index];
        }

        @Override
        public double state(int index) {
            return Double.NaN;
        }
    }
}
