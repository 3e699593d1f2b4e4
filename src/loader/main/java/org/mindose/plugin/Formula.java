package org.mindose.plugin;

import org.mindose.api.Constants;

/** Arithmetic on the dose, a shape's parameters and the constants. */
@FunctionalInterface
interface Formula {
    double at(double dose, double[] parameters, Constants constants);
}
