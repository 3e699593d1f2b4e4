/**
 * Evaluates fitted models for a modeller: the table of parameters, simulation-based diagnostics (NPDE and VPC), and the
 * comparison of models.
 */
@NullMarked
package org.mindose.evaluation;

import org.jspecify.annotations.NullMarked;
