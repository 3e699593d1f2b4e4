package org.mindose.diagnostics;

/** An estimate with its Monte Carlo standard error. */
public record MonteCarloEstimate(double value, double mcse) {
    public static final MonteCarloEstimate UNDEFINED = new MonteCarloEstimate(Double.NaN, Double.NaN);

    /** Says whether two estimates are within twice their combined error. */
    public boolean ties(MonteCarloEstimate other) {
        return Math.abs(value - other.value) <= 2 * Math.hypot(mcse, other.mcse);
    }
}
