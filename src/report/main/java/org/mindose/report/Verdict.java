package org.mindose.report;

import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.dose.DoseResult;
import org.mindose.notice.Numbers;

/**
 * What the model average says of a patient's present dose.
 *
 * @param now the last dose in their table
 * @param pEnough the probability that no clone grows at that dose
 * @param enough the least whole dose at which that probability is 97.5%, or infinity
 * @param last that dose with its product and schedule
 */
record Verdict(Kind kind, double now, double pEnough, double enough, Dose last) {
    private static final double SURE = 0.975;
    /** A dose is not worth cutting by less than a fifth. */
    private static final double WORTH_CUTTING = 0.8;

    /** Under this probability a dose is probably too low. Near a half, the data only fail to tell. */
    private static final double UNLIKELY = 0.25;

    /** The verdicts, in the order of the report. */
    enum Kind {
        CUT(Tone.GOOD, "Could be cut"),
        RECHECK(Tone.CAUTION, "Measure again before a cut"),
        KEEP(Tone.PLAIN, "Enough, no room to cut"),
        UNSURE(Tone.CAUTION, "Not surely enough"),
        LOW(Tone.ALERT, "Probably too low"),
        GROWING(Tone.ALERT, "Not on treatment; a clone probably grows"),
        OFF(Tone.PLAIN, "Not on treatment"),
        NONE(Tone.ALERT, "No verdict");

        private final Tone tone;
        private final String title;

        Kind(Tone tone, String title) {
            this.tone = tone;
            this.title = title;
        }

        Tone tone() {
            return tone;
        }

        String title() {
            return title;
        }
    }

    static Verdict of(Patient patient, DoseResult averaged, double pEnough, double maxDose, Tone trust) {
        double now = patient.presentDose();
        double enough = Math.ceil(averaged.dose975());

        // Where a higher dose can fail, rounding up may leave the doses that work.
        boolean cuttable = enough <= WORTH_CUTTING * now
                && (averaged.pNotMonotone() == 0 || remission(averaged, enough / maxDose) >= SURE);
        // A sure minimal dose of 0 comes from models without a threshold, and is no reason to stop.
        return new Verdict(
                trust == Tone.ALERT || enough == 0 ? Kind.NONE : kind(now, pEnough, cuttable),
                now,
                pEnough,
                enough,
                patient.lastDose());
    }

    /** Returns the verdict after a rising alert. The models may take the rise for noise, so it advises no cut. */
    Verdict afterARise() {
        return kind == Kind.CUT ? new Verdict(Kind.RECHECK, now, pEnough, enough, last) : this;
    }

    private static double remission(DoseResult result, double shareOfMaxDose) {
        double[] curve = result.remission();
        // The curve ends at the maximal dose, and a higher one counts as that.
        double place = Math.min(1, shareOfMaxDose) * (curve.length - 1);
        int below = Math.min((int) place, curve.length - 2);
        return curve[below] + (place - below) * (curve[below + 1] - curve[below]);
    }

    private static Kind kind(double now, double pEnough, boolean cuttable) {
        if (now == 0) {
            return pEnough < UNLIKELY ? Kind.GROWING : Kind.OFF;
        }
        if (pEnough < SURE) {
            return pEnough < UNLIKELY ? Kind.LOW : Kind.UNSURE;
        }
        return cuttable ? Kind.CUT : Kind.KEEP;
    }

    String brief() {
        return kind.title + (kind == Kind.CUT ? " to " + brief(enough) : "");
    }

    /** Writes a weekly dose on the patient's own schedule; one that is weekly too goes without its unit. */
    String brief(double weekly) {
        return last.interval() == Dose.WEEK || weekly == 0
                ? Numbers.brief(weekly)
                : last.changed(0, weekly).prescription();
    }

    String sentence() {
        String present = "The present " + last.text();
        String needed = Double.isInfinite(enough)
                ? " No dose is enough with 97.5% probability."
                : " It takes " + last.changed(0, enough).text() + " to be 97.5% sure.";
        String chance = " (" + Words.chance(pEnough) + " probability that no clone grows).";
        return switch (kind) {
            case CUT ->
                present + " could be cut to " + brief(enough)
                        + ", with a 97.5% probability that no mutated clone grows. The VAF would then fall more slowly.";
            case RECHECK ->
                present + " seems enough" + chance
                        + " But the newest VAF is unexpectedly high: measure again before any cut.";
            case KEEP -> present + " is enough" + chance + " There is no room for a safe cut.";
            case UNSURE -> present + " is not surely enough" + chance + needed;
            case LOW -> present + " is probably too low" + chance + needed;
            case GROWING, OFF -> kind.title + chance + needed;
            case NONE -> "No verdict: these results are not reliable enough to change a dose.";
        };
    }
}
