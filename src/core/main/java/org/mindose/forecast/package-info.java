/** Advice for a patient who was not in the cohort, from the population's posterior alone. */
@NullMarked
package org.mindose.forecast;

import org.jspecify.annotations.NullMarked;
