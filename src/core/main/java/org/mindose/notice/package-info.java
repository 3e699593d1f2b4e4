/** What the program has to tell its user: refusals and warnings. */
@NullMarked
package org.mindose.notice;

import org.jspecify.annotations.NullMarked;
