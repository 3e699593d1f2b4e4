/** The starter project of a Java plugin. */
@NullMarked
package org.mindose.kit;

import org.jspecify.annotations.NullMarked;
