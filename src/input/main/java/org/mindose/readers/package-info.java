/** Understands users' tables: cohorts, designs, parameters, constants, laws and plans. */
@NullMarked
package org.mindose.readers;

import org.jspecify.annotations.NullMarked;
