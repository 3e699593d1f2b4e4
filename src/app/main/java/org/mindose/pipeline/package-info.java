/** What the pipeline does on the launch node: it checks parameters and plans tasks. */
@NullMarked
package org.mindose.pipeline;

import org.jspecify.annotations.NullMarked;
