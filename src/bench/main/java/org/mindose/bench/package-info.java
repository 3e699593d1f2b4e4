/** Measurements of speed, each as a ratio within one run. They run outside CI, by {@code bin/benchmark}. */
@NullMarked
package org.mindose.bench;

import org.jspecify.annotations.NullMarked;
