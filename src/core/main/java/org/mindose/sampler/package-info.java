/**
 * The Markov kernels, the default chain that combines them, the chain for a new patient, and the paper's chain.
 *
 * <p>Every kernel of {@link org.mindose.sampler.PopulationChain} leaves this posterior invariant:
 *
 * <pre>π(θ, φ, c, v) ∝ p(θ) p(φ) ∏ᵢ ω(cᵢ) Lᵢ(cᵢ, vᵢ, θ, φ) N(vᵢ; 0, I)</pre>
 *
 * <ul>
 *   <li>θ is the population's parameters, and φ is the parameters of the observation models, or the noise.
 *   <li>cᵢ is the {@link org.mindose.population.Subgroup} of patient i. Its share of the population, ω(cᵢ), is the
 *       share of its set of clones times that of its class.
 *   <li>vᵢ is the patient's random effects, and uᵢ their latent vector; see {@link org.mindose.population}.
 *   <li>Lᵢ is their {@link org.mindose.approximation.LatentLikelihood}, with any serial deviation integrated out.
 * </ul>
 *
 * <p>Each kernel's Javadoc states its proposal and its acceptance ratio r. The code accepts if ln r exceeds minus a
 * standard exponential variate, which has the probability min(1, r). It rejects a ratio that is not a number.
 *
 * <p>A {@code state} method returns the arrays that a checkpoint saves and overwrites. That is why counters and single
 * numbers live in arrays of doubles. Their order and lengths are part of the checkpoint's format.
 */
@NullMarked
package org.mindose.sampler;

import org.jspecify.annotations.NullMarked;
