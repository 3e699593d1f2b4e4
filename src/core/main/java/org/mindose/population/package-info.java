/** The population law, and the Gaussian approximations of patients that the screen, the fit and the forecast share. */
@NullMarked
package org.mindose.population;

import org.jspecify.annotations.NullMarked;
