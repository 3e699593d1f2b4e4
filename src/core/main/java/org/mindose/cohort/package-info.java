/** Patients, their doses and their visits. */
@NullMarked
package org.mindose.cohort;

import org.jspecify.annotations.NullMarked;
