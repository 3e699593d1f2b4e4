package org.mindose.rank;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.mindose.fit.Fit;
import org.mindose.mcmc.KernelRate;
import org.mindose.numerics.Workers;

/**
 * What the ranking needs to know of a fit.
 *
 * @param brief whether it stopped when the warm-up ended, since the model has no weight
 * @param highK the visits whose Pareto k is too high, out of {@code visits}
 * @param predictiveP each observation model's posterior predictive p-value
 */
public record FitScore(
        String model,
        boolean converged,
        double greatestRhat,
        double leastEss,
        long sweeps,
        boolean brief,
        List<KernelRate> kernels,
        Dic dic,
        MarginalDic marginalDic,
        Estimate elpdLoo,
        int highK,
        int visits,
        SortedMap<String, Double> predictiveP) {

    public static FitScore of(Fit fit, boolean brief, LeaveOneOut loo, long seed, Workers workers) {
        SortedMap<String, Double> checks = new TreeMap<>();
        PredictiveCheck.of(fit.posterior(), seed)
                .scatter()
                .forEach(scatter -> checks.put(scatter.observationModel(), scatter.pValue()));
        return new FitScore(
                fit.posterior().model().name(),
                fit.converged(),
                fit.greatestRhat(),
                fit.leastEss(),
                fit.sweeps(),
                brief,
                fit.rates(),
                Dic.of(fit.posterior()),
                MarginalDic.of(fit.posterior(), seed, workers),
                loo.elpd(),
                loo.highK(),
                loo.visits().size(),
                checks);
    }
}
