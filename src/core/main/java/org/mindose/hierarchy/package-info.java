/** Population models with log scales, shared parameters, correlations and unknown clones, and importance sampling under them. */
@NullMarked
package org.mindose.hierarchy;

import org.jspecify.annotations.NullMarked;
