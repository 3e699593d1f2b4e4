/** Judges fitted models: information criteria, predictive checks, and the ranking. */
@NullMarked
package org.mindose.rank;

import org.jspecify.annotations.NullMarked;
