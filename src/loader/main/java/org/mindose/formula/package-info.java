/**
 * Parses the formulas of YAML plugins, differentiates them exactly, solves linear systems in closed form, and compiles
 * the result to JVM bytecode.
 */
@NullMarked
package org.mindose.formula;

import org.jspecify.annotations.NullMarked;
