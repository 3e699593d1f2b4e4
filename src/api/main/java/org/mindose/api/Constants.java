package org.mindose.api;

/**
 * The constants of blood formation. Rates are per day.
 *
 * @param division α, the rate at which active stem cells divide
 * @param quiescenceExit γ_wt, the rate at which wild-type stem cells leave quiescence
 * @param activeShare χ, the share of wild-type stem cells that are active
 * @param progenitorExit δi, the rate at which progenitors mature
 * @param matureDeath δm, the rate at which mature cells die
 */
public record Constants(
        double division, double quiescenceExit, double activeShare, double progenitorExit, double matureDeath) {
    /** The values of Hermange et al. (arXiv:2112.10688). */
    public static final Constants PAPER = new Constants(1.0 / 30, 1.0 / 300, 0.1, 1.0 / 6, 1);

    public Constants {
        Checks.requirePositive("alpha", division);
        Checks.requirePositive("gamma_wt", quiescenceExit);
        Checks.requirePositive("delta_i", progenitorExit);
        Checks.requirePositive("delta_m", matureDeath);
        if (!(activeShare > 0 && activeShare < 1)) {
            throw new IllegalArgumentException("chi must lie strictly between 0 and 1, not " + activeShare);
        }
    }

    /** Returns β = γ_wt (1 - χ)/χ, the rate at which active stem cells return to quiescence. */
    public double quiescenceEntry() {
        return quiescenceExit * (1 - activeShare) / activeShare;
    }
}
