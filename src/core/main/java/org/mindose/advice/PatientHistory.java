package org.mindose.advice;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.mindose.cohort.DailyDose;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.forecast.MeasuredVaf;

/**
 * What a patient's recorded doses and VAFs show without any model. "Clearly above" means
 * {@link MeasuredVaf#isClearlyAbove} throughout.
 *
 * @param vafs the measured VAFs, the oldest first
 * @param today the day of the advice; later rows of the table are a prescription
 */
public record PatientHistory(Patient patient, List<MeasuredVaf> vafs, double today) {
    /** A VAF that is older than this many days is too old to advise on. */
    private static final double RECENT_DAYS = 183;

    /** For this many days after a change of dose, the VAF can move against its long-term direction. */
    private static final double TRANSIENT_DAYS = 168;

    /** The newest VAF is compared with the lowest VAF of this many days before it. */
    private static final double LOOK_BACK_DAYS = 730;

    /** A rise is over if the newest VAF is clearly below another VAF of this many days before it. */
    private static final double PEAK_DAYS = 365;

    /** A VAF that was taken up to this many days before a product's first dose counts as its baseline. */
    private static final double BASELINE_DAYS = 31;

    /** Returns the dose in force today. */
    public Dose present() {
        return patient.inForce(today);
    }

    /** Returns the patient's record without the doses that are prescribed for after today. */
    Patient untilToday() {
        return patient.until(today);
    }

    boolean wasTreated() {
        return patient.doses().stream().anyMatch(dose -> dose.weekly() > 0);
    }

    MeasuredVaf newest() {
        return vafs.get(vafs.size() - 1);
    }

    /**
     * Returns whether the newest VAF is too old. A dose that is dated long after it shows that time has passed, even if
     * it repeats the dose before.
     */
    boolean isNewestVafOld() {
        return latestDay() - newest().day() > RECENT_DAYS;
    }

    /** Returns today, or the day of the last row that gives interferon if that is later. */
    double latestDay() {
        return patient.doses().stream()
                .filter(dose -> dose.weekly() > 0)
                .mapToDouble(Dose::day)
                .reduce(today, Math::max);
    }

    /**
     * Returns the day of the last change that the rows after today prescribe. A final stop of interferon does not
     * count, since it is taken as the end of the prescription.
     */
    OptionalDouble prescribedChange() {
        double lastGiven = latestDay();
        return DoubleStream.concat(interferonChanges().filter(day -> day <= lastGiven), otherDrugChanges())
                .filter(day -> day > today)
                .max();
    }

    /** Returns the day on which the present treatment, with its other drugs, began. */
    double lastChange() {
        return DoubleStream.concat(interferonChanges(), otherDrugChanges())
                .filter(day -> day <= today)
                .reduce(0, Math::max);
    }

    private DoubleStream interferonChanges() {
        return patient.doses().stream().mapToDouble(Dose::day).filter(this::interferonChangesOn);
    }

    private boolean interferonChangesOn(double day) {
        Dose before = patient.inForce(Math.nextDown(day));
        Dose after = patient.inForce(day);
        return before.weekly() != after.weekly()
                || (after.weekly() > 0 && !before.product().equals(after.product()));
    }

    private DoubleStream otherDrugChanges() {
        DoubleStream.Builder days = DoubleStream.builder();
        for (Map.Entry<String, List<DailyDose>> drug : patient.otherDrugs().entrySet()) {
            for (DailyDose dose : drug.getValue()) {
                if (dose.milligrams() != patient.otherDoseOn(drug.getKey(), Math.nextDown(dose.day()))) {
                    days.add(dose.day());
                }
            }
        }
        return days.build();
    }

    /**
     * Returns whether an earlier VAF on the present product is clearly above each of the last two, and no other drug
     * has been taken since.
     */
    boolean hasFallen() {
        double since = productStart() - BASELINE_DAYS;
        for (MeasuredVaf earlier : beforeLastTwo()) {
            if (earlier.day() >= since
                    && !tookOtherDrugSince(earlier.day())
                    && lastTwo().allMatch(earlier::isClearlyAbove)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Returns whether each of the last two VAFs is clearly above an earlier one, and the VAF has not clearly fallen
     * again. Only VAFs from {@link #TRANSIENT_DAYS} after the last change of treatment count.
     */
    boolean hasRisen() {
        double since = lastChange() + TRANSIENT_DAYS;
        boolean risen =
                beforeLastTwo().stream().anyMatch(earlier -> earlier.day() >= since && lastTwoAreClearlyAbove(earlier));
        if (!risen) {
            return false;
        }
        double peakSince = Math.max(since, newest().day() - PEAK_DAYS);
        return vafs.stream().noneMatch(earlier -> earlier.day() >= peakSince && earlier.isClearlyAbove(newest()));
    }

    private boolean lastTwoAreClearlyAbove(MeasuredVaf earlier) {
        return lastTwo().allMatch(later -> later.isClearlyAbove(earlier));
    }

    /**
     * Returns whether each of the last two VAFs is higher, by any amount, than the one before them. That VAF must be
     * from at least {@link #TRANSIENT_DAYS} after the last change of treatment.
     */
    boolean hasRisenSlightly() {
        List<MeasuredVaf> earlier = beforeLastTwo();
        if (earlier.isEmpty()) {
            return false;
        }
        MeasuredVaf reference = earlier.get(earlier.size() - 1);
        return reference.day() >= lastChange() + TRANSIENT_DAYS
                && lastTwo().allMatch(later -> !later.belowLimit() && later.vaf() > reference.vaf());
    }

    /** Returns whether the newest VAF is clearly above the one before it, or above any of the last two years. */
    boolean isAboveRecentLow() {
        double since = Math.min(
                newest().day() - LOOK_BACK_DAYS,
                vafs.get(Math.max(0, vafs.size() - 2)).day());
        return vafs.stream().filter(earlier -> earlier.day() >= since).anyMatch(newest()::isClearlyAbove);
    }

    private Stream<MeasuredVaf> lastTwo() {
        return vafs.stream().skip(Math.max(0, vafs.size() - 2));
    }

    private List<MeasuredVaf> beforeLastTwo() {
        return vafs.subList(0, Math.max(0, vafs.size() - 2));
    }

    /** Returns the day on which the patient started the present product, or last switched to it. */
    private double productStart() {
        String product = present().product();
        double start = today;
        for (Dose dose : untilToday().doses()) {
            if (dose.weekly() > 0) {
                start = dose.product().equals(product) ? Math.min(start, dose.day()) : today;
            }
        }
        return start;
    }

    private boolean tookOtherDrugSince(double day) {
        for (Map.Entry<String, List<DailyDose>> drug : patient.otherDrugs().entrySet()) {
            boolean takenLater = drug.getValue().stream()
                    .anyMatch(dose -> dose.day() > day && dose.day() <= today && dose.milligrams() > 0);
            if (takenLater || patient.otherDoseOn(drug.getKey(), day) > 0) {
                return true;
            }
        }
        return false;
    }
}
