/** The files that mindose writes and reads back. Each of its own formats carries a version. */
@NullMarked
package org.mindose.store;

import org.jspecify.annotations.NullMarked;
