package org.mindose.advice;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mindose.cohort.Patient;
import org.mindose.forecast.MeasuredVaf;
import org.mindose.numerics.CentralInterval;

/**
 * Compares one patient's advice with that of an earlier run, and their new VAFs with that run's forecasts. Changes of
 * other drugs are not considered.
 *
 * @param before the earlier advice; null for a new patient
 * @param now the present advice; null for a patient who is no longer in the table
 * @param newVafs the number of VAFs that were measured after the earlier run's last visit
 * @param judged the number of new VAFs that followed a dose which the earlier run had forecast
 * @param above the number of judged VAFs above the expected range
 * @param below the number of judged VAFs below the expected range
 */
public record AdviceChange(
        String patient,
        @Nullable AdviceSnapshot before,
        @Nullable AdviceSnapshot now,
        int newVafs,
        int judged,
        int above,
        int below) {
    /** Two doses count as equal if their relative difference is at most this. */
    private static final double DOSE_TOLERANCE = 1e-6;

    /** How the present advice compares with the earlier advice. */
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
    public static List<AdviceChange> of(List<AdviceSnapshot> earlier, List<Consultation> present) {
        Map<String, AdviceChange> byId = new TreeMap<>();
        earlier.forEach(snapshot ->
                byId.put(snapshot.patient(), new AdviceChange(snapshot.patient(), snapshot, null, 0, 0, 0, 0)));
        for (Consultation consultation : present) {
            String id = consultation.patient().id();
            AdviceChange known = byId.get(id);
            AdviceSnapshot before = known == null ? null : known.before;
            byId.put(id, of(before, AdviceSnapshot.of(consultation), consultation.patient(), consultation.vafs()));
        }
        return List.copyOf(byId.values());
    }

    static AdviceChange of(
            @Nullable AdviceSnapshot before, AdviceSnapshot now, Patient record, List<MeasuredVaf> vafs) {
        if (before == null) {
            return new AdviceChange(now.patient(), null, now, vafs.size(), 0, 0, 0);
        }
        List<MeasuredVaf> newVafs =
                vafs.stream().filter(vaf -> vaf.day() > before.lastVisit()).toList();
        int judged = 0;
        int above = 0;
        int below = 0;
        for (MeasuredVaf vaf : newVafs) {
            CentralInterval expected = before.expected(record, vaf.day()).orElse(null);
            if (expected != null) {
                judged++;
                if (!vaf.belowLimit() && vaf.vaf() > expected.upper()) {
                    above++;
                }
                if (vaf.upperBound() < expected.lower()) {
                    below++;
                }
            }
        }
        return new AdviceChange(now.patient(), before, now, newVafs.size(), judged, above, below);
    }

    /**
     * Returns the status. The advice is the same if it has the same dose and action, or if the patient took an advised
     * step and should now stay on it. A request for a sample that is new, or has been lifted, is a change.
     */
    public Status status() {
        if (before == null || now == null) {
            return before == null ? Status.NEW : Status.LEFT;
        }
        boolean sameDose = Math.abs(before.dose() - now.dose()) <= DOSE_TOLERANCE * now.dose();
        boolean sameAction =
                before.action() == now.action() || (before.action().changesDose() && now.action() == Action.STAY);
        return sameDose && sameAction ? Status.SAME : Status.CHANGED;
    }
}
