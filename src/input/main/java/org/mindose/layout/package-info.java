/** What the roles, units and words of a mapping mean for a row. */
@NullMarked
package org.mindose.layout;

import org.jspecify.annotations.NullMarked;
