/** Checks of the method on synthetic cohorts, whose truth is known. */
@NullMarked
package org.mindose.study;

import org.jspecify.annotations.NullMarked;
