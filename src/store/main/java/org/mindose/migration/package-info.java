/** Everything that exists only so that the files of earlier releases still open. */
@NullMarked
package org.mindose.migration;

import org.jspecify.annotations.NullMarked;
