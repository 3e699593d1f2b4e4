/**
 * The command-line options, each declared once with its help text and allowed range. The pipeline's parameters, its
 * schema and the manual's table of options are generated from these classes.
 */
@NullMarked
package org.mindose.options;

import org.jspecify.annotations.NullMarked;
