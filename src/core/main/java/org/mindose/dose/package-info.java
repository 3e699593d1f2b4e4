/** From fitted models to minimal doses, remission curves and starting doses. */
@NullMarked
package org.mindose.dose;

import org.jspecify.annotations.NullMarked;
