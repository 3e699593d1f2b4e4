package org.mindose.fit;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.diagnostics.Convergence;
import org.mindose.diagnostics.Summary;
import org.mindose.numerics.Workers;

/**
 * A fit's last round.
 *
 * @param summaries of every sampled variable and the deviance
 */
public record Fit(Round round, List<Summary> summaries) {
    public static Fit of(Round round, Workers workers) {
        return new Fit(round, round.posterior().summarise(workers));
    }

    public Posterior posterior() {
        return round.posterior();
    }

    /** Says whether every variable meets the rule of {@link Convergence}. A run asks less; see {@link AnswerDraws}. */
    public boolean converged() {
        return posterior().chains().length >= FitSettings.CHAINS && judged().allMatch(Convergence::passes);
    }

    /** Returns the greatest R-hat; NaN if a variable never moved. */
    public double greatestRhat() {
        return judged().mapToDouble(Convergence::rhat).max().orElseThrow();
    }

    /** Returns the least of the bulk and tail ESS; NaN if a variable never moved. */
    public double leastEss() {
        return judged().mapToDouble(c -> Math.min(c.essBulk(), c.essTail()))
                .min()
                .orElseThrow();
    }

    /** Returns how far it is from having {@link #converged}. */
    public StoppingRule.Shortfall shortfall() {
        return judged().map(StoppingRule.Shortfall::of)
                .reduce(StoppingRule.Shortfall.NONE, StoppingRule.Shortfall::and);
    }

    private Stream<Convergence> judged() {
        return IntStream.range(0, summaries.size())
                .filter(v -> !neverPresent(v))
                .mapToObj(v -> summaries.get(v).convergence());
    }

    /** The η of a clone that no draw of any chain has is constant because the chains agree, not because they stuck. */
    private boolean neverPresent(int v) {
        return summaries.get(v).mean() == 0 && posterior().variables().mayBeAbsent(v);
    }
}
