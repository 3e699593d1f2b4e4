package org.mindose.rank;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.mindose.diagnostics.Estimate;
import org.mindose.fit.Fit;
import org.mindose.sampler.KernelRate;

/**
 * What the ranking needs to know of a fit.
 *
 * @param converged whether every variable did, which is more than a run asks
 * @param brief whether it was no candidate for selection, and so has no marginal DIC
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

    public static FitScore of(Fit fit, EffortRule goal, LeaveOneOut loo, long seed) {
        SortedMap<String, Double> checks = new TreeMap<>();
        PredictiveCheck.of(fit.posterior(), seed)
                .scatter()
                .forEach(scatter -> checks.put(scatter.observationModel(), scatter.pValue()));
        return new FitScore(
                fit.posterior().model().name(),
                fit.converged(),
                fit.greatestRhat(),
                fit.leastEss(),
                fit.round().sweeps(),
                goal.isBrief(),
                fit.round().rates(),
                Dic.of(fit.posterior()),
                goal.criterion(fit.round()),
                loo.elpd(),
                loo.highK(),
                loo.visits().size(),
                checks);
    }

    /** Returns the share of trajectories that diverged; NaN if the sampler has none. */
    public double diverged() {
        return kernels.isEmpty() ? Double.NaN : kernels.get(0).diverged();
    }
}
