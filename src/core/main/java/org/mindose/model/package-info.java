/**
 * The models of the disease, their solution for one patient, and that patient's likelihood.
 *
 * <p>A {@link org.mindose.model.Model} wraps the dynamics, a {@link org.mindose.model.Trajectory} solves them for a
 * patient, and a {@link org.mindose.model.PatientLikelihood} compares the solution with the measurements. "The paper"
 * is Hermange, Vainchenker, Plo and Cournède (arXiv:2112.10688).
 *
 * <p>In code that differentiates in reverse mode, a variable {@code gradX} is the derivative of the function being
 * differentiated, usually the log-likelihood, with respect to X.
 */
@NullMarked
package org.mindose.model;

import org.jspecify.annotations.NullMarked;
