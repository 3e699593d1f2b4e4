/** Dose-response models, the dynamics of the clones, and a patient's likelihood. */
@NullMarked
package org.mindose.model;

import org.jspecify.annotations.NullMarked;
