package org.mindose.formula;

/** A compiled sequence of operations, which reads and writes the registers of its {@link FormulaCompiler}. */
@FunctionalInterface
interface Routine {
    void run(double[] registers);
}
