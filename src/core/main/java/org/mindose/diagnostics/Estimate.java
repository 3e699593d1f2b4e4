package org.mindose.diagnostics;

/** A number and its Monte Carlo error. */
public record Estimate(double value, double mcse) {
    public static final Estimate UNDEFINED = new Estimate(Double.NaN, Double.NaN);

    /** Says whether this is the lower of two estimates by more than a tie, or either is undefined. */
    public boolean beats(Estimate other) {
        return !(other.value < value || ties(other));
    }

    /** Says whether two estimates are within twice their combined error. */
    public boolean ties(Estimate other) {
        return Math.abs(value - other.value) <= 2 * Math.hypot(mcse, other.mcse);
    }
}
