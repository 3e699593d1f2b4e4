package org.mindose.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.dose.DoseResult;
import org.mindose.dose.DoseSample;
import org.mindose.model.WorkingDoses;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;

class VerdictTest {
    /** Judges a dose where the minimal one is uniform from 0 to a limit. */
    private static Verdict verdict(double now, double limit, Tone trust) {
        DoseSample sample = DoseSample.of(IntStream.rangeClosed(1, 1000)
                .mapToObj(i -> new WorkingDoses(new double[] {limit * i / 1000, 180}))
                .toList());
        Patient patient = new Patient("A", Patient.BOTH, List.of(new Dose(0, 135), new Dose(50, now)), List.of());
        return Verdict.of(patient, DoseResult.of(sample, 180), Math.min(1, now / limit), 180, trust);
    }

    /** By hand: with a limit of 50, a dose d is enough with probability d/50, and 97.5% takes 48.75. */
    @ParameterizedTest
    @CsvSource({
        "180, 1, Could be cut to 49",
        "50, 1, 'Enough, no room to cut'",
        "47.5, 0.95, Not surely enough",
        "22.5, 0.45, Not surely enough",
        "10, 0.2, Probably too low",
        "0, 0, Not on treatment; a clone probably grows"
    })
    void judgesTheLastDose(double now, double pEnough, String words) {
        Verdict verdict = verdict(now, 50, Tone.CAUTION);
        assertEquals(words, verdict.brief());
        assertEquals(pEnough, verdict.pEnough(), 1e-9);
    }

    @Test
    void neverAdvisesACutOnUnreliableResultsOrToNothing() {
        assertEquals(Verdict.Kind.NONE, verdict(180, 50, Tone.ALERT).kind());
        assertEquals(Verdict.Kind.NONE, verdict(180, 0, Tone.GOOD).kind());
    }

    @Test
    void onlyWarningsAboutAPatientsDoseLowerTheTrustInIt() {
        Cautions all = new Cautions(List.of(
                Warning.of(WarningCode.HIGH_PARETO_K, ""),
                new Warning(WarningCode.OUTSIDE_DOSES, "", List.of("B", "C")),
                new Warning(WarningCode.NO_THRESHOLD, "", List.of("C"))));
        assertEquals(
                List.of(Tone.GOOD, Tone.CAUTION, Tone.ALERT),
                List.of(all.of("A").trust(), all.of("B").trust(), all.of("C").trust()));
        assertEquals(
                List.of("No threshold.", "Outside doses."),
                all.clinical(true).stream().map(Block.Point::lead).toList());
    }

    @Test
    void theAdviceIsInThePatientsOwnProductAndSchedule() {
        Verdict cut = new Verdict(Verdict.Kind.CUT, 125, 0.99, 87.5, new Dose(0, 125, "besremi", 14));
        assertEquals("Could be cut to 175 µg every two weeks", cut.brief());
        assertTrue(
                cut.sentence()
                        .startsWith(
                                "The present 250 µg every two weeks (Besremi) could be cut to 175 µg every two weeks,"),
                cut.sentence());
    }

    @Test
    void aRiseWithholdsACutAndChangesNoOtherVerdict() {
        assertEquals(
                "Measure again before a cut",
                verdict(180, 50, Tone.GOOD).afterARise().brief());
        assertEquals("Probably too low", verdict(10, 50, Tone.GOOD).afterARise().brief());
    }

    /** A weight is printed both from memory and from a file of 12 digits. */
    @Test
    void aShareOnTheEdgeIsRoundedInOneWay() {
        assertEquals(List.of("83%", "83%"), List.of(Words.percent(0.825), Words.percent(0.825 - 1e-15)));
    }

    /** By hand: with a limit of 150, 97.5% takes 146.25, which is over a fifth under 250. */
    @Test
    void aDoseAboveTheMaximalOneMayBeCut() {
        assertEquals("Could be cut to 147", verdict(250, 150, Tone.GOOD).brief());
    }
}
