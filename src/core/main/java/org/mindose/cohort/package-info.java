/** The data of a cohort: its patients, their doses, their visits and their covariates. */
@NullMarked
package org.mindose.cohort;

import org.jspecify.annotations.NullMarked;
