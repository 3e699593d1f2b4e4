package org.mindose.fit;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.diagnostics.ConvergenceDiagnostics;
import org.mindose.diagnostics.PosteriorSummary;
import org.mindose.numerics.Workers;

/**
 * The result of fitting one model.
 *
 * @param round the draws at the last convergence check
 * @param summaries the summary of each of the {@link FitVariables}, in their order
 */
public record Fit(SamplingRound round, List<PosteriorSummary> summaries) {
    /** Summarises the draws of a round. */
    public static Fit of(SamplingRound round, Workers workers) {
        return new Fit(round, round.posterior().summarise(workers));
    }

    public Posterior posterior() {
        return round.posterior();
    }

    /**
     * Says whether there are enough chains, and every variable meets the limits of {@link ConvergenceDiagnostics}. A default run
     * asks less of most fits; see {@link AnswerDraws}.
     */
    public boolean converged() {
        return posterior().chains().length >= FitSettings.CHAINS
                && diagnostics().allMatch(ConvergenceDiagnostics::passes);
    }

    /** Returns the greatest R-hat, or NaN if a variable never moved. */
    public double greatestRhat() {
        return diagnostics().mapToDouble(ConvergenceDiagnostics::rhat).max().orElseThrow();
    }

    /** Returns the least bulk or tail ESS, or NaN if a variable never moved. */
    public double leastEss() {
        return diagnostics()
                .mapToDouble(c -> Math.min(c.essBulk(), c.essTail()))
                .min()
                .orElseThrow();
    }

    /** Returns how far the worst variable is from the limits of {@link ConvergenceDiagnostics}. */
    public StoppingRule.Shortfall shortfall() {
        return diagnostics()
                .map(StoppingRule.Shortfall::of)
                .reduce(StoppingRule.Shortfall.NONE, StoppingRule.Shortfall::worst);
    }

    private Stream<ConvergenceDiagnostics> diagnostics() {
        return IntStream.range(0, summaries.size())
                .filter(v -> !isEtaOfAbsentClone(v))
                .mapToObj(v -> summaries.get(v).convergence());
    }

    /**
     * Says whether a variable is the η of a clone that is absent in every draw. It is constant because the chains
     * agree, not because they are stuck, so it is left out of the diagnostics.
     */
    private boolean isEtaOfAbsentClone(int v) {
        return summaries.get(v).mean() == 0 && posterior().variables().isEtaOfInferredClone(v);
    }
}
