/**
 * Advises one action for each patient, from their measured VAFs and their forecasts. The advice considers neither blood
 * counts nor side effects.
 */
@NullMarked
package org.mindose.advice;

import org.jspecify.annotations.NullMarked;
