/**
 * What a plugin compiles against, and the only public Java API of mindose.
 *
 * <p>A plugin implements {@link org.mindose.api.Shape} or {@link org.mindose.api.ObservationModel} and marks the class
 * with PF4J's {@code @Extension}. The engine calls one instance from many threads, so keep no state between calls, and
 * neither change nor keep the arrays that it passes.
 */
@NullMarked
package org.mindose.api;

import org.jspecify.annotations.NullMarked;
