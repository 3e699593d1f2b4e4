package org.mindose.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import org.mindose.advice.Action;
import org.mindose.advice.Advice;
import org.mindose.advice.AdviceRule;
import org.mindose.advice.Consultation;
import org.mindose.advice.Scenario;
import org.mindose.cohort.DailyDose;
import org.mindose.forecast.FollowUp;
import org.mindose.notice.Numbers;
import org.mindose.numerics.CentralInterval;

/**
 * Builds one patient's page in either report: the advice, its warnings, the doses that were compared and the what-if
 * panel.
 *
 * @param doseRange the lowest and highest dose in the data behind the population, in µg/week
 */
record PatientPage(ReportedPatient patient, double[] doseRange, double maxDose, WhatIfPanel.Rerun rerun) {
    /** With more patients than this, every page is collapsed at first. */
    private static final int MAX_OPEN_PAGES = 2;

    /** Returns a page that has only its heading. */
    static ReportBlock blank(ReportedPatient patient, String advice, int patientCount) {
        return new ReportBlock("Patient " + patient.id() + (advice.isEmpty() ? "" : " · " + advice))
                .asPage(patient.anchor())
                .fold(patientCount > MAX_OPEN_PAGES);
    }

    ReportBlock block(int patientCount) {
        AdviceText text = patient.adviceText();
        boolean rising = patient.alert() == FollowUp.Alert.RISING;
        ReportBlock block = blank(patient, text.action() + (rising ? " · VAF higher than expected" : ""), patientCount)
                .headline(AdviceText.tone(patient.advice().action()), text.sentence() + " " + text.nextSample());
        if (rising) {
            block.headline(Tone.ALERT, text.newestVaf());
        }
        block.text(((rising ? "" : text.newestVaf() + " ") + text.goal()).strip());
        Advice advice = patient.advice();
        if (patient.patient().recordEnd() > advice.present().day()) {
            block.text(
                    "The advice is for "
                            + patient.calendar().format(advice.present().day()) + ", when the dose was "
                            + advice.present().text()
                            + ". Later rows of your table are treated as planned doses. Use --as-of for advice on a later day.");
        }
        if (advice.action().changesDose() && advice.dose().product().isEmpty()) {
            block.text("Your table names no interferon product, so the dose steps of Pegasys are used.");
        }
        if (advice.action() == Action.STAY && advice.present().weekly() > 0) {
            block.text("A lower dose is advised only after the VAFs have fallen, and if it leaves the goal at least "
                    + Numbers.percent(AdviceRule.MIN_GOAL_PROBABILITY) + " probable and costs at most "
                    + Numbers.brief(100 * AdviceRule.TOLERATED_LOSS) + " percentage points of that probability.");
        }
        patient.patient().otherDrugs().forEach((drug, doses) -> block.text(otherDrug(drug, doses)));
        patient.outlook().lowestDosePlan().ifPresent(plan -> block.text(new PlanText(patient).describeOptimised(plan)));
        patient.outlook().projections().forEach(plan -> block.exportOnly(VafFigures.projection(patient, plan)));
        WhatIfPanel panel = new WhatIfPanel(patient, doseRange, rerun);
        block.notes(patient.warnings().forPatientPage())
                .table(comparison())
                .panel(panel)
                .exportOnly(panel.table())
                .figure(VafFigures.relapse(patient))
                .figure(DoseFigures.patientRemission(patient, maxDose, minimalDose()));
        Figure delta = DoseFigures.delta(
                "patient-delta", patient.id(), patient.id() + ": Δ against the dose", patient.draws(), maxDose);
        return OutcomeBlocks.withFigures(
                patient.mostDrawsHaveShapes() ? block.figure(delta) : block.exportOnly(delta), patient);
    }

    private String minimalDose() {
        CentralInterval dose = patient.minimalDose();
        return "The minimal dose is "
                + patient.markUnconverged(
                        ReportFormat.weekly(dose) + ReportFormat.medianPerInjection(dose, patient.patient()))
                + ". It may not lower the VAF, and is not the advised dose.";
    }

    private ReportTable comparison() {
        Consultation consultation = patient.consultation();
        PlanText text = new PlanText(patient);
        ReportTable table = ReportTable.of(
                ReportFormat.withConvergenceNote(
                        "The doses that were compared, each continued from now on, with 95% intervals. A molecular relapse is a rise in the VAF of "
                                + Numbers.brief(100 * patient.outlook().goal().rise())
                                + " percentage points above its lowest value. The total interferon is counted until the end of the goal's six months.",
                        patient.converged()),
                "Option",
                "Doses",
                "Probability of the goal",
                "VAF on " + patient.calendar().format(patient.outlook().goal().day()),
                "Risk of molecular relapse by then",
                "Total interferon (mg)",
                "Next sample by");
        List<Scenario> scenarios = new ArrayList<>(consultation.compared());
        consultation.otherScenarios().stream()
                .filter(scenario -> !scenario.plan().isEmpty())
                .forEach(scenarios::add);
        Action action = patient.advice().action();
        boolean advisesDose = action.changesDose() || action == Action.STAY;
        for (Scenario scenario : scenarios) {
            table.row(
                    optionName(scenario) + (advisesDose && scenario.equals(consultation.advised()) ? " (advised)" : ""),
                    text.schedule(scenario) + (scenario.hasDoseOutside(doseRange) ? "; outside the doses studied" : ""),
                    patient.markUnconverged(ReportFormat.probability(scenario.pGoal())),
                    patient.markUnconverged(ReportFormat.vaf(scenario.finalVaf())),
                    patient.markUnconverged(ReportFormat.probability(scenario.pRelapse())),
                    ReportFormat.milligrams(scenario.totalDose()),
                    patient.calendar().format(consultation.nextSample(scenario)));
        }
        for (var plan : patient.outlook().withheld()) {
            table.row(
                    "Plan " + plan.plan(),
                    "not forecast: the population has no data on the effect of " + plan.drug(),
                    Collections.nCopies(5, "–"));
        }
        return table;
    }

    /** Names a row of the comparison. Of the compared doses, the first is no change and the others are steps from it. */
    private String optionName(Scenario scenario) {
        if (patient.consultation().compared().indexOf(scenario) <= 0) {
            return new PlanText(patient).name(scenario);
        }
        return scenario.lastDose().weekly() > patient.advice().present().weekly() ? "One step up" : "One step down";
    }

    /** Says when the patient took another drug, as the table was read. */
    private String otherDrug(String drug, List<DailyDose> doses) {
        StringJoiner changes = new StringJoiner(", ", "Recorded " + drug + ": ", ".");
        for (DailyDose dose : doses) {
            String amount = dose.milligrams() > 0 ? Numbers.brief(dose.milligrams()) + " mg a day" : "none";
            changes.add(amount + " from " + patient.calendar().format(dose.day()));
        }
        return changes.toString();
    }
}
