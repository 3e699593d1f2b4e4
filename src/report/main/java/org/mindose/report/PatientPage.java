package org.mindose.report;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.mindose.advice.Action;
import org.mindose.advice.Advice;
import org.mindose.advice.Consultation;
import org.mindose.advice.Scenario;
import org.mindose.forecast.FollowUp;
import org.mindose.notice.Numbers;

/**
 * One patient's page in either report: the advice, its warnings, the doses that were compared and the what-if panel.
 *
 * @param doseRange the least and greatest dose that the cohort received
 *
 */
record PatientPage(Case patient, double[] doseRange, double maxDose, WhatIf.Rerun rerun) {
    /** With more patients than this, each page is closed until it is asked for. */
    private static final int OPEN_PAGES = 2;

    /** Returns a page that holds only its heading. */
    static Block blank(Case patient, String advice, int patients) {
        return new Block("Patient " + patient.id() + (advice.isEmpty() ? "" : " · " + advice))
                .page(patient.anchor())
                .fold(patients > OPEN_PAGES);
    }

    Block block(int patients) {
        AdviceWords words = patient.words();
        boolean rising = patient.alert() == FollowUp.Alert.RISING;
        Block block = blank(patient, words.action() + (rising ? " · VAF higher than expected" : ""), patients)
                .headline(AdviceWords.tone(patient.advice().action()), words.sentence() + " " + words.nextSample());
        if (rising) {
            block.headline(Tone.ALERT, words.newest());
        }
        block.text(((rising ? "" : words.newest() + " ") + words.goal()).strip());
        Advice advice = patient.advice();
        if (patient.patient().recordEnd() > advice.present().day()) {
            block.text("The advice is for "
                    + patient.calendar().name(advice.present().day()) + ", when the dose was "
                    + advice.present().text()
                    + ". The table's later rows are taken as a prescription; --as-of advises for a later day.");
        }
        if (advice.action().changesDose() && advice.dose().product().isEmpty()) {
            block.text("The table names no product, so the steps are those of Pegasys.");
        }
        patient.outlook().leanest().ifPresent(plan -> block.text(new PlanWords(patient).found(plan)));
        patient.outlook().projections().forEach(plan -> block.tabulate(VafFigures.projection(patient, plan)));
        WhatIf panel = new WhatIf(patient, doseRange, rerun);
        block.notes(patient.cautions().onPage())
                .table(comparison())
                .panel(panel)
                .tabulate(panel.table())
                .figure(VafFigures.relapse(patient))
                .figure(DoseFigures.patientRemission(patient, maxDose, minimalDose()));
        Figure delta = DoseFigures.delta(
                "patient-delta", patient.id(), patient.id() + ": Δ against the dose", patient.draws(), maxDose);
        return OutcomeBlocks.withFigures(
                patient.restsOnShapes() ? block.figure(delta) : block.tabulate(delta), patient);
    }

    private String minimalDose() {
        return "The minimal dose, which only holds the disease and is not advice, is "
                + patient.mark(Words.weekly(patient.minimalDose())) + ".";
    }

    private Grid comparison() {
        Consultation consultation = patient.consultation();
        PlanWords words = new PlanWords(patient);
        Grid table = Grid.of(
                Words.withKey(
                        "The doses that were compared, each kept from now on, with 95% intervals. A relapse is a rise of the VAF by "
                                + Numbers.brief(100 * patient.outlook().goal().rise()) + " points from its lowest.",
                        patient.converged()),
                "Option",
                "Doses",
                "Probability of the goal",
                "VAF on " + patient.calendar().name(patient.outlook().goal().day()),
                "Relapse by then",
                "Interferon (mg)");
        List<Scenario> compared = consultation.compared();
        boolean advised =
                patient.advice().action().changesDose() || patient.advice().action() == Action.STAY;
        Stream.concat(
                        compared.stream(),
                        consultation.scenarios().stream()
                                .filter(scenario -> !scenario.plan().isEmpty()))
                .forEach(scenario -> table.row(
                        (compared.indexOf(scenario) > 0
                                        ? scenario.lastDose().weekly()
                                                        > patient.advice()
                                                                .present()
                                                                .weekly()
                                                ? "A step up"
                                                : "A step down"
                                        : words.name(scenario))
                                + (advised && scenario.equals(consultation.advised()) ? " (advised)" : ""),
                        words.schedule(scenario) + (scenario.leaves(doseRange) ? "; outside the cohort's doses" : ""),
                        patient.mark(Words.chance(scenario.pGoal())),
                        patient.mark(Words.vaf(scenario.finalVaf())),
                        patient.mark(Words.chance(scenario.pRelapse())),
                        Words.fixed(scenario.totalDose() / 1000, 1)));
        patient.outlook()
                .withheld()
                .forEach(plan -> table.row(
                        "Plan " + plan.plan(),
                        "not forecast: the population does not know the effect of " + plan.drug(),
                        Collections.nCopies(4, "–")));
        return table;
    }
}
