/** Simulates synthetic cohorts from a model, a design and distributions of the parameters. */
@NullMarked
package org.mindose.simulate;

import org.jspecify.annotations.NullMarked;
