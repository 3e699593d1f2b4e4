/**
 * The plugin API, which is the only public Java API of mindose.
 *
 * <p>A plugin implements one of these interfaces, and marks the class with PF4J's {@code @Extension}:
 * <ul>
 * <li>{@link org.mindose.api.Shape}: a dose-response curve within the equations of Hermange et al. (the paper);
 * <li>{@link org.mindose.api.Dynamics}: a whole model, with differential equations of its own;
 * <li>{@link org.mindose.api.ObservationModel}: the distribution of a measurement around its true value;
 * <li>{@link org.mindose.api.ErrorModel}: a residual error model for any further outcome, such as a blood count.
 * </ul>
 *
 * <p>A VAF is a variant allele fraction. Times are in days. A <em>scaled dose</em> is the weekly dose of interferon
 * divided by the maximal dose. The <em>engine</em> is the part of mindose that calls the plugins. It calls one instance
 * from many threads, so keep no state between calls, and neither keep the arrays that it passes nor change those that
 * are inputs. Only abstract methods must be implemented.
 */
@NullMarked
package org.mindose.api;

import org.jspecify.annotations.NullMarked;
