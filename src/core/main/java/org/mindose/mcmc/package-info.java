/** Markov kernels that the screen and the fit share, and the chain for a {@link org.mindose.hierarchy.Hierarchy}. */
@NullMarked
package org.mindose.mcmc;

import org.jspecify.annotations.NullMarked;
