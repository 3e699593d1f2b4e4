/** Defines the roles, units and words of a mapping, and applies them to a table's rows. */
@NullMarked
package org.mindose.roles;

import org.jspecify.annotations.NullMarked;
