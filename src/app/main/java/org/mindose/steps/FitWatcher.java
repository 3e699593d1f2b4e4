package org.mindose.steps;

import java.util.function.BiConsumer;
import org.mindose.fit.FitSettings;
import org.mindose.fit.Round;
import org.mindose.fit.StoppingRule;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.rank.RankingWarnings;

/** Tells the user how a fit is going, and what it would take to end. Only this reads the clock, and no result does. */
final class FitWatcher implements BiConsumer<Round, StoppingRule.Shortfall> {
    private final Log log;
    private final FitSettings settings;
    private final long started = System.nanoTime();

    FitWatcher(Log log, FitSettings settings) {
        this.log = log;
        this.settings = settings;
    }

    @Override
    public void accept(Round round, StoppingRule.Shortfall shortfall) {
        log.progress("Model " + round.posterior().model().name() + " after " + round.sweeps() + " sweeps: "
                + (Double.isFinite(shortfall.ess())
                        ? RankingWarnings.mixing(shortfall.rhat(), shortfall.ess()) + "; "
                        : "")
                + (shortfall.isMet()
                        ? "precise enough."
                        : "not yet precise enough." + outlook(round, shortfall.factor())));
    }

    private String outlook(Round round, double factor) {
        double needed = factor * round.length();
        if (!Double.isFinite(needed)) {
            return " A variable has not moved, so it may never be.";
        }
        double minutes = (System.nanoTime() - started) / 60e9 * (needed - round.length()) / round.sweeps();
        return " At this pace it needs up to " + Numbers.format(needed - round.length(), 2) + " sweeps or "
                + (minutes < 1 ? "under a minute" : Names.count(Math.round(minutes), "minute")) + " more"
                + (round.sweeps() + needed - round.length() > settings.maxSweeps()
                        ? ", which is past --max-sweeps."
                        : ".");
    }
}
