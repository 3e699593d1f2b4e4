package org.mindose.advice;

import java.util.Locale;

/**
 * The reason for an action, with a sentence for the haematologist. Users' scripts read the {@link #label}, so the
 * constants must never be renamed.
 */
public enum Reason {
    NEVER_TREATED("No interferon has been recorded so far. Whether to start it is a clinical decision."),
    NO_VAF("No VAF has been measured yet."),
    OLD_VAF("The latest VAF was measured more than six months before this advice, or before the last recorded dose."),
    CHANGE_PRESCRIBED(
            "A change of treatment has already been prescribed, and the response to it has not been measured yet."),
    CHANGE_UNMEASURED(
            "It is too early to assess the response: no VAF has been measured after at least twelve weeks on the current treatment."),
    ONE_VAF("Only one VAF has been measured, so the response cannot be assessed yet."),
    ABOVE_LIMIT(
            "The current dose is above the product's maximum dose or the ceiling that was set, so it needs clinical review."),
    RISEN("The VAF has risen in the last two samples and is above the target."),
    RISEN_AT_LIMIT(
            "The VAF has risen, but the dose cannot be increased by one step within the dose limits. Review the treatment."),
    RISE_UNCONFIRMED("The latest VAF is higher than expected. Confirm it with a repeat sample."),
    UNRELIABLE("The forecast is not reliable enough to support a dose change; see the warnings."),
    DOING_WELL(
            "The VAF has fallen or is below the target, and the forecast is not reliable enough to support a dose change."),
    NOT_FALLING("The VAF is above the target and is not expected to fall without a higher dose."),
    WORTH_MORE("The higher dose makes the treatment goal clearly more likely."),
    CREEPING(
            "The last two VAFs are higher, but not yet by enough to rule out assay variation, and the expected benefit does not justify a higher dose. Review the treatment if the VAF keeps rising."),
    NO_STEP_HELPS(
            "The VAF is above the target and is not expected to fall on this dose. One step up is either above the dose limit or not expected to help. Review the treatment."),
    AT_LIMIT("The VAF is above the target, but the dose cannot be increased by one step within the dose limits."),
    LITTLE_GAIN(
            "The VAF is expected to fall on the current dose, and a higher dose would add too little benefit to justify it."),
    LESS_SUFFICES("The VAF has fallen, and the treatment goal is about as likely with less interferon."),
    RISE_UNRESOLVED(
            "The VAF is below the target, but it has risen or is higher than expected, so the dose should not be reduced."),
    NO_FALL(
            "The VAF is below the target, but a dose reduction first needs two samples that confirm a fall on this interferon alone."),
    LESS_IS_RISKY(
            "The VAF is below the target, but the risk of losing the response would be too high with less interferon."),
    UNDER_TARGET_UNTREATED(
            "The VAF is below the target off interferon, so a decision to restart can wait until the next sample.");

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
