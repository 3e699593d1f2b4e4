/** Virtual trials on a population, and the calibration of a population to published trials. */
@NullMarked
package org.mindose.trial;

import org.jspecify.annotations.NullMarked;
