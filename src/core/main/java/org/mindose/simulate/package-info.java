/** Synthetic cohorts. */
@NullMarked
package org.mindose.simulate;

import org.jspecify.annotations.NullMarked;
