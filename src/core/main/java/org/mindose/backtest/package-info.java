/** Forecasts of a cohort's own later visits from its earlier ones, and how they did. */
@NullMarked
package org.mindose.backtest;

import org.jspecify.annotations.NullMarked;
