/** Simulation studies, which check the method on synthetic cohorts whose true values are known. */
@NullMarked
package org.mindose.study;

import org.jspecify.annotations.NullMarked;
