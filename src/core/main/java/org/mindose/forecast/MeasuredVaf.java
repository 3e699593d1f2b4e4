package org.mindose.forecast;

import java.util.List;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.model.Noise;

/**
 * One measured VAF.
 *
 * @param belowLimit whether {@code vaf} is only an upper limit, or a reported 0
 */
public record MeasuredVaf(double day, double vaf, boolean belowLimit) {
    /** A reported 0 is under a limit that the table does not state, and no assay's is higher than this. */
    private static final double HIGHEST_ZERO = 0.005;

    /** Returns a patient's VAFs, the oldest first. A day before 0 counts as day 0. */
    public static List<MeasuredVaf> of(Noise noise, Patient patient) {
        return patient.visits().stream()
                .flatMap(visit -> Assay.of(noise, visit).map(assay -> of(assay, visit)).stream())
                .toList();
    }

    static MeasuredVaf of(Assay assay, Visit visit) {
        double vaf = assay.read(visit.measurement());
        return new MeasuredVaf(Math.max(0, visit.day()), vaf, assay.isLimit(visit.measurement()) || vaf == 0);
    }

    /** Returns the most that the measurement can have been. */
    public double atMost() {
        return vaf == 0 ? HIGHEST_ZERO : vaf;
    }

    /** Says whether its odds are at least {@link Relapse#LOSS} times another's. A limit is above nothing. */
    public boolean isClearlyAbove(MeasuredVaf other) {
        return !belowLimit
                && vaf > other.atMost()
                && vaf * (1 - other.atMost()) >= Relapse.LOSS * other.atMost() * (1 - vaf);
    }
}
