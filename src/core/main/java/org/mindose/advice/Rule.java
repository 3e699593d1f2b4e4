package org.mindose.advice;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.mindose.cohort.Dose;
import org.mindose.forecast.FollowUp;
import org.mindose.forecast.Projection;

/**
 * Chooses a patient's one action. The dose goes a step up if the VAF is above the target and has risen or is not expected to fall, or if the
 * step adds {@link #WORTHWHILE_GAIN} to the probability of a goal that is at stake. It goes a step down if the VAF has fallen under the
 * target, and the goal stays {@link #SAFE} and loses at most {@link #TOLERATED_LOSS}. Otherwise it stays.
 *
 * @param reliable whether no grave warning concerns the patient's forecast
 * @param forecast of each candidate
 */
record Rule(
        Evidence evidence,
        FollowUp followUp,
        Projection.Goal goal,
        Candidates candidates,
        boolean reliable,
        Function<Dose, Prospect> forecast) {
    static final double WORTHWHILE_GAIN = 0.1;

    static final double TOLERATED_LOSS = 0.05;

    static final double SAFE = 0.8;

    /** A VAF under the target is at stake from this probability of being above it in a year. Until then, a sample will warn in time. */
    static final double AT_STAKE = 0.2;

    /** A surprising VAF is measured again within this many days. */
    private static final double REPEAT = 28;

    Advice advice() {
        return withoutEvidence().or(this::fromMeasurements).orElseGet(this::fromForecasts);
    }

    /** Says whether the patient's measurements would support any cut, now or as part of a plan. */
    boolean supportsCut() {
        return withoutEvidence().isEmpty() && reliable && !hasUnresolvedRise() && evidence.hasFallen();
    }

    private Optional<Advice> withoutEvidence() {
        if (!evidence.wasTreated()) {
            return Optional.of(unchanged(Action.NONE, Reason.NEVER_TREATED));
        }
        if (evidence.vafs().isEmpty()) {
            return measure(Reason.NO_VAF, evidence.today());
        }
        if (evidence.isOld()) {
            return measure(Reason.OLD_VAF, evidence.latestDay());
        }
        OptionalDouble prescribed = evidence.prescribedChange();
        double judged = prescribed.orElse(evidence.lastChange()) + Projection.SOONEST_SAMPLE;
        if (evidence.newest().day() < judged) {
            return isSurprise()
                    ? repeat()
                    : measure(prescribed.isPresent() ? Reason.CHANGE_PRESCRIBED : Reason.CHANGE_UNMEASURED, judged);
        }
        return evidence.vafs().size() == 1
                ? measure(Reason.ONE_VAF, evidence.newest().day() + Projection.SOONEST_SAMPLE)
                : Optional.empty();
    }

    /** Two VAFs that have risen need no model, which may well take them for noise or for an outlying patient. */
    private Optional<Advice> fromMeasurements() {
        if (!candidates.withinLimits()) {
            return Optional.of(unchanged(Action.NONE, Reason.ABOVE_LIMIT));
        }
        if (!goal.keep() && (evidence.hasRisen() || (followUp.isConfirmed() && evidence.hasCreptUp()))) {
            return Optional.of(candidates
                    .up()
                    .map(dose -> change(dose, Reason.RISEN))
                    .orElseGet(() -> unchanged(Action.STAY, Reason.RISEN_AT_LIMIT)));
        }
        if (isSurprise()) {
            return repeat();
        }
        if (reliable) {
            return Optional.empty();
        }
        boolean doingWell = !hasUnresolvedRise()
                && (goal.keep() || (evidence.hasFallen() && candidates.present().weekly() > 0));
        return Optional.of(
                doingWell ? unchanged(Action.STAY, Reason.DOING_WELL) : unchanged(Action.NONE, Reason.UNRELIABLE));
    }

    private Advice fromForecasts() {
        Prospect stay = forecast.apply(candidates.present());
        if (candidates.up().isPresent()) {
            Dose up = candidates.up().get();
            if ((!goal.keep() || stay.pAboveSoon() >= AT_STAKE)
                    && forecast.apply(up).pGoal() - stay.pGoal() >= WORTHWHILE_GAIN) {
                return change(up, Reason.WORTH_MORE);
            }
            if (!goal.keep() && !stay.falls()) {
                return change(up, Reason.NOT_FALLING);
            }
        }
        if (!goal.keep()) {
            Reason atLimit = stay.falls() ? Reason.AT_LIMIT : Reason.RISEN_AT_LIMIT;
            return unchanged(Action.STAY, candidates.up().isPresent() ? Reason.LITTLE_GAIN : atLimit);
        }
        if (candidates.present().weekly() == 0) {
            return unchanged(Action.STAY, Reason.UNDER_TARGET_UNTREATED);
        }
        if (!supportsCut()) {
            return unchanged(Action.STAY, hasUnresolvedRise() ? Reason.RISE_UNRESOLVED : Reason.NO_FALL);
        }
        return candidates
                .down()
                .filter(down -> forecast.apply(down).pGoal() >= Math.max(SAFE, stay.pGoal() - TOLERATED_LOSS))
                .map(down -> change(down, Reason.LESS_SUFFICES))
                .orElseGet(() -> unchanged(Action.STAY, Reason.LESS_IS_RISKY));
    }

    private boolean isSurprise() {
        return followUp.alert() == FollowUp.Alert.RISING && !followUp.isConfirmed();
    }

    private boolean hasUnresolvedRise() {
        return followUp.alert() == FollowUp.Alert.RISING || evidence.isAboveRecentLow() || evidence.hasRisen();
    }

    private Optional<Advice> repeat() {
        return measure(Reason.RISE_UNCONFIRMED, evidence.newest().day() + REPEAT);
    }

    private Optional<Advice> measure(Reason reason, double day) {
        return Optional.of(advice(Action.MEASURE, reason, candidates.present(), day));
    }

    private Advice unchanged(Action action, Reason reason) {
        return advice(
                action,
                reason,
                candidates.present(),
                forecast.apply(candidates.present()).nextSample());
    }

    private Advice change(Dose dose, Reason reason) {
        double present = candidates.present().weekly();
        Action up = present == 0 ? Action.RESTART : Action.RAISE;
        Action down = dose.weekly() == 0 ? Action.PAUSE : Action.LOWER;
        return advice(
                dose.weekly() > present ? up : down,
                reason,
                dose,
                forecast.apply(dose).nextSample());
    }

    private Advice advice(Action action, Reason reason, Dose dose, double nextSample) {
        return new Advice(
                action,
                reason,
                candidates.present(),
                dose,
                forecast.apply(dose).pGoal(),
                forecast.apply(candidates.present()).pGoal(),
                Math.max(evidence.today(), nextSample));
    }
}
