package org.mindose.rank;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.mindose.diagnostics.MonteCarloEstimate;
import org.mindose.fit.Fit;
import org.mindose.sampler.KernelRate;

/**
 * The convergence diagnostics and the criteria of one fit, from which the ranking is made. The components' names are
 * stored.
 *
 * @param converged whether every variable converged, which is more than a run usually requires
 * @param brief whether the model was not a candidate for selection, and so has no marginal DIC
 * @param kernels the acceptance and divergence rates of the sampler's kernels
 * @param elpdLoo the expected log predictive density by {@link LeaveOneOut}
 * @param highK the number of visits whose Pareto k is too high
 * @param visits the number of visits that were left out in turn
 * @param predictiveP the posterior predictive p-value of each observation model, by name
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
        MarginalCriteria marginalDic,
        MonteCarloEstimate elpdLoo,
        int highK,
        int visits,
        SortedMap<String, Double> predictiveP) {

    public static FitScore of(Fit fit, EffortStoppingRule rule, LeaveOneOut loo, long seed) {
        SortedMap<String, Double> pValues = new TreeMap<>();
        PredictiveCheck.of(fit.posterior(), seed)
                .deviances()
                .forEach(scatter -> pValues.put(scatter.observationModel(), scatter.pValue()));
        return new FitScore(
                fit.posterior().model().name(),
                fit.converged(),
                fit.greatestRhat(),
                fit.leastEss(),
                fit.round().sweeps(),
                rule.isBrief(),
                fit.round().rates(),
                Dic.of(fit.posterior()),
                rule.criterion(fit.round()),
                loo.elpd(),
                loo.highK(),
                loo.visits().size(),
                pValues);
    }

    /** Returns the share of Hamiltonian trajectories that diverged, or NaN if the sampler has none. */
    public double diverged() {
        return kernels.isEmpty() ? Double.NaN : kernels.get(0).diverged();
    }
}
