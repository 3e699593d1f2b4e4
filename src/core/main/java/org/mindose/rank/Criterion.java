package org.mindose.rank;

import java.util.Locale;
import org.mindose.diagnostics.Estimate;
import org.mindose.fit.Method;

/** A way to choose among the fitted models. Each is on the scale of a deviance: lower is better. */
public enum Criterion {
    DIC,
    DIC_VARIANCE,
    MARGINAL_AIC,
    LOO,
    DIC_MARGINAL;

    public static Criterion defaultOf(Method method) {
        return method == Method.PAPER ? DIC_VARIANCE : DIC_MARGINAL;
    }

    public Estimate of(FitScore fit, Estimate marginalAic) {
        return switch (this) {
            case DIC -> fit.dic().standard();
            case DIC_VARIANCE -> fit.dic().byVariance();
            // A negative p_D rewards a posterior mean that fits badly, as one between two modes does.
            case DIC_MARGINAL ->
                fit.marginalDic().effectiveParameters() < 0
                        ? Estimate.UNDEFINED
                        : fit.marginalDic().criterion();
            case MARGINAL_AIC -> marginalAic;
            case LOO ->
                new Estimate(-2 * fit.elpdLoo().value(), 2 * fit.elpdLoo().mcse());
        };
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
