package org.mindose.forecast;

import java.util.List;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.model.NoiseModel;

/**
 * One measured VAF.
 *
 * @param belowLimit whether {@code vaf} is only an upper limit, or a reported 0
 */
public record MeasuredVaf(double day, double vaf, boolean belowLimit) {
    /**
     * The detection limit that is assumed for a reported 0. The table does not state that limit, and no assay is taken
     * to have a higher one.
     */
    private static final double LIMIT_OF_REPORTED_ZERO = 0.005;

    /** Returns a patient's VAFs, the oldest first. A day before 0 counts as day 0. */
    public static List<MeasuredVaf> of(NoiseModel noise, Patient patient) {
        return patient.visits().stream()
                .flatMap(visit -> Assay.of(noise, visit).map(assay -> of(assay, visit)).stream())
                .toList();
    }

    static MeasuredVaf of(Assay assay, Visit visit) {
        double vaf = assay.measuredVaf(visit.measurement());
        return new MeasuredVaf(Math.max(0, visit.day()), vaf, assay.isUpperLimit(visit.measurement()) || vaf == 0);
    }

    /** Returns the highest value that the measurement can stand for. */
    public double upperBound() {
        return vaf == 0 ? LIMIT_OF_REPORTED_ZERO : vaf;
    }

    /**
     * Returns whether this VAF's odds are at least {@link Relapse#LOSS_ODDS_RATIO} times those of another. An upper
     * limit is never above another VAF.
     */
    public boolean isClearlyAbove(MeasuredVaf other) {
        return !belowLimit
                && vaf > other.upperBound()
                && vaf * (1 - other.upperBound()) >= Relapse.LOSS_ODDS_RATIO * other.upperBound() * (1 - vaf);
    }
}
