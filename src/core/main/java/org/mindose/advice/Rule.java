package org.mindose.advice;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.mindose.cohort.Dose;
import org.mindose.forecast.FollowUp;
import org.mindose.forecast.Projection;

/**
 * Chooses a patient's one action. The dose goes a step up if the VAF is above the target and has risen, or if the step's gain is worth its
 * extra drug. It goes a step down if the patient's VAFs show a fall, and the goal stays {@link #SAFE} and loses at most
 * {@link #TOLERATED_LOSS}. Otherwise it stays.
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
    /** A step up must add this much to the probability of the goal, and {@link #PRICE} for each µg/week if that is more. */
    private static final double LEAST_GAIN = 0.1;

    /** A point for each µg a week. */
    private static final double PRICE = 0.01;

    private static final double TOLERATED_LOSS = 0.05;

    private static final double SAFE = 0.8;

    /** A VAF under the target is at stake from this probability of being above it in a year. Until then, a sample will warn in time. */
    private static final double AT_STAKE = 0.2;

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
        return candidates
                .up()
                .flatMap(up -> reasonToRaise(stay, up).map(reason -> change(up, reason)))
                .or(() -> candidates
                        .down()
                        .filter(down -> suffices(stay, down))
                        .map(down -> change(down, Reason.LESS_SUFFICES)))
                .orElseGet(() -> unchanged(Action.STAY, reasonToStay(stay)));
    }

    private Optional<Reason> reasonToRaise(Prospect stay, Dose up) {
        Prospect raised = forecast.apply(up);
        double worthwhile =
                Math.max(LEAST_GAIN, PRICE * (up.weekly() - candidates.present().weekly()));
        if ((!goal.keep() || stay.pAboveSoon() >= AT_STAKE) && raised.pGoal() - stay.pGoal() >= worthwhile) {
            return Optional.of(Reason.WORTH_MORE);
        }
        boolean helps = raised.falls() || candidates.present().weekly() < candidates.starting();
        return !goal.keep() && !stay.falls() && helps ? Optional.of(Reason.NOT_FALLING) : Optional.empty();
    }

    /** Until the target is reached, the dose stays at the product's starting dose or above. */
    private boolean suffices(Prospect stay, Dose down) {
        return supportsCut()
                && (goal.keep() || down.weekly() >= candidates.starting())
                && forecast.apply(down).pGoal() >= Math.max(SAFE, stay.pGoal() - TOLERATED_LOSS);
    }

    private Reason reasonToStay(Prospect stay) {
        if (!goal.keep() && !stay.falls()) {
            return Reason.NO_STEP_HELPS;
        }
        if (!goal.keep() && evidence.hasCreptUp()) {
            return Reason.CREEPING;
        }
        if (!goal.keep()) {
            return candidates.up().isPresent() ? Reason.LITTLE_GAIN : Reason.AT_LIMIT;
        }
        if (candidates.present().weekly() == 0) {
            return Reason.UNDER_TARGET_UNTREATED;
        }
        return supportsCut() ? Reason.LESS_IS_RISKY : hasUnresolvedRise() ? Reason.RISE_UNRESOLVED : Reason.NO_FALL;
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
