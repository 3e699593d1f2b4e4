package org.mindose.numerics;

import java.util.function.DoubleUnaryOperator;

/**
 * Takes one safeguarded Newton step towards the maximum of a function of one variable, with the derivatives estimated
 * from three of its values.
 */
public final class ParabolicStep {
    private ParabolicStep() {}

    /**
     * Returns a point in [lower, upper] at most {@code maxStep} away from x. A step longer than the spacing is
     * shortened until f is no lower than at x; a shorter one is taken unchecked.
     *
     * @param spacing the distance between the three points, which must be less than half of the interval
     */
    public static double improve(
            DoubleUnaryOperator f, double x, double spacing, double maxStep, double lower, double upper) {
        double centre = Math.max(lower + spacing, Math.min(upper - spacing, x));
        double left = f.applyAsDouble(centre - spacing);
        double middle = f.applyAsDouble(centre);
        double right = f.applyAsDouble(centre + spacing);
        double slope = (right - left) / (2 * spacing);
        double curvature = (2 * middle - left - right) / (spacing * spacing);
        double step = curvature > 0 ? centre + slope / curvature - x : Math.signum(slope) * maxStep;
        step = Math.max(Math.max(-maxStep, lower - x), Math.min(Math.min(maxStep, upper - x), step));
        if (Math.abs(step) <= spacing) {
            return x + step;
        }
        double valueAtX = centre == x ? middle : f.applyAsDouble(x);
        for (; Math.abs(step) > spacing; step /= 3) {
            if (f.applyAsDouble(x + step) >= valueAtX) {
                return x + step;
            }
        }
        return x;
    }
}
