/** A patient under a given population, whichever form its laws have: drawing one, and integrating one out. */
@NullMarked
package org.mindose.marginal;

import org.jspecify.annotations.NullMarked;
