/** The posterior draws of one model, and the loop that runs its chains until a stopping rule is met. */
@NullMarked
package org.mindose.fit;

import org.jspecify.annotations.NullMarked;
