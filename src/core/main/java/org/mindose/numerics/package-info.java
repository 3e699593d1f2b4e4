/** General numerical methods, which know nothing of patients. */
@NullMarked
package org.mindose.numerics;

import org.jspecify.annotations.NullMarked;
