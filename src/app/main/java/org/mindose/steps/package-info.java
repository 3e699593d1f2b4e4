/** The steps of the analysis. Each is a record of its arguments, which computes one value and can write it. */
@NullMarked
package org.mindose.steps;

import org.jspecify.annotations.NullMarked;
