/**
 * Derives minimal doses, remission curves and starting doses from the fitted models, with their precision and warnings.
 */
@NullMarked
package org.mindose.dose;

import org.jspecify.annotations.NullMarked;
