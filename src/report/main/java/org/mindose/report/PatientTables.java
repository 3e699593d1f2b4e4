package org.mindose.report;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.mindose.advice.Advice;
import org.mindose.advice.Scenario;
import org.mindose.forecast.FollowUp;
import org.mindose.notice.Numbers;

/** The tables with a row for each patient. */
record PatientTables(List<Case> cases, double maxDose) {
    private static final String SORTING = " Select a heading to sort, or a patient for their page.";

    /** Returns each patient's advice, those who need most attention first. */
    Block advice() {
        Grid table = Grid.of(
                        Words.withKey(
                                "The goal is to reach a VAF under "
                                        + Numbers.brief(100
                                                * cases.get(0).outlook().goal().level())
                                        + "%, or to keep it there; its probability is that under the advice. An alert compares the newest VAF with its prediction."
                                        + SORTING,
                                converged()),
                        "Patient",
                        "Advice",
                        "Present dose",
                        "Newest VAF",
                        "Alert",
                        "Goal, and its probability",
                        "Next sample by",
                        "Reason")
                .sorting();
        Comparator<Case> urgency = Comparator.comparing((Case patient) -> patient.alert() != FollowUp.Alert.RISING)
                .thenComparing(patient -> patient.advice().action());
        for (Case patient : cases.stream().sorted(urgency).toList()) {
            Advice advice = patient.advice();
            table.row(
                    link(patient),
                    Grid.Cell.ranked(patient.words().action(), advice.action(), AdviceWords.tone(advice.action())),
                    Grid.Cell.of(
                            advice.present().prescription(), advice.present().weekly()),
                    patient.consultation()
                            .followUp()
                            .newest()
                            .map(FollowUp.Check::measured)
                            .map(newest -> Grid.Cell.of(Words.vaf(newest), newest.vaf()))
                            .orElse(Grid.Cell.of("–", -1)),
                    Grid.Cell.ranked(patient.words().alert(), patient.alert(), AdviceWords.tone(patient.alert())),
                    Grid.Cell.of(
                            patient.outlook().goal().label() + ", " + patient.mark(Words.chance(advice.pGoal())),
                            advice.pGoal()),
                    Grid.Cell.of(
                            patient.calendar().name(advice.nextSample()),
                            advice.nextSample()
                                    + patient.calendar()
                                            .start()
                                            .map(LocalDate::toEpochDay)
                                            .orElse(0L)),
                    advice.reason().sentence());
        }
        return new Block("").table(table);
    }

    /** Returns what a search found, if there was one. */
    Optional<Block> plans() {
        Grid table = Grid.of(
                        Words.withKey(
                                "The fixed plan that meets each patient's goal with the least interferon, or else comes closest. These are for comparison; the advice is the next step.",
                                converged()),
                        "Patient",
                        "Goal",
                        "Plan",
                        "Doses",
                        "Probability of the goal",
                        "Interferon (mg)")
                .sorting();
        for (Case patient : cases) {
            patient.outlook().leanest().ifPresent(best -> {
                Scenario plan = new PlanWords(patient).scenario(best);
                table.row(
                        link(patient),
                        patient.outlook().goal().label(),
                        (best.reaches() ? best.name() : "none; the closest")
                                + (patient.cautions().trust() == Tone.ALERT ? " (not reliable)" : ""),
                        new PlanWords(patient).schedule(plan),
                        probability(patient, plan.pGoal()),
                        Grid.Cell.of(Words.fixed(plan.totalDose() / 1000, 1), plan.totalDose()));
            });
        }
        return table.rows().isEmpty()
                ? Optional.empty()
                : Optional.of(new Block("Plans that the search found").table(table));
    }

    /** Takes the warnings of the whole report. */
    Block minimalDoses(Cautions cautions) {
        Grid table = Grid.of(
                        Words.withKey(
                                "Doses are in µg/week, averaged over the models; “unreachable” means that none up to "
                                        + Numbers.brief(maxDose) + " is enough.",
                                converged()),
                        "Patient",
                        "Dose at the last visit",
                        "Probability that it is enough",
                        "Minimal dose (95% interval)",
                        "Enough with 97.5%",
                        "Warnings")
                .sorting();
        for (Case patient : cases) {
            double sure = patient.doses().averaged().dose975();
            List<String> reasons = patient.cautions().reasons();
            table.row(
                    link(patient),
                    Grid.Cell.of(
                            Numbers.brief(patient.patient().presentDose()),
                            patient.patient().presentDose()),
                    probability(patient, patient.pEnough()),
                    Grid.Cell.of(
                            patient.mark(Words.dose(patient.minimalDose())),
                            patient.minimalDose().median()),
                    Grid.Cell.of(patient.mark(Words.wholeDose(sure)), sure),
                    Grid.Cell.of(reasons.isEmpty() ? "none" : String.join("; ", reasons), reasons.size()));
        }
        return new Block("Minimal doses")
                .text(
                        "The minimal dose is the least under which no mutated clone would grow from its state at the last visit. It is not advice: it only holds the disease, and knows nothing of the target.")
                .notes(cautions.onMinimalDoses())
                .table(table)
                .figure(DoseFigures.intervals(cases, maxDose))
                .converged(converged());
    }

    private static Grid.Cell link(Case patient) {
        return Grid.Cell.link(patient.id(), patient.anchor());
    }

    private static Grid.Cell probability(Case patient, double value) {
        return Grid.Cell.of(patient.mark(Words.chance(value)), value);
    }

    private boolean converged() {
        return cases.stream().allMatch(Case::converged);
    }
}
