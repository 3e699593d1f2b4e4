/** Errors and warnings for the user, and the formatting of the names and numbers in them. */
@NullMarked
package org.mindose.notice;

import org.jspecify.annotations.NullMarked;
