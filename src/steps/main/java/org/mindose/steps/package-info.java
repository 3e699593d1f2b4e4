/** The steps of the analysis, each one function from files to files. None knows of a command line. */
@NullMarked
package org.mindose.steps;

import org.jspecify.annotations.NullMarked;
