/** The population model: its parameters and their priors, and the law from which it draws each patient. */
@NullMarked
package org.mindose.population;

import org.jspecify.annotations.NullMarked;
