/**
 * Forecasts a cohort's later visits from its earlier ones, and scores those forecasts. This checks forecasts of the VAF
 * only, since a minimal dose is never measured.
 */
@NullMarked
package org.mindose.backtest;

import org.jspecify.annotations.NullMarked;
