/** Writes mindose's result files and reads them back. Each JSON file, chain and checkpoint has a format version. */
@NullMarked
package org.mindose.store;

import org.jspecify.annotations.NullMarked;
