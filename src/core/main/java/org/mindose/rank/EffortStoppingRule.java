package org.mindose.rank;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mindose.fit.AnswerDraws;
import org.mindose.fit.Fit;
import org.mindose.fit.Posterior;
import org.mindose.fit.SamplingRound;
import org.mindose.fit.StoppingRule;
import org.mindose.numerics.Workers;
import org.mindose.screen.Effort;

/**
 * Decides when a fit has met its {@link Effort}. Each patient's answer and any covariate's effect must be as precise as
 * the model's weight requires; see {@link AnswerDraws}. If the effort asks for convergence, every variable must also
 * converge, and the marginal DIC must be precise.
 *
 * <p>An instance caches the last marginal DIC that it computed, so it serves one fit only.
 */
public final class EffortStoppingRule implements StoppingRule {
    /** The share of the full number of draws at which a model of moderate weight is first checked for convergence. */
    private static final double EARLY_FIRST_CHECK = 0.1;

    /** The share at which a model is first checked if every variable must converge. */
    private static final double MECHANISM_FIRST_CHECK = 0.3;

    /** An imprecise marginal DIC prolongs a fit only up to this many sweeps. */
    private static final int MAX_SWEEPS_FOR_CRITERION = 500;

    /**
     * The marginal DIC's target error is at least this multiple of its importance sampling error, which longer chains
     * cannot reduce.
     */
    private static final double INTEGRAL_ERROR_FACTOR = 1.5;

    private final Effort effort;
    private final long seed;
    private final Workers workers;

    private @Nullable SamplingRound criterionRound;
    private @Nullable MarginalCriteria criterion;

    public EffortStoppingRule(Effort effort, long seed, Workers workers) {
        this.effort = effort;
        this.seed = seed;
        this.workers = workers;
    }

    @Override
    public double firstCheckShare() {
        return switch (effort.demand()) {
            case FULL -> 1;
            case MECHANISM -> MECHANISM_FIRST_CHECK;
            case ANSWER, CRITERION -> Math.max(effort.weight() / 4, Math.min(EARLY_FIRST_CHECK, effort.weight()));
        };
    }

    /**
     * Lets a model of weight w give up at 2w of the cap on sweeps, so that a light model whose chains stay in different
     * modes does not delay the run. Any answer that this leaves imprecise is marked as not converged.
     */
    @Override
    public double maxSweepShare() {
        return effort.requiresConvergence() ? 1 : Math.min(1, 2 * effort.weight());
    }

    @Override
    public Shortfall check(SamplingRound round) {
        Posterior posterior = round.posterior();
        Shortfall shortfall =
                effort.requiresConvergence() ? Fit.of(round, workers).shortfall() : Shortfall.NONE;
        if (effort.weight() > 0) {
            List<Shortfall> ofPatients = workers.map(
                    posterior.cohort().size(), i -> AnswerDraws.of(posterior, i).shortfall(effort.weight()));
            for (Shortfall ofPatient : ofPatients) {
                shortfall = shortfall.worst(ofPatient);
            }
            for (Shortfall ofEffect :
                    posterior.effectConvergence().map(Shortfall::of).toList()) {
                shortfall = shortfall.worst(ofEffect);
            }
        }

        if (shortfall.isMet() && effort.requiresConvergence() && round.length() < MAX_SWEEPS_FOR_CRITERION) {
            MarginalCriteria dic = criterion(round);
            double targetError = Math.max(
                    MarginalCriteria.maxError(posterior.cohort().size()), INTEGRAL_ERROR_FACTOR * dic.integralError());
            return new Shortfall(Math.pow(dic.criterion().mcse() / targetError, 2), shortfall.rhat(), shortfall.ess());
        }
        return shortfall;
    }

    /** Says whether the fit is brief, because the model is not a candidate for selection. */
    boolean isBrief() {
        return !effort.isCandidate();
    }

    /** Returns the marginal DIC of a round, which is undefined unless the model is a candidate for selection. */
    @SuppressWarnings("ReferenceEquality")
    MarginalCriteria criterion(SamplingRound round) {
        if (criterion == null || criterionRound != round) {
            criterionRound = round;
            criterion = isBrief()
                    ? MarginalCriteria.UNDEFINED
                    : MarginalCriteria.of(round.posterior(), effort.requiresConvergence(), seed, workers);
        }
        return criterion;
    }
}
