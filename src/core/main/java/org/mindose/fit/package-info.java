/** The hierarchical posterior of one model, and the loop that runs chains until a rule stops them. */
@NullMarked
package org.mindose.fit;

import org.jspecify.annotations.NullMarked;
