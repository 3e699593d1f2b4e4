/** The language of formulas: its parser, its exact derivatives and closed forms, and its compiler. */
@NullMarked
package org.mindose.formula;

import org.jspecify.annotations.NullMarked;
