package org.mindose.formula;

/** Compiled operations, which read and write the registers of their {@link Program}. */
@FunctionalInterface
interface Routine {
    void run(double[] registers);
}
