/** The one action that is advised for a patient, from their measurements and forecasts. */
@NullMarked
package org.mindose.advice;

import org.jspecify.annotations.NullMarked;
