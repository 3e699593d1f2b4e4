/** The Markov kernels, the default chain that combines them, and the paper's chain. */
@NullMarked
package org.mindose.sampler;

import org.jspecify.annotations.NullMarked;
