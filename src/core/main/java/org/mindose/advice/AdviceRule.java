package org.mindose.advice;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.mindose.cohort.Dose;
import org.mindose.forecast.FollowUp;
import org.mindose.forecast.Projection;

/**
 * The decision rule that chooses one action for a patient. It applies three stages, and the first that gives advice
 * decides: {@link #fromMissingData}, {@link #fromMeasurements} and {@link #fromForecasts}.
 *
 * <p>The dose goes one step up if the VAF is above the target and rising, or if the step makes the goal enough more
 * likely. It goes one step down if the measured VAFs have fallen and the goal stays about as likely, and
 * at least {@link #MIN_GOAL_PROBABILITY}. Otherwise it stays. The thresholds are judgements, and were not estimated from data.
 *
 * @param reliable whether no grave warning concerns the patient's forecast
 * @param forecast gives the forecast under each candidate dose
 */
public record AdviceRule(
        PatientHistory history,
        FollowUp followUp,
        Projection.Goal goal,
        CandidateDoses candidates,
        boolean reliable,
        Function<Dose, ForecastSummary> forecast) {
    /** A step up must add at least this much to the probability of the goal. */
    private static final double MIN_GAIN = 0.1;

    /** A step up must also add at least this much probability for each extra µg/week. */
    private static final double MIN_GAIN_PER_MICROGRAM = 0.01;

    /** A step down may lower the probability of the goal by at most this much. */
    public static final double TOLERATED_LOSS = 0.05;

    /** The probability of the goal must be at least this after a step down. */
    public static final double MIN_GOAL_PROBABILITY = 0.8;

    /**
     * While the VAF is under the target, the dose goes up only if the VAF has at least this probability of being above
     * it in a year. At a lower risk, the next sample will give warning in time.
     */
    private static final double MIN_RISK_TO_RAISE = 0.2;

    /** A VAF that is higher than expected is measured again within this many days. */
    private static final double REPEAT_DAYS = 28;

    Advice advice() {
        return fromMissingData().or(this::fromMeasurements).orElseGet(this::fromForecasts);
    }

    /** Returns whether the patient's measurements support a lower dose, now or later in a plan. */
    boolean supportsReduction() {
        boolean hasEnoughData = fromMissingData().isEmpty();
        return hasEnoughData && reliable && !hasUnresolvedRise() && history.hasFallen();
    }

    /** Returns the advice for a patient who was never treated, or whose VAFs are too few, too old or too early. */
    private Optional<Advice> fromMissingData() {
        if (!history.wasTreated()) {
            return Optional.of(unchanged(Action.NONE, Reason.NEVER_TREATED));
        }
        if (history.vafs().isEmpty()) {
            return measure(Reason.NO_VAF, history.today());
        }
        if (history.isNewestVafOld()) {
            return measure(Reason.OLD_VAF, history.latestDay());
        }
        OptionalDouble prescribed = history.prescribedChange();
        double firstAssessableDay = prescribed.orElse(history.lastChange()) + Projection.MIN_DAYS_TO_SAMPLE;
        if (history.newest().day() < firstAssessableDay) {
            if (hasUnconfirmedRise()) {
                return repeatSample();
            }
            Reason reason = prescribed.isPresent() ? Reason.CHANGE_PRESCRIBED : Reason.CHANGE_UNMEASURED;
            return measure(reason, firstAssessableDay);
        }
        if (history.vafs().size() == 1) {
            return measure(Reason.ONE_VAF, history.newest().day() + Projection.MIN_DAYS_TO_SAMPLE);
        }
        return Optional.empty();
    }

    /**
     * Returns the advice that does not depend on the forecasts: for a dose above the limits, a measured rise, or an
     * unreliable forecast. Two risen VAFs are acted on directly, because a model may take them for noise or the patient
     * for an outlier.
     */
    private Optional<Advice> fromMeasurements() {
        if (!candidates.withinLimits()) {
            return Optional.of(unchanged(Action.NONE, Reason.ABOVE_LIMIT));
        }
        if (!goal.alreadyUnderTarget()
                && (history.hasRisen() || (followUp.isConfirmed() && history.hasRisenSlightly()))) {
            return Optional.of(candidates
                    .up()
                    .map(dose -> change(dose, Reason.RISEN))
                    .orElseGet(() -> unchanged(Action.STAY, Reason.RISEN_AT_LIMIT)));
        }
        if (hasUnconfirmedRise()) {
            return repeatSample();
        }
        if (reliable) {
            return Optional.empty();
        }
        boolean doingWell = !hasUnresolvedRise()
                && (goal.alreadyUnderTarget()
                        || (history.hasFallen() && candidates.present().weekly() > 0));
        return Optional.of(
                doingWell ? unchanged(Action.STAY, Reason.DOING_WELL) : unchanged(Action.NONE, Reason.UNRELIABLE));
    }

    private Advice fromForecasts() {
        ForecastSummary stay = forecast.apply(candidates.present());
        Optional<Dose> up = candidates.up();
        if (up.isPresent()) {
            Optional<Reason> reason = reasonToRaise(stay, up.get());
            if (reason.isPresent()) {
                return change(up.get(), reason.get());
            }
        }
        Optional<Dose> down = candidates.down();
        if (down.isPresent() && canReduce(stay, down.get())) {
            return change(down.get(), Reason.LESS_SUFFICES);
        }
        return unchanged(Action.STAY, reasonToStay(stay));
    }

    /**
     * Returns the reason for a step up, if there is one. Either the step adds enough to the probability of the goal, or
     * a VAF above the target is not expected to fall. In the second case the step must make it fall, unless the present
     * dose is below the product's starting dose.
     */
    private Optional<Reason> reasonToRaise(ForecastSummary stay, Dose up) {
        ForecastSummary raised = forecast.apply(up);
        double requiredGain = Math.max(
                MIN_GAIN,
                MIN_GAIN_PER_MICROGRAM * (up.weekly() - candidates.present().weekly()));
        if ((!goal.alreadyUnderTarget() || stay.pAboveInOneYear() >= MIN_RISK_TO_RAISE)
                && raised.pGoal() - stay.pGoal() >= requiredGain) {
            return Optional.of(Reason.WORTH_MORE);
        }
        boolean helps = raised.falls() || candidates.present().weekly() < candidates.startingDose();
        return !goal.alreadyUnderTarget() && !stay.falls() && helps
                ? Optional.of(Reason.NOT_FALLING)
                : Optional.empty();
    }

    /**
     * Returns whether a step down is advised. Above the target, the dose never goes below the product's starting dose.
     */
    private boolean canReduce(ForecastSummary stay, Dose down) {
        return supportsReduction()
                && (goal.alreadyUnderTarget() || down.weekly() >= candidates.startingDose())
                && forecast.apply(down).pGoal() >= Math.max(MIN_GOAL_PROBABILITY, stay.pGoal() - TOLERATED_LOSS);
    }

    private Reason reasonToStay(ForecastSummary stay) {
        if (!goal.alreadyUnderTarget() && !stay.falls()) {
            return Reason.NO_STEP_HELPS;
        }
        if (!goal.alreadyUnderTarget() && history.hasRisenSlightly()) {
            return Reason.CREEPING;
        }
        if (!goal.alreadyUnderTarget()) {
            return candidates.up().isPresent() ? Reason.LITTLE_GAIN : Reason.AT_LIMIT;
        }
        if (candidates.present().weekly() == 0) {
            return Reason.UNDER_TARGET_UNTREATED;
        }
        if (supportsReduction()) {
            return Reason.LESS_IS_RISKY;
        }
        return hasUnresolvedRise() ? Reason.RISE_UNRESOLVED : Reason.NO_FALL;
    }

    private boolean hasUnconfirmedRise() {
        return followUp.alert() == FollowUp.Alert.RISING && !followUp.isConfirmed();
    }

    private boolean hasUnresolvedRise() {
        return followUp.alert() == FollowUp.Alert.RISING || history.isAboveRecentLow() || history.hasRisen();
    }

    private Optional<Advice> repeatSample() {
        return measure(Reason.RISE_UNCONFIRMED, history.newest().day() + REPEAT_DAYS);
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
                Math.max(history.today(), nextSample));
    }
}
