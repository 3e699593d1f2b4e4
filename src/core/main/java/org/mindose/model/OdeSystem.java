package org.mindose.model;

import org.mindose.api.Dynamics;
import org.mindose.api.Point;

/**
 * A system of ordinary differential equations in the form that the {@link OdeSolver} needs. It reads the day, the
 * treatment and the parameters from a {@link Point}, which the integrator updates. Not thread-safe.
 *
 * <p>A <em>vector</em> holds the states and then, if derivatives were asked for, their sensitivities to the parameters
 * in any layout. The states must be the same with and without the sensitivities.
 */
public interface OdeSystem {
    /** Dynamics that supply their own {@link OdeSystem}. Other dynamics are evaluated through their methods. */
    interface Compiled extends Dynamics {
        OdeSystem at(Point point);
    }

    /** Returns the length of a vector. */
    int width(boolean derivatives);

    /** Reads the point's parameters, and writes the vector of day 0. */
    void start(boolean derivatives, double[] vector);

    /** Writes the vector's derivative with respect to time, per day. */
    void rates(double[] vector, double[] out);

    /** Writes the outcomes of {@link Dynamics#observe}, and then any derivatives of them for each parameter in turn. */
    void observe(double[] vector, double[] out);

    /** Advances a vector by some days of the point's treatment in closed form, and says whether that was possible. */
    default boolean solve(double days, double[] vector) {
        return false;
    }

    /** Returns the day of the next event, at which the equations change abruptly, or infinity if none is left. */
    default double nextEvent() {
        return Double.POSITIVE_INFINITY;
    }

    /** Applies the next event. The point is on its day. */
    default void passEvent(double[] vector) {}
}
