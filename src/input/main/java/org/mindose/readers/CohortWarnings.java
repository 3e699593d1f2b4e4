package org.mindose.readers;

import java.util.List;
import java.util.Set;
import org.mindose.api.ObservationModel;
import org.mindose.cells.Findings;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.mapping.ReadingOptions;
import org.mindose.notice.Numbers;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;

/** Warns of features of a cohort that are allowed, but often mean that its table was misread. */
final class CohortWarnings {
    /** If no visit is this many days after day 0, the times may be in weeks, months or years. */
    private static final double SHORT_FOLLOW_UP = 60;

    private CohortWarnings() {}

    /**
     * Records the warnings on a cohort's gene, doses, colonies and times.
     *
     * @param maxDose the highest dose of the paper's models, in µg per week
     */
    static void report(
            Cohort cohort,
            List<ObservationModel> observations,
            ReadingOptions.Gene gene,
            double maxDose,
            Findings findings) {
        if (gene != ReadingOptions.Gene.JAK2) {
            findings.warn(
                    WarningCode.NOT_JAK2,
                    "The gene is " + gene
                            + ", but the models and their priors were made for JAK2 V617F. A forecast needs the population of a cohort with the same gene.");
        }
        findings.warn(Warning.about(
                cohort.ids(patient -> patient.doses().isEmpty()),
                WarningCode.CHECK_DOSES,
                "No dose row was found, so the dose was taken as 0 throughout."));
        findings.warn(
                Warning.about(
                        cohort.ids(patient ->
                                patient.clones().size() > 1 && hasOnlyWildTypeColonies(patient, observations)),
                        WarningCode.CHECK_ROWS,
                        "Every colony is wild type, so both clones were taken as present; the 'clones' column can say otherwise."));
        if (cohort.patients().stream()
                .flatMap(patient -> patient.visits().stream())
                .anyMatch(visit -> visit.day() < 0)) {
            findings.note("Measurements before day 0 count as made on day 0.");
        }
        checkDoseRange(cohort, maxDose, findings);
        checkFollowUp(cohort, findings);
    }

    private static boolean hasOnlyWildTypeColonies(Patient patient, List<ObservationModel> observations) {
        return patient.clonesShown(observations).filter(Set::isEmpty).isPresent();
    }

    /** Warns of doses above the models' range, and of a cohort whose doses are all so low that they may be per day. */
    private static void checkDoseRange(Cohort cohort, double maxDose, Findings findings) {
        findings.warn(Warning.about(
                cohort.ids(patient -> patient.doses().stream().anyMatch(dose -> dose.weekly() > maxDose)),
                WarningCode.CHECK_DOSES,
                "The paper's models end at " + Numbers.brief(maxDose)
                        + " µg/week, and take a higher dose as that. --max-dose moves their end."));
        double highest = cohort.patients().stream()
                .flatMap(patient -> patient.doses().stream())
                .mapToDouble(Dose::weekly)
                .max()
                .orElse(0);
        if (highest > 0 && highest <= maxDose / Dose.WEEK) {
            String message = "No dose is above " + Numbers.brief(highest)
                    + " µg/week. Check that the doses are not per day, in mg or in MIU.";
            findings.warn(List.of(Warning.of(WarningCode.CHECK_UNITS, message)));
        }
    }

    private static void checkFollowUp(Cohort cohort, Findings findings) {
        double longest =
                cohort.patients().stream().mapToDouble(Patient::lastDay).max().orElse(0);
        if (longest > 0 && longest < SHORT_FOLLOW_UP) {
            String message = "No visit is later than day " + Numbers.brief(longest)
                    + ". Check that the time is not in weeks, months or years.";
            findings.warn(List.of(Warning.of(WarningCode.CHECK_UNITS, message)));
        }
    }
}
