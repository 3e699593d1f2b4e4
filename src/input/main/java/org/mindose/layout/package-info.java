/** Turns the layouts that people keep into the plain columns of a cohort table. */
@NullMarked
package org.mindose.layout;

import org.jspecify.annotations.NullMarked;
