package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.mindose.advice.Action;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.PopulationOrigin;
import org.mindose.forecast.FollowUp;
import org.mindose.notice.Names;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;

/**
 * Builds the first screen and the section on all patients, which the cohort report and the forecast report share.
 *
 * @param maxDose the maximal dose in µg/week
 * @param origin the cohort from which the population was estimated
 */
record Overview(
        List<ReportedPatient> patients, ReportWarnings reportWarnings, double maxDose, PopulationOrigin origin) {
    /** The first screen shows this many warnings, and collapses the rest. */
    private static final int MAX_OPEN_WARNINGS = 2;

    /** Returns the advice: in full for a single patient, and otherwise as lists of patients by action. */
    ReportBlock answer() {
        ReportBlock block = new ReportBlock("");
        List<ReportedPatient> rising = patients.stream()
                .filter(patient -> patient.alert() == FollowUp.Alert.RISING)
                .toList();
        if (patients.size() == 1) {
            ReportedPatient only = patients.get(0);
            block.headline(
                    AdviceText.tone(only.advice().action()),
                    only.id() + ": " + only.adviceText().sentence());
            rising.forEach(
                    patient -> block.headline(Tone.ALERT, patient.adviceText().newestVaf()));
            return block.text(only.adviceText().goal() + " " + only.adviceText().nextSample());
        }
        block.headline(
                Tone.PLAIN,
                AdviceText.counts(
                        patients.stream().map(ReportedPatient::consultation).toList()));
        if (!rising.isEmpty()) {
            block.headline(
                    Tone.ALERT,
                    "The newest VAF is higher than expected for "
                            + Names.abbreviatedList(
                                    rising.stream().map(ReportedPatient::id).toList()) + ".");
        }
        for (Action action : Action.values()) {
            List<String> names = patients.stream()
                    .filter(patient -> patient.advice().action() == action)
                    .map(Overview::idWithDoseChange)
                    .toList();
            if (!names.isEmpty()) {
                block.point(ReportBlock.Callout.of(
                        AdviceText.tone(action),
                        AdviceText.title(action) + (action.changesDose() ? " (µg/week):" : ":"),
                        Names.abbreviatedList(names) + "."));
            }
        }
        return block;
    }

    /** Returns a patient's id and any change of dose, joined by non-breaking spaces. */
    private static String idWithDoseChange(ReportedPatient patient) {
        return patient.advice().action().changesDose()
                ? patient.id() + "\u00a0(" + AdviceText.weeklyDoseChange(patient.advice(), "\u00a0→\u00a0") + ")"
                : patient.id();
    }

    /**
     * Returns the block that says how reliable the answer is.
     *
     * @param basis a sentence on the data and models that the answer is based on
     */
    ReportBlock reliability(String basis) {
        long unreliable = count(patient -> patient.warnings().severity() == Tone.ALERT);
        long withWarnings = count(patient -> patient.warnings().severity() == Tone.WARNING);
        long unconverged = count(patient -> !patient.converged());
        ReportBlock block = new ReportBlock("How reliable is this?");
        if (unreliable > 0) {
            block.headline(Tone.ALERT, "Do not rely on the forecasts" + forSome(unreliable) + ".");
        } else if (origin.synthetic()) {
            block.headline(Tone.WARNING, "The population is synthetic, so it says nothing about real patients.");
        } else if (withWarnings > 0) {
            block.headline(
                    Tone.WARNING, "Read the warnings before you use the forecasts" + forSome(withWarnings) + ".");
        } else if (reportWarnings.has(WarningCode.UNCONFIRMED_READING)) {
            block.headline(Tone.WARNING, "Confirm how your table was read before you use the forecasts.");
        } else {
            block.headline(Tone.GOOD, "No warning affects the forecasts.");
        }
        new InputSummaryText(
                        new Cohort(
                                patients.stream().map(ReportedPatient::patient).toList()),
                        reportWarnings.all())
                .sentences()
                .forEach(block::text);
        if (unconverged > 0) {
            block.text("The computation did not converge" + forSome(unconverged)
                    + ", so the numbers marked † and the figures marked NOT CONVERGED may be wrong.");
        }
        return block.text(population(origin, reportWarnings.all()))
                .text(
                        basis
                                + " The advice is based on the VAF, and ignores blood counts and side effects. It has been tested on synthetic patients, but not in a clinical trial.");
    }

    /** Describes the patients from whom a population was estimated. */
    static String population(PopulationOrigin origin, List<Warning> warnings) {
        if (new ReportWarnings(warnings).has(WarningCode.REFERENCE_POPULATION)) {
            return "The reference population was used. It comes from the published summaries of trials with "
                    + Names.count(origin.patients(), "patient") + " in total, not from individual records.";
        }
        String noun = origin.synthetic() ? "synthetic patient" : "patient";
        String patients = origin.patients() == 0 ? "a cohort" : Names.count(origin.patients(), noun);
        String source = "The population comes from " + patients + " with " + origin.gene();
        if (!origin.recorded()) {
            return source
                    + ". Its file is from an earlier version, which did not record their drugs or whether they are synthetic.";
        }
        String products = origin.products().isEmpty()
                ? "Their interferon product is not recorded"
                : "They took "
                        + Names.abbreviatedList(origin.products().stream()
                                .map(Names::capitalise)
                                .toList());
        String otherDrugs = origin.otherDrugs().isEmpty()
                ? "No other drug is recorded"
                : "Other drugs: " + Names.abbreviatedList(origin.otherDrugs());
        return source + (origin.synthetic() ? "" : ", not marked as synthetic") + ". " + products + ". " + otherDrugs
                + ".";
    }

    /** Returns the first screen: the advice, the figure of all VAFs, the reliability and the warnings. */
    Page.ReportSection firstScreen(ReportBlock answer, ReportBlock reliability) {
        List<ReportBlock.Callout> notes = reportWarnings.onAdvice();
        List<ReportBlock> blocks =
                new ArrayList<>(List.of(answer, new ReportBlock("").figure(VafFigures.cohort(patients))));
        blocks.add(reliability.notes(notes.subList(0, Math.min(MAX_OPEN_WARNINGS, notes.size()))));
        if (notes.size() > MAX_OPEN_WARNINGS) {
            blocks.add(new ReportBlock(Names.count(notes.size() - MAX_OPEN_WARNINGS, "further warning"))
                    .fold(true)
                    .notes(notes.subList(MAX_OPEN_WARNINGS, notes.size())));
        }
        return new Page.ReportSection("answer", "The answer", blocks);
    }

    /**
     * Returns the section on all patients.
     *
     * @param extendMinimalDoses adds the caller's content to the block of minimal doses
     */
    Page.ReportSection patientsSection(UnaryOperator<ReportBlock> extendMinimalDoses) {
        PatientTables tables = new PatientTables(patients, maxDose);
        List<ReportBlock> blocks = new ArrayList<>(List.of(tables.advice()));
        tables.plans().ifPresent(blocks::add);
        blocks.add(extendMinimalDoses.apply(tables.minimalDoses(reportWarnings)));
        return new Page.ReportSection("patients", "All patients", blocks);
    }

    private long count(Predicate<ReportedPatient> test) {
        return patients.stream().filter(test).count();
    }

    /** Returns a phrase such as " for 2 of 12 patients", or an empty string if the count is of all patients. */
    private String forSome(long count) {
        return count == patients.size() ? "" : " for " + count + " of " + Names.count(patients.size(), "patient");
    }
}
