/** Reads users' files: cohorts, designs, parameters, constants, distributions and plans. */
@NullMarked
package org.mindose.readers;

import org.jspecify.annotations.NullMarked;
