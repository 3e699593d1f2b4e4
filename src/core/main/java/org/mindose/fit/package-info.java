/** The hierarchical posterior of one model: the default sampler, the paper's, and the loop that runs them. */
@NullMarked
package org.mindose.fit;

import org.jspecify.annotations.NullMarked;
