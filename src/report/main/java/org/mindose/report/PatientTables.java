package org.mindose.report;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.mindose.advice.Advice;
import org.mindose.advice.Scenario;
import org.mindose.forecast.FollowUp;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Interval;

/** Builds the tables that have one row for each patient. */
record PatientTables(List<Case> patients, double maxDose) {
    private static final String TABLE_HINT = " Select a heading to sort the table, or a patient to open their page.";

    /** Returns the table of advice. Patients with a rising VAF come first, and the rest are ordered by action. */
    Block advice() {
        Grid table = Grid.of(
                        Words.withConvergenceNote(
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
        Comparator<Case> urgency = Comparator.comparing((Case patient) -> patient.alert() != FollowUp.Alert.RISING)
                .thenComparing(patient -> patient.advice().action());
        for (Case patient : patients.stream().sorted(urgency).toList()) {
            Advice advice = patient.advice();
            table.row(
                    link(patient),
                    Grid.Cell.ranked(patient.adviceText().action(), advice.action(), AdviceWords.tone(advice.action())),
                    Grid.Cell.of(
                            advice.present().prescription(), advice.present().weekly()),
                    newestVaf(patient),
                    Grid.Cell.ranked(patient.adviceText().alert(), patient.alert(), AdviceWords.tone(patient.alert())),
                    Grid.Cell.of(
                            patient.outlook().goal().label() + ", "
                                    + patient.markUnconverged(Words.probability(advice.pGoal())),
                            advice.pGoal()),
                    nextSample(patient),
                    advice.reason().sentence());
        }
        return new Block("").table(table);
    }

    /** Returns the table of optimised plans, if {@code --optimise} was given. */
    Optional<Block> plans() {
        Grid table = Grid.of(
                        Words.withConvergenceNote(
                                "The fixed plan that meets each patient's goal with the least interferon, or else comes closest. These plans are for comparison only, and do not replace the advice.",
                                converged()),
                        "Patient",
                        "Goal",
                        "Plan",
                        "Doses",
                        "Probability of the goal",
                        "Total interferon (mg)")
                .asSortable();
        for (Case patient : patients) {
            patient.outlook().leanest().ifPresent(best -> {
                Scenario plan = new PlanWords(patient).scenario(best);
                table.row(
                        link(patient),
                        patient.outlook().goal().label(),
                        (best.reaches() ? best.name() : "closest (none meets the goal)")
                                + (patient.warnings().severity() == Tone.ALERT ? " (not reliable)" : ""),
                        new PlanWords(patient).schedule(plan),
                        probability(patient, plan.pGoal()),
                        Grid.Cell.of(Words.milligrams(plan.totalDose()), plan.totalDose()));
            });
        }
        return table.rows().isEmpty() ? Optional.empty() : Optional.of(new Block("Optimised plans").table(table));
    }

    /**
     * Returns the definition, table and figure of the minimal doses.
     *
     * @param warnings the warnings of the whole report
     */
    Block minimalDoses(Cautions warnings) {
        Grid table = Grid.of(
                        Words.withConvergenceNote(
                                "Doses are in µg/week. “Unreachable” means that no dose up to " + Numbers.brief(maxDose)
                                        + " is sufficient.",
                                converged()),
                        "Patient",
                        "Dose at the last visit",
                        "Probability that it is sufficient",
                        "Minimal dose (95% interval)",
                        "Dose sufficient with 97.5% probability",
                        "Warnings")
                .asSortable();
        for (Case patient : patients) {
            double present = patient.patient().presentDose();
            double dose975 = patient.doses().averaged().dose975();
            Interval minimal = patient.minimalDose();
            List<String> warningNames = patient.warnings().reliabilityWarningNames();
            table.row(
                    link(patient),
                    Grid.Cell.of(Numbers.brief(present) + Words.perInjection(present, patient.patient()), present),
                    probability(patient, patient.pSufficient()),
                    Grid.Cell.of(
                            patient.markUnconverged(
                                    Words.dose(minimal) + Words.medianPerInjection(minimal, patient.patient())),
                            minimal.median()),
                    Grid.Cell.of(
                            patient.markUnconverged(Words.doseRoundedUp(dose975)
                                    + Words.perInjection(Math.ceil(dose975), patient.patient())),
                            dose975),
                    Grid.Cell.of(
                            warningNames.isEmpty() ? "none" : String.join("; ", warningNames), warningNames.size()));
        }
        return new Block("Minimal doses")
                .text(
                        Words.CLONE_DEFINITION
                                + " The minimal dose is the lowest dose at which no clone would grow from its size at the last visit. It may not lower the VAF to the target, so it is not the advised dose.")
                .notes(warnings.onMinimalDoses())
                .table(table)
                .figure(DoseFigures.intervals(patients, maxDose))
                .converged(converged());
    }

    private static Grid.Cell newestVaf(Case patient) {
        return patient.consultation()
                .followUp()
                .newest()
                .map(FollowUp.Check::measured)
                .map(newest -> Grid.Cell.of(Words.vaf(newest), newest.vaf()))
                .orElse(Grid.Cell.of("–", -1));
    }

    /** Returns the day of the next sample. It sorts by date if there are dates, since patients differ in their day 0. */
    private static Grid.Cell nextSample(Case patient) {
        double day = patient.advice().nextSample();
        long dayZero = patient.calendar().start().map(LocalDate::toEpochDay).orElse(0L);
        return Grid.Cell.of(patient.calendar().format(day), day + dayZero);
    }

    private static Grid.Cell link(Case patient) {
        return Grid.Cell.link(patient.id(), patient.anchor());
    }

    private static Grid.Cell probability(Case patient, double value) {
        return Grid.Cell.of(patient.markUnconverged(Words.probability(value)), value);
    }

    private boolean converged() {
        return patients.stream().allMatch(Case::converged);
    }
}
