/**
 * Scores every model by maximum likelihood and by marginal likelihood, shortlists the best for a Bayesian fit, and
 * computes their weights in the model average.
 */
@NullMarked
package org.mindose.screen;

import org.jspecify.annotations.NullMarked;
