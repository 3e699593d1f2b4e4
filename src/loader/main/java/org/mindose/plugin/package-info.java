/** Finds, loads and checks plugins: jars, and formulas in YAML files. */
@NullMarked
package org.mindose.plugin;

import org.jspecify.annotations.NullMarked;
