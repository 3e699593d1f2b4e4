/** The usual diagnostics of a fitted model, its table of parameters, and the comparison of models. */
@NullMarked
package org.mindose.evaluation;

import org.jspecify.annotations.NullMarked;
