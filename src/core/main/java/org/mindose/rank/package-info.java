/** Compares fitted models: information criteria, cross-validation, posterior predictive checks and the ranking. */
@NullMarked
package org.mindose.rank;

import org.jspecify.annotations.NullMarked;
