/** Scores every model by maximum likelihood and by marginal likelihood, and shortlists the best. */
@NullMarked
package org.mindose.screen;

import org.jspecify.annotations.NullMarked;
