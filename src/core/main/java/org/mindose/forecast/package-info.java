/** Where a patient's VAF is heading under plans of future doses, and the posterior of a patient who was not in the cohort. */
@NullMarked
package org.mindose.forecast;

import org.jspecify.annotations.NullMarked;
