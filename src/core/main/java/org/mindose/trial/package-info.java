/** Simulates virtual trials in a population, and calibrates a population to published trials. */
@NullMarked
package org.mindose.trial;

import org.jspecify.annotations.NullMarked;
