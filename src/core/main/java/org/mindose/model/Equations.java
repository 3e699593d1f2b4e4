package org.mindose.model;

import org.mindose.api.Dynamics;
import org.mindose.api.Point;

/**
 * {@link Dynamics} in the form that the {@link Integrator} drives, at a {@link Point} that it moves. A <em>vector</em> holds the states and then, if derivatives
 * were asked for, their sensitivities to the parameters in any layout. The states must not depend on whether they were. Not thread-safe.
 */
public interface Equations {
    /** Dynamics that bring their own equations. Others are evaluated through their methods. */
    interface Compiled extends Dynamics {
        Equations at(Point point);
    }

    /** Returns the length of a vector. */
    int width(boolean derivatives);

    /** Takes up the point's parameters, and writes the vector of day 0. */
    void start(boolean derivatives, double[] vector);

    /** Writes the vector's change per day. */
    void rates(double[] vector, double[] out);

    /** Writes what {@link Dynamics#observe} does, and then any derivatives of that by each parameter in turn. */
    void observe(double[] vector, double[] out);

    /** Moves a vector on by some days of the point's treatment in closed form, and returns true; or returns false if it cannot. */
    default boolean solve(double days, double[] vector) {
        return false;
    }

    /** Returns the day of the next event that has not been passed. The equations change abruptly there. */
    default double nextEvent() {
        return Double.POSITIVE_INFINITY;
    }

    /** Passes that event, on whose day the point is. */
    default void passEvent(double[] vector) {}
}
