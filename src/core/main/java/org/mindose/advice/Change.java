package org.mindose.advice;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mindose.cohort.Patient;
import org.mindose.forecast.MeasuredVaf;
import org.mindose.numerics.Interval;

/**
 * One patient in an earlier run and in this one.
 *
 * @param before null for a patient who is new
 * @param now null for one who has left the table
 * @param newVafs how many VAFs were measured since the earlier run's last
 * @param judged how many of those followed a dose that the earlier run forecast
 * @param above how many of those lie above the range that it expected
 * @param below and how many under it
 */
public record Change(
        String patient,
        @Nullable Verdict before,
        @Nullable Verdict now,
        int newVafs,
        int judged,
        int above,
        int below) {
    /** How the advice compares. */
    public enum Status {
        NEW,
        LEFT,
        CHANGED,
        SAME;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Returns every patient of either run, in the order of their ids. */
    public static List<Change> of(List<Verdict> earlier, List<Consultation> present) {
        Map<String, Change> byId = new TreeMap<>();
        earlier.forEach(
                verdict -> byId.put(verdict.patient(), new Change(verdict.patient(), verdict, null, 0, 0, 0, 0)));
        for (Consultation consultation : present) {
            byId.compute(
                    consultation.patient().id(),
                    (id, known) -> of(
                            known == null ? null : known.before,
                            Verdict.of(consultation),
                            consultation.patient(),
                            consultation.vafs()));
        }
        return List.copyOf(byId.values());
    }

    static Change of(@Nullable Verdict before, Verdict now, Patient record, List<MeasuredVaf> vafs) {
        if (before == null) {
            return new Change(now.patient(), null, now, vafs.size(), 0, 0, 0);
        }
        List<MeasuredVaf> fresh =
                vafs.stream().filter(vaf -> vaf.day() > before.lastVisit()).toList();
        int judged = 0;
        int above = 0;
        int below = 0;
        for (MeasuredVaf vaf : fresh) {
            Interval expected = before.expected(record, vaf.day()).orElse(null);
            if (expected != null) {
                judged++;
                above += !vaf.belowLimit() && vaf.vaf() > expected.upper() ? 1 : 0;
                below += vaf.atMost() < expected.lower() ? 1 : 0;
            }
        }
        return new Change(now.patient(), before, now, fresh.size(), judged, above, below);
    }

    /** The advice is the same if it names the same dose, so a patient who took an advised step and now stays has no change. A new or lifted request for a sample is one. */
    public Status status() {
        if (before == null || now == null) {
            return before == null ? Status.NEW : Status.LEFT;
        }
        boolean same = Math.abs(before.dose() - now.dose()) <= 1e-6 * now.dose()
                && (before.action() == now.action() || (before.action().changesDose() && now.action() == Action.STAY));
        return same ? Status.SAME : Status.CHANGED;
    }
}
