package org.mindose.report;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.mindose.advice.Advice;
import org.mindose.advice.Scenario;
import org.mindose.forecast.FollowUp;
import org.mindose.notice.Numbers;
import org.mindose.numerics.CentralInterval;

/** Builds the tables that have one row for each patient. */
record PatientTables(List<ReportedPatient> patients, double maxDose) {
    private static final String TABLE_HINT = " Select a heading to sort the table, or a patient to open their page.";

    /** Returns the table of advice. Patients with a rising VAF come first, and the rest are ordered by action. */
    ReportBlock advice() {
        ReportTable table = ReportTable.of(
                        ReportFormat.withConvergenceNote(
                                "The goal is to reach a VAF under "
                                        + Numbers.brief(100
                                                * patients.get(0)
                                                        .outlook()
                                                        .goal()
                                                        .level())
                                        + "%, or to keep it there. Its probability is given for the advised dose. An alert means that the newest VAF is higher or lower than predicted."
                                        + TABLE_HINT,
                                converged()),
                        "Patient",
                        "Advice",
                        "Present dose",
                        "Newest VAF",
                        "Alert",
                        "Goal and its probability",
                        "Next sample by",
                        "Reason")
                .asSortable();
        Comparator<ReportedPatient> urgency = Comparator.comparing(
                        (ReportedPatient patient) -> patient.alert() != FollowUp.Alert.RISING)
                .thenComparing(patient -> patient.advice().action());
        for (ReportedPatient patient : patients.stream().sorted(urgency).toList()) {
            Advice advice = patient.advice();
            table.row(
                    link(patient),
                    ReportTable.TableCell.ranked(
                            patient.adviceText().action(), advice.action(), AdviceText.tone(advice.action())),
                    ReportTable.TableCell.of(
                            advice.present().prescription(), advice.present().weekly()),
                    newestVaf(patient),
                    ReportTable.TableCell.ranked(
                            patient.adviceText().alert(), patient.alert(), AdviceText.tone(patient.alert())),
                    ReportTable.TableCell.of(
                            patient.outlook().goal().label() + ", "
                                    + patient.markUnconverged(ReportFormat.probability(advice.pGoal())),
                            advice.pGoal()),
                    nextSample(patient),
                    advice.reason().sentence());
        }
        return new ReportBlock("").table(table);
    }

    /** Returns the table of optimised plans, if {@code --optimise} was given. */
    Optional<ReportBlock> plans() {
        ReportTable table = ReportTable.of(
                        ReportFormat.withConvergenceNote(
                                "The fixed plan that meets each patient's goal with the least interferon, or else comes closest. These plans are for comparison only, and do not replace the advice.",
                                converged()),
                        "Patient",
                        "Goal",
                        "Plan",
                        "Doses",
                        "Probability of the goal",
                        "Total interferon (mg)")
                .asSortable();
        for (ReportedPatient patient : patients) {
            patient.outlook().lowestDosePlan().ifPresent(best -> {
                Scenario plan = new PlanText(patient).scenario(best);
                table.row(
                        link(patient),
                        patient.outlook().goal().label(),
                        (best.reachesGoal() ? best.name() : "closest (none meets the goal)")
                                + (patient.warnings().severity() == Tone.ALERT ? " (not reliable)" : ""),
                        new PlanText(patient).schedule(plan),
                        probability(patient, plan.pGoal()),
                        ReportTable.TableCell.of(ReportFormat.milligrams(plan.totalDose()), plan.totalDose()));
            });
        }
        return table.rows().isEmpty() ? Optional.empty() : Optional.of(new ReportBlock("Optimised plans").table(table));
    }

    /**
     * Returns the definition, table and figure of the minimal doses.
     *
     * @param warnings the warnings of the whole report
     */
    ReportBlock minimalDoses(ReportWarnings warnings) {
        ReportTable table = ReportTable.of(
                        ReportFormat.withConvergenceNote(
                                "Doses are in µg/week. “Unreachable” means that no dose up to " + Numbers.brief(maxDose)
                                        + " is sufficient.",
                                converged()),
                        "Patient",
                        "Dose at the last visit",
                        "Probability that it stops the growth",
                        "Minimal dose (95% interval)",
                        "Dose sufficient with 97.5% probability",
                        "Warnings")
                .asSortable();
        for (ReportedPatient patient : patients) {
            double present = patient.patient().presentDose();
            double dose975 = patient.doses().averaged().dose975();
            CentralInterval minimal = patient.minimalDose();
            List<String> warningNames = patient.warnings().reliabilityWarningNames();
            table.row(
                    link(patient),
                    ReportTable.TableCell.of(
                            Numbers.brief(present) + ReportFormat.perInjection(present, patient.patient()), present),
                    probability(patient, patient.pSufficient()),
                    ReportTable.TableCell.of(
                            patient.markUnconverged(ReportFormat.dose(minimal)
                                    + ReportFormat.medianPerInjection(minimal, patient.patient())),
                            minimal.median()),
                    ReportTable.TableCell.of(
                            patient.markUnconverged(ReportFormat.doseRoundedUp(dose975)
                                    + ReportFormat.perInjection(Math.ceil(dose975), patient.patient())),
                            dose975),
                    ReportTable.TableCell.of(
                            warningNames.isEmpty() ? "none" : String.join("; ", warningNames), warningNames.size()));
        }
        return new ReportBlock("Minimal doses")
                .text(
                        ReportFormat.CLONE_DEFINITION
                                + " The minimal dose is the lowest dose at which no clone would grow from its size at the last visit. It may not lower the VAF to the target, so it is not the advised dose.")
                .notes(warnings.onMinimalDoses())
                .table(table)
                .figure(DoseFigures.intervals(patients, maxDose))
                .converged(converged());
    }

    private static ReportTable.TableCell newestVaf(ReportedPatient patient) {
        return patient.consultation()
                .followUp()
                .newest()
                .map(FollowUp.VafCheck::measured)
                .map(newest -> ReportTable.TableCell.of(ReportFormat.vaf(newest), newest.vaf()))
                .orElse(ReportTable.TableCell.of("–", -1));
    }

    /** Returns the day of the next sample. It sorts by date if there are dates, since patients differ in their day 0. */
    private static ReportTable.TableCell nextSample(ReportedPatient patient) {
        double day = patient.advice().nextSample();
        long dayZero = patient.calendar().start().map(LocalDate::toEpochDay).orElse(0L);
        return ReportTable.TableCell.of(patient.calendar().format(day), day + dayZero);
    }

    private static ReportTable.TableCell link(ReportedPatient patient) {
        return ReportTable.TableCell.link(patient.id(), patient.anchor());
    }

    private static ReportTable.TableCell probability(ReportedPatient patient, double value) {
        return ReportTable.TableCell.of(patient.markUnconverged(ReportFormat.probability(value)), value);
    }

    private boolean converged() {
        return patients.stream().allMatch(ReportedPatient::converged);
    }
}
