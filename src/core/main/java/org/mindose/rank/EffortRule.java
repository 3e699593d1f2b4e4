package org.mindose.rank;

import org.jspecify.annotations.Nullable;
import org.mindose.fit.AnswerDraws;
import org.mindose.fit.Fit;
import org.mindose.fit.Posterior;
import org.mindose.fit.Round;
import org.mindose.fit.StoppingRule;
import org.mindose.numerics.Workers;
import org.mindose.screen.Effort;

/** The stopping rule of an {@link Effort}. It keeps the last criterion that it computed, so it is for one fit. */
public final class EffortRule implements StoppingRule {
    /** The first check of a model that shares the average with others of like weight, and of one whose every variable must converge. */
    private static final double EARLY_LOOK = 0.1;

    private static final double MECHANISM_LOOK = 0.3;

    /** A candidate's criterion holds a run up for no more than this many sweeps. */
    private static final int CRITERION_SWEEPS = 500;

    /** Longer chains cannot remove the error of the integrals, so nothing under this multiple of it is asked for. */
    private static final double BEYOND_INTEGRAL = 1.5;

    private final Effort effort;
    private final long seed;
    private final Workers workers;

    private @Nullable Round judged;
    private @Nullable MarginalDic criterion;

    public EffortRule(Effort effort, long seed, Workers workers) {
        this.effort = effort;
        this.seed = seed;
        this.workers = workers;
    }

    @Override
    public double firstCheck() {
        return switch (effort.demand()) {
            case FULL -> 1;
            case MECHANISM -> MECHANISM_LOOK;
            case ANSWER, CRITERION -> Math.max(effort.weight() / 4, Math.min(EARLY_LOOK, effort.weight()));
        };
    }

    /** A light model whose chains keep to different modes must not hold up a run. If that mars an answer, the answer is marked. */
    @Override
    public double patience() {
        return effort.converges() ? 1 : Math.min(1, 2 * effort.weight());
    }

    @Override
    public Shortfall judge(Round round) {
        Posterior posterior = round.posterior();
        Shortfall shortfall = effort.converges() ? Fit.of(round, workers).shortfall() : Shortfall.NONE;
        if (effort.weight() > 0) {
            shortfall =
                    workers
                            .map(
                                    posterior.cohort().size(),
                                    i -> AnswerDraws.of(posterior, i).shortfall(effort.weight()))
                            .stream()
                            .reduce(shortfall, Shortfall::and);
            shortfall = posterior.summariseEffects().map(Shortfall::of).reduce(shortfall, Shortfall::and);
        }

        if (shortfall.isMet() && effort.converges() && round.length() < CRITERION_SWEEPS) {
            MarginalDic dic = criterion(round);
            double enough =
                    Math.max(MarginalDic.mostError(posterior.cohort().size()), BEYOND_INTEGRAL * dic.integralError());
            return new Shortfall(Math.pow(dic.criterion().mcse() / enough, 2), shortfall.rhat(), shortfall.ess());
        }
        return shortfall;
    }

    /** Says whether the model is no candidate for selection. */
    boolean isBrief() {
        return !effort.isCandidate();
    }

    /** Returns the marginal DIC, which only a candidate has. */
    @SuppressWarnings("ReferenceEquality")
    MarginalDic criterion(Round round) {
        if (criterion == null || judged != round) {
            judged = round;
            criterion = isBrief()
                    ? MarginalDic.UNDEFINED
                    : MarginalDic.of(round.posterior(), effort.converges(), seed, workers);
        }
        return criterion;
    }
}
