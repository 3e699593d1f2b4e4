/** What the pipeline does on the launch node: it checks parameters, plans tasks, and publishes results. */
@NullMarked
package org.mindose.launch;

import org.jspecify.annotations.NullMarked;
