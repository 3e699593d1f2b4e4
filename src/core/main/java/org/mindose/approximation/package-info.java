/** One patient under a given population: Gaussian approximations of their posterior, and importance sampling from those. */
@NullMarked
package org.mindose.approximation;

import org.jspecify.annotations.NullMarked;
