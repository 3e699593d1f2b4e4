package org.mindose.advice;

import java.util.Locale;

/** Why an action is advised. Scripts use the {@link #label}, so none is ever renamed. */
public enum Reason {
    NEVER_TREATED("The table shows no interferon so far, and whether to start it is a clinical decision."),
    NO_VAF("No VAF has been measured."),
    OLD_VAF("The newest VAF is over six months older than the latest dose, or than the day of this advice."),
    CHANGE_PRESCRIBED("The table prescribes a change of treatment, and no VAF has been measured under it."),
    CHANGE_UNMEASURED("No VAF has been measured twelve weeks or more into the present treatment."),
    ONE_VAF("One VAF cannot show a response."),
    ABOVE_LIMIT("The present dose is above the label or the ceiling that was given, so it needs a clinical decision."),
    RISEN("The last two VAFs have risen, and the newest is above the target."),
    RISEN_AT_LIMIT("The VAF has risen, but no higher dose is within a step and the limits. Review the treatment."),
    RISE_UNCONFIRMED("The newest VAF is higher than expected, and a second sample must confirm it."),
    UNRELIABLE("The forecast is not reliable enough to change a dose; the warnings say why."),
    DOING_WELL("The VAF has fallen or is under the target, and the forecast is not reliable enough to change a dose."),
    NOT_FALLING("The VAF is above the target, and is not expected to fall unless the dose goes up."),
    WORTH_MORE("The step up makes the goal clearly more likely."),
    CREEPING(
            "The last two VAFs are a little higher, which may be noise, and no step up is expected to be worth its drug. Review the treatment if they go on rising."),
    NO_STEP_HELPS(
            "The VAF is above the target, and no dose within a step and the limits is expected to lower it. Review the treatment."),
    AT_LIMIT("The VAF is above the target, and no higher dose is within a step and the limits."),
    LITTLE_GAIN("The VAF is expected to fall, and a step up would add too little to be worth the extra drug."),
    LESS_SUFFICES("The VAF has fallen, and the goal is about as likely with less interferon."),
    RISE_UNRESOLVED(
            "The VAF is under the target, but has risen or is higher than expected, so the dose should not go down."),
    NO_FALL(
            "The VAF is under the target, but two samples have yet to show a fall on this product without another drug."),
    LESS_IS_RISKY("The VAF is under the target, but less interferon would put that too much at risk."),
    UNDER_TARGET_UNTREATED(
            "The VAF is under the target without interferon, and a restart can wait for the next sample.");

    private final String sentence;

    Reason(String sentence) {
        this.sentence = sentence;
    }

    public String sentence() {
        return sentence;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
