/**
 * The posterior of one patient given the population: Gaussian approximations of it, and importance sampling from those.
 * The package {@link org.mindose.population} defines the random effects v, the latent vector and the names of
 * derivatives.
 */
@NullMarked
package org.mindose.approximation;

import org.jspecify.annotations.NullMarked;
