package org.mindose.steps;

import java.util.function.Consumer;
import org.mindose.fit.Fit;
import org.mindose.fit.FitSettings;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.rank.RankingWarnings;

/** Tells the user how a fit is going, and what it would take to converge. Only this reads the clock, and no result does. */
final class FitWatcher implements Consumer<Fit> {
    private final Log log;
    private final FitSettings settings;
    private final boolean brief;
    private final long started = System.nanoTime();

    FitWatcher(Log log, FitSettings settings, boolean brief) {
        this.log = log;
        this.settings = settings;
        this.brief = brief;
    }

    @Override
    public void accept(Fit round) {
        boolean early = round.draws() < settings.draws();
        if (!early || (!brief && round.sweepsNeeded() > (double) settings.draws() * round.thin())) {
            log.progress("Model " + round.posterior().model().name() + " after " + round.sweeps() + " sweeps: "
                    + RankingWarnings.mixing(round.greatestRhat(), round.leastEss())
                    + (round.converged() ? "; converged." : "; not converged." + (brief ? "" : outlook(round))));
        }
    }

    private String outlook(Fit round) {
        double needed = Math.max(round.sweepsNeeded(), 2.0 * round.draws() * round.thin());
        if (!Double.isFinite(needed)) {
            return " A variable has not moved, so it may never converge.";
        }
        double minutes = (System.nanoTime() - started) / 60e9 * needed / round.sweeps();
        return " At this pace it needs a round of about " + Numbers.format(needed, 2) + " sweeps, or "
                + (minutes < 1 ? "under a minute" : Names.count(Math.round(minutes), "minute"))
                + (needed > settings.maxSweeps()
                        ? ", which is past --max-sweeps: it will probably not converge."
                        : ".");
    }
}
