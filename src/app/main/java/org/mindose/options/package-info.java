/** Every option, declared once with its help and its range. The pipeline's schema and the manual's table are generated from these classes. */
@NullMarked
package org.mindose.options;

import org.jspecify.annotations.NullMarked;
