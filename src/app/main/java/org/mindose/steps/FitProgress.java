package org.mindose.steps;

import java.util.function.BiConsumer;
import org.mindose.fit.FitSettings;
import org.mindose.fit.SamplingRound;
import org.mindose.fit.StoppingRule;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.rank.RankingWarnings;

/**
 * Logs each convergence check of a fit, with an estimate of the work that remains. It reads the clock only for that
 * estimate, so no result depends on time.
 */
final class FitProgress implements BiConsumer<SamplingRound, StoppingRule.Shortfall> {
    private static final double NANOS_PER_MINUTE = 60e9;

    private final Log log;
    private final FitSettings settings;
    private final long started = System.nanoTime();

    FitProgress(Log log, FitSettings settings) {
        this.log = log;
        this.settings = settings;
    }

    @Override
    public void accept(SamplingRound round, StoppingRule.Shortfall shortfall) {
        String diagnostics = Double.isFinite(shortfall.ess())
                ? " (" + RankingWarnings.mixing(shortfall.rhat(), shortfall.ess()) + ")"
                : "";
        String status = "Model " + round.posterior().model().name() + " after " + round.sweeps()
                + " sweeps: " + (shortfall.isMet() ? "" : "not yet ") + "precise enough for its part in the result"
                + diagnostics + ".";
        log.progress(shortfall.isMet() ? status : status + " " + remainingWork(round, shortfall.factor()));
    }

    /** Estimates the sweeps and time still needed, if the round must become {@code factor} times as long. */
    private String remainingWork(SamplingRound round, double factor) {
        double moreSweeps = factor * round.length() - round.length();
        if (!Double.isFinite(moreSweeps)) {
            return "It may never be reached, because the draws of one variable are constant.";
        }
        double minutes = (System.nanoTime() - started) / NANOS_PER_MINUTE * moreSweeps / round.sweeps();
        String time = minutes < 1 ? "under a minute" : Names.count(Math.round(minutes), "minute");
        boolean exceedsLimit = round.sweeps() + moreSweeps > settings.maxSweeps();
        return "The fit may need " + Numbers.format(moreSweeps, 2) + " more sweeps (" + time + ")"
                + (exceedsLimit ? ", which would exceed --max-sweeps." : ".");
    }
}
