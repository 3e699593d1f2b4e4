/** Understands users' tables: cohorts, designs, parameters, constants, laws and plans. */
@NullMarked
package org.mindose.input;

import org.jspecify.annotations.NullMarked;
