/** The work that the Nextflow pipeline does on the launch node: checking the parameters and planning the tasks. */
@NullMarked
package org.mindose.pipeline;

import org.jspecify.annotations.NullMarked;
