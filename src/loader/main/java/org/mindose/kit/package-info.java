/** Writes the starting point of a new plugin: a Maven project, or a file of formulas. */
@NullMarked
package org.mindose.kit;

import org.jspecify.annotations.NullMarked;
