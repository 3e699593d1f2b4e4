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
import org.mindose.numerics.Interval;

/** What the doses and drugs that a cohort received leave unknown. */
public final class TreatmentWarnings {
    /** A dose shows that it fails after this many days. */
    private static final double LONG = 180;

    /** The minimal dose is uninformed if under this share of the patients failed so, and the middle patient's interval spans this factor. */
    private static final double FEW = 0.2;

    private static final double WIDE = 4;

    private TreatmentWarnings() {}

    /** Takes each patient's result, and the fits behind them. */
    static List<Warning> ofCohort(Cohort cohort, List<PatientDoses> results, List<Posterior> fits, double[] weights) {
        List<Warning> warnings = new ArrayList<>();
        List<Interval> doses = results.stream()
                .map(own -> own.overall().averaged().summary().interval())
                .toList();
        long failed = IntStream.range(0, cohort.size())
                .filter(i -> daysUnder(cohort.patients().get(i), doses.get(i).median()) >= LONG)
                .count();
        long wide =
                doses.stream().filter(own -> own.upper() > WIDE * own.lower()).count();
        if (failed < FEW * cohort.size() && 2 * wide > cohort.size()) {
            warnings.add(Warning.of(
                    WarningCode.DOSE_UNINFORMED,
                    "These data hardly inform the minimal dose, since few patients stayed long on a dose that fails."));
        }
        double ignoring = IntStream.range(0, weights.length)
                .filter(m -> fits.get(m).model().hasShapes())
                .mapToDouble(m -> weights[m])
                .sum();
        if (ignoring >= PatientDoses.FAIR_WEIGHT
                && (cohort.products().size() > 1 || !cohort.otherDrugs().isEmpty())) {
            warnings.add(
                    Warning.of(
                            WarningCode.OTHER_DRUGS,
                            "Models with " + Numbers.percent(ignoring)
                                    + " of the weight see only µg of interferon: they pool its products, and credit it with the effect of other drugs."));
        }
        return warnings;
    }

    /** Returns the days up to the last visit on which the dose was under some level. */
    private static double daysUnder(Patient patient, double level) {
        return IntStream.range(0, (int) (patient.lastDay() / Dose.WEEK))
                        .filter(week -> patient.doseOn(week * Dose.WEEK) < level)
                        .count()
                * Dose.WEEK;
    }

    /** Warns of each other drug that some patients still take. */
    static List<Warning> ofPatients(Cohort cohort) {
        return cohort.otherDrugs().stream()
                .flatMap(drug -> Warning.about(
                        cohort.ids(patient -> patient.otherDoseOn(drug, Double.POSITIVE_INFINITY) > 0),
                        WarningCode.OTHER_DRUGS,
                        "The minimal dose and the forecasts hold only beside the present " + drug
                                + ". Without it, more interferon may be needed.")
                        .stream())
                .toList();
    }
}
