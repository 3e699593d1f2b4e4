/** What the roles, units and words of a mapping mean for a row. */
@NullMarked
package org.mindose.roles;

import org.jspecify.annotations.NullMarked;
