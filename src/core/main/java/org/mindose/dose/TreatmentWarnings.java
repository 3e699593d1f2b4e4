package org.mindose.dose;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.fit.Posterior;
import org.mindose.notice.Numbers;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.numerics.CentralInterval;

/** Builds the warnings about what the doses and drugs that a cohort received leave unknown. */
public final class TreatmentWarnings {
    /**
     * A patient counts as underdosed after this many days below their minimal dose, which is long enough to show that
     * the dose fails.
     */
    private static final double DAYS_TO_SHOW_FAILURE = 180;

    /**
     * The data hardly inform the minimal dose if less than this share of the patients was underdosed, and most
     * intervals are wide.
     */
    private static final double MIN_UNDERDOSED_SHARE = 0.2;

    /** An interval is wide if its upper limit is more than this many times its lower limit. */
    private static final double WIDE_INTERVAL_RATIO = 4;

    private TreatmentWarnings() {}

    /** Returns the warnings about the whole cohort, given each patient's result and the weighted fits. */
    static List<Warning> ofCohort(Cohort cohort, List<PatientDoses> results, List<Posterior> fits, double[] weights) {
        List<Warning> warnings = new ArrayList<>();
        List<CentralInterval> doses = results.stream()
                .map(result -> result.overall().averaged().summary().interval())
                .toList();
        long underdosedCount = IntStream.range(0, cohort.size())
                .filter(i -> daysUnder(cohort.patients().get(i), doses.get(i).median()) >= DAYS_TO_SHOW_FAILURE)
                .count();
        long wideCount = doses.stream()
                .filter(dose -> dose.upper() > WIDE_INTERVAL_RATIO * dose.lower())
                .count();
        if (underdosedCount < MIN_UNDERDOSED_SHARE * cohort.size() && 2 * wideCount > cohort.size()) {
            warnings.add(Warning.of(
                    WarningCode.DOSE_UNINFORMED,
                    "These data hardly inform the minimal dose, since few patients stayed long on a dose that fails."));
        }
        double weightIgnoringDrugs = IntStream.range(0, weights.length)
                .filter(m -> fits.get(m).model().hasShapes())
                .mapToDouble(m -> weights[m])
                .sum();
        if (weightIgnoringDrugs >= PatientDoses.SUBSTANTIAL_WEIGHT
                && (cohort.products().size() > 1 || !cohort.otherDrugs().isEmpty())) {
            warnings.add(
                    Warning.of(
                            WarningCode.OTHER_DRUGS,
                            "Models with " + Numbers.percent(weightIgnoringDrugs)
                                    + " of the weight use only the µg of interferon. They treat all its products alike, and attribute the effect of other drugs to it."));
        }
        return warnings;
    }

    /** Returns the number of days, in whole weeks up to the last visit, on which the dose was under a level. */
    private static double daysUnder(Patient patient, double level) {
        return IntStream.range(0, (int) (patient.lastDay() / Dose.WEEK))
                        .filter(week -> patient.doseOn(week * Dose.WEEK) < level)
                        .count()
                * Dose.WEEK;
    }

    /** Warns of each other drug that some patients still take. */
    static List<Warning> ofPatients(Cohort cohort) {
        List<Warning> warnings = new ArrayList<>();
        for (String drug : cohort.otherDrugs()) {
            warnings.addAll(
                    Warning.about(
                            cohort.ids(patient -> patient.otherDoseOn(drug, patient.lastDay()) > 0),
                            WarningCode.OTHER_DRUGS,
                            "The minimal dose assumes that the present " + drug
                                    + " continues, and so do the forecasts unless the table stops it. Without it, more interferon may be needed."));
        }
        return warnings;
    }
}
