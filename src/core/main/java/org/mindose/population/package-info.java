/**
 * The population model: its parameters θ, their priors, and the distribution of a patient's parameters given θ.
 *
 * <p>A patient's parameters take four forms, each of which is a function of the one before it.
 *
 * <ol>
 *   <li>The <em>random effects</em> v are independent and standard normal in the population. They are the non-centred
 *       parametrisation.
 *   <li>The <em>latent vector</em> u holds ln η of each clone, and the patient's other parameters on their linear or
 *       logarithmic scales. It is the centred parametrisation. η is a clone's size on day 0 relative to the wild type.
 *   <li>The {@link org.mindose.model.Coordinates} x are what the likelihood takes. They keep each parameter within its
 *       bounds, and include the parameters that the cohort shares.
 *   <li>The <em>values</em> are in natural units, in the order that {@link org.mindose.model.Model} describes.
 * </ol>
 *
 * <p>A value is <em>varying</em> if it differs between patients and has a population distribution, and <em>shared</em>
 * if θ holds one number for all patients. In code that differentiates a function f, {@code dX} is ∂f/∂X, and
 * {@code dXByY} is ∂X/∂Y.
 */
@NullMarked
package org.mindose.population;

import org.jspecify.annotations.NullMarked;
