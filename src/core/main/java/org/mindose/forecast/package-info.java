/**
 * Forecasts a patient's VAF under plans of future doses, searches for the best plans, and samples the posterior of a
 * patient who was not in the cohort.
 */
@NullMarked
package org.mindose.forecast;

import org.jspecify.annotations.NullMarked;
