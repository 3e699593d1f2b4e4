package org.mindose.advice;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.mindose.cohort.DailyDose;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.forecast.MeasuredVaf;

/**
 * What a patient's table shows without any model.
 *
 * @param vafs the oldest first
 * @param today the day of the advice; later rows of the table are a prescription
 */
public record Evidence(Patient patient, List<MeasuredVaf> vafs, double today) {
    /** A VAF is recent for this many days. */
    private static final double RECENT = 183;

    /** A change of dose can move the VAF the other way for this many days. */
    private static final double TRANSIENT = 168;

    /** A rise counts from the lowest VAF of this many days. */
    private static final double LOOK_BACK = 730;

    /** A VAF taken this many days before a product's first dose is its baseline. */
    private static final double BASELINE = 31;

    /** Returns the dose in force today. */
    public Dose present() {
        return patient.inForce(today);
    }

    /** Returns the record that a change today would follow. */
    Patient untilToday() {
        return patient.until(today);
    }

    boolean wasTreated() {
        return patient.doses().stream().anyMatch(dose -> dose.weekly() > 0);
    }

    MeasuredVaf newest() {
        return vafs.get(vafs.size() - 1);
    }

    /** A dose that is dated long after the newest VAF shows that time has passed, even if it repeats the one before. */
    boolean isOld() {
        return latestDay() - newest().day() > RECENT;
    }

    /** Returns today, or the day of the last row that gives interferon if that is later. */
    double latestDay() {
        return patient.doses().stream()
                .filter(dose -> dose.weekly() > 0)
                .mapToDouble(Dose::day)
                .reduce(today, Math::max);
    }

    /** Returns the day of the last change that later rows prescribe. A last stop of interferon is only the prescription's end. */
    OptionalDouble prescribedChange() {
        double lastGiven = latestDay();
        return DoubleStream.concat(interferonChanges().filter(day -> day <= lastGiven), otherChanges())
                .filter(day -> day > today)
                .max();
    }

    /** Returns the day on which the present treatment, with its other drugs, began. */
    double lastChange() {
        return DoubleStream.concat(interferonChanges(), otherChanges())
                .filter(day -> day <= today)
                .reduce(0, Math::max);
    }

    private DoubleStream interferonChanges() {
        return patient.doses().stream().mapToDouble(Dose::day).filter(day -> {
            Dose before = patient.inForce(Math.nextDown(day));
            Dose after = patient.inForce(day);
            return before.weekly() != after.weekly()
                    || (after.weekly() > 0 && !before.product().equals(after.product()));
        });
    }

    private DoubleStream otherChanges() {
        return patient.otherDrugs().entrySet().stream()
                .flatMapToDouble(drug -> drug.getValue().stream()
                        .filter(dose ->
                                dose.milligrams() != patient.otherDoseOn(drug.getKey(), Math.nextDown(dose.day())))
                        .mapToDouble(DailyDose::day));
    }

    /** Says whether each of the last two VAFs is clearly under an earlier one on the present product, with no other drug since. */
    boolean hasFallen() {
        double since = productStart() - BASELINE;
        return beforeLastTwo()
                .filter(earlier -> earlier.day() >= since && !tookOtherDrugSince(earlier.day()))
                .anyMatch(earlier -> lastTwo().allMatch(earlier::isClearlyAbove));
    }

    /** Says whether each of the last two VAFs is clearly above an earlier one that was taken well into the present treatment. */
    boolean hasRisen() {
        double since = lastChange() + TRANSIENT;
        return beforeLastTwo()
                        .filter(earlier -> earlier.day() >= since)
                        .anyMatch(earlier -> lastTwo().allMatch(later -> later.isClearlyAbove(earlier)))
                && vafs.stream()
                        .filter(earlier -> earlier.day() >= since)
                        .noneMatch(earlier ->
                                earlier.day() >= newest().day() - LOOK_BACK / 2 && earlier.isClearlyAbove(newest()));
    }

    /** Says whether each of the last two VAFs is at all above the one before them, which was taken well into the present treatment. */
    boolean hasCreptUp() {
        return beforeLastTwo()
                .reduce((earlier, later) -> later)
                .filter(earlier -> earlier.day() >= lastChange() + TRANSIENT)
                .filter(earlier -> lastTwo().allMatch(later -> !later.belowLimit() && later.vaf() > earlier.vaf()))
                .isPresent();
    }

    /** Says whether the newest VAF is clearly above the one before it, or any of the last two years. */
    boolean isAboveRecentLow() {
        double since = Math.min(
                newest().day() - LOOK_BACK,
                vafs.get(Math.max(0, vafs.size() - 2)).day());
        return vafs.stream().filter(earlier -> earlier.day() >= since).anyMatch(newest()::isClearlyAbove);
    }

    private Stream<MeasuredVaf> lastTwo() {
        return vafs.stream().skip(Math.max(0, vafs.size() - 2));
    }

    private Stream<MeasuredVaf> beforeLastTwo() {
        return vafs.stream().limit(Math.max(0, vafs.size() - 2));
    }

    /** Returns the day of the first dose of the present product since any other was given. */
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
        return patient.otherDrugs().entrySet().stream()
                .anyMatch(drug -> patient.otherDoseOn(drug.getKey(), day) > 0
                        || drug.getValue().stream()
                                .anyMatch(dose -> dose.day() > day && dose.day() <= today && dose.milligrams() > 0));
    }
}
