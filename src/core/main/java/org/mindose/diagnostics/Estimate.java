package org.mindose.diagnostics;

/** An estimate with its Monte Carlo standard error. */
public record Estimate(double value, double mcse) {
    public static final Estimate UNDEFINED = new Estimate(Double.NaN, Double.NaN);

    /** Says whether two estimates are within twice their combined error. */
    public boolean ties(Estimate other) {
        return Math.abs(value - other.value) <= 2 * Math.hypot(mcse, other.mcse);
    }
}
