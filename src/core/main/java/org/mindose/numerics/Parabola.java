package org.mindose.numerics;

import java.util.function.DoubleUnaryOperator;

/** One safeguarded Newton step on a function of one variable, from three of its values. */
public final class Parabola {
    private Parabola() {}

    /**
     * Returns a point in [lower, upper] at which f is no lower than at x, and at most {@code reach} away from it.
     *
     * @param spacing the distance between the three points, less than half the interval
     */
    public static double improve(
            DoubleUnaryOperator f, double x, double spacing, double reach, double lower, double upper) {
        double centre = Math.max(lower + spacing, Math.min(upper - spacing, x));
        double left = f.applyAsDouble(centre - spacing);
        double middle = f.applyAsDouble(centre);
        double right = f.applyAsDouble(centre + spacing);
        double slope = (right - left) / (2 * spacing);
        double curvature = (2 * middle - left - right) / (spacing * spacing);
        double move = curvature > 0 ? centre + slope / curvature - x : Math.signum(slope) * reach;
        move = Math.max(Math.max(-reach, lower - x), Math.min(Math.min(reach, upper - x), move));
        if (Math.abs(move) <= spacing) {
            return x + move;
        }
        double here = centre == x ? middle : f.applyAsDouble(x);
        for (; Math.abs(move) > spacing; move /= 3) {
            if (f.applyAsDouble(x + move) >= here) {
                return x + move;
            }
        }
        return x;
    }
}
