package org.mindose.rank;

import java.util.Locale;
import org.mindose.diagnostics.MonteCarloEstimate;
import org.mindose.fit.FitMethod;

/** A criterion that selects among the fitted models. Each is on the scale of a deviance, so lower is better. */
public enum Criterion {
    /** The {@link Dic} with Spiegelhalter's p_D. */
    DIC,

    /** The {@link Dic} with the paper's p_D, half the variance of the deviance. */
    DIC_VARIANCE,

    /** The screen's marginal AIC. */
    MARGINAL_AIC,

    /** -2 times the expected log predictive density of {@link LeaveOneOut}. */
    LOO,

    /** The {@link MarginalCriteria}, in which the patients are integrated out. */
    DIC_MARGINAL,
    /** -2 ln of the model's marginal likelihood, whose differences are twice the log Bayes factors. */
    MARGINAL_LIKELIHOOD;

    /**
     * A smaller difference in -2 ln marginal likelihood is no evidence for either model (Kass and Raftery 1995, JASA 90).
     * It also covers the error of the approximation by which the criterion is computed.
     */
    static final double NEGLIGIBLE_EVIDENCE = 2;

    public static Criterion defaultOf(FitMethod method) {
        return method == FitMethod.PAPER ? DIC_VARIANCE : MARGINAL_LIKELIHOOD;
    }

    /** Returns this criterion's value for a fit, with its Monte Carlo error. */
    public MonteCarloEstimate of(FitScore fit, MonteCarloEstimate marginalAic) {
        return switch (this) {
            case DIC -> fit.dic().standard();
            case DIC_VARIANCE -> fit.dic().byVariance();
            // A negative p_D would reward a posterior mean that fits badly, such as one between two modes.
            case DIC_MARGINAL ->
                hasNegativePenalty(fit)
                        ? MonteCarloEstimate.UNDEFINED
                        : fit.marginalDic().criterion();
            case MARGINAL_LIKELIHOOD -> fit.marginalDic().minusTwoLogMarginalLikelihood();
            case MARGINAL_AIC -> marginalAic;
            case LOO ->
                new MonteCarloEstimate(
                        -2 * fit.elpdLoo().value(), 2 * fit.elpdLoo().mcse());
        };
    }

    /** Says whether this criterion rests on a fit's effective number of parameters, p_D, and that number is negative. */
    public boolean hasNegativePenalty(FitScore fit) {
        return switch (this) {
            case DIC -> fit.dic().effectiveParameters() < 0;
            case DIC_MARGINAL -> fit.marginalDic().effectiveParameters() < 0;
            case DIC_VARIANCE, MARGINAL_AIC, LOO, MARGINAL_LIKELIHOOD -> false;
        };
    }

    /** Says whether two values of this criterion are too close to choose between their models. */
    public boolean ties(MonteCarloEstimate one, MonteCarloEstimate other) {
        return one.ties(other)
                || (this == MARGINAL_LIKELIHOOD && Math.abs(one.value() - other.value()) < NEGLIGIBLE_EVIDENCE);
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
