package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.mindose.advice.Action;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Origin;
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
record Overview(List<Case> cases, Cautions cautions, double maxDose, Origin origin) {
    /** The first screen shows this many warnings, and collapses the rest. */
    private static final int MOST_CAUTIONS = 2;

    /** Returns the advice: in full for a single patient, and otherwise as lists of patients by action. */
    Block answer() {
        Block block = new Block("");
        List<Case> rising = cases.stream()
                .filter(patient -> patient.alert() == FollowUp.Alert.RISING)
                .toList();
        if (cases.size() == 1) {
            Case only = cases.get(0);
            block.headline(
                    AdviceWords.tone(only.advice().action()),
                    only.id() + ": " + only.words().sentence());
            rising.forEach(patient -> block.headline(Tone.ALERT, patient.words().newest()));
            return block.text(only.words().goal() + " " + only.words().nextSample());
        }
        block.headline(
                Tone.PLAIN,
                AdviceWords.counts(cases.stream().map(Case::consultation).toList()));
        if (!rising.isEmpty()) {
            block.headline(
                    Tone.ALERT,
                    "The newest VAF is higher than expected for "
                            + Names.some(rising.stream().map(Case::id).toList()) + ".");
        }
        for (Action action : Action.values()) {
            List<String> names = cases.stream()
                    .filter(patient -> patient.advice().action() == action)
                    .map(Overview::idWithDoseChange)
                    .toList();
            if (!names.isEmpty()) {
                block.point(Block.Point.of(
                        AdviceWords.tone(action),
                        AdviceWords.title(action) + (action.changesDose() ? " (µg/week):" : ":"),
                        Names.some(names) + "."));
            }
        }
        return block;
    }

    /** Returns a patient's id and any change of dose, joined by non-breaking spaces. */
    private static String idWithDoseChange(Case patient) {
        return patient.advice().action().changesDose()
                ? patient.id() + "\u00a0(" + AdviceWords.weekly(patient.advice(), "\u00a0→\u00a0") + ")"
                : patient.id();
    }

    /**
     * Returns the block that says how reliable the answer is.
     *
     * @param basis a sentence on the data and models that the answer is based on
     */
    Block trust(String basis) {
        long unreliable = count(patient -> patient.cautions().trust() == Tone.ALERT);
        long withWarnings = count(patient -> patient.cautions().trust() == Tone.CAUTION);
        long unconverged = count(patient -> !patient.converged());
        Block block = new Block("How reliable is this?");
        if (unreliable > 0) {
            block.headline(Tone.ALERT, "Do not rely on the forecasts" + forSome(unreliable) + ".");
        } else if (origin.synthetic()) {
            block.headline(Tone.CAUTION, "The population is synthetic, so it says nothing about real patients.");
        } else if (withWarnings > 0) {
            block.headline(Tone.CAUTION, "Read the warnings before you use the forecasts" + forSome(withWarnings) + ".");
        } else if (cautions.has(WarningCode.UNCONFIRMED_READING)) {
            block.headline(Tone.CAUTION, "Confirm how your table was read before you use the forecasts.");
        } else {
            block.headline(Tone.GOOD, "No warning affects the forecasts.");
        }
        new ReadingWords(new Cohort(cases.stream().map(Case::patient).toList()), cautions.all())
                .sentences()
                .forEach(block::text);
        if (unconverged > 0) {
            block.text("The computation did not converge" + forSome(unconverged)
                    + ", so the numbers marked † and the figures marked NOT CONVERGED may be wrong.");
        }
        return block.text(population(origin, cautions.all()))
                .text(basis
                        + " The advice is based on the VAF, and ignores blood counts and side effects. It has been tested on synthetic patients, but not in a clinical trial.");
    }

    /** Describes the patients from whom a population was estimated. */
    static String population(Origin origin, List<Warning> warnings) {
        if (new Cautions(warnings).has(WarningCode.REFERENCE_POPULATION)) {
            return "The reference population was used. It comes from the published summaries of trials with "
                    + Names.count(origin.patients(), "patient") + " in total, not from individual records.";
        }
        String noun = origin.synthetic() ? "synthetic patient" : "patient";
        String patients = origin.patients() == 0 ? "a cohort" : Names.count(origin.patients(), noun);
        String source = "The population comes from " + patients + " with " + origin.gene();
        if (!origin.recorded()) {
            return source + ". Its file is from an earlier version, which did not record their drugs or whether they are synthetic.";
        }
        String products = origin.products().isEmpty()
                ? "Their interferon product is not recorded"
                : "They took " + Names.some(origin.products().stream().map(Names::capital).toList());
        String otherDrugs = origin.otherDrugs().isEmpty()
                ? "No other drug is recorded"
                : "Other drugs: " + Names.some(origin.otherDrugs());
        return source + (origin.synthetic() ? "" : ", not marked as synthetic") + ". " + products + ". " + otherDrugs + ".";
    }

    /** Returns the first screen: the advice, the figure of all VAFs, the reliability and the warnings. */
    Page.Section firstScreen(Block answer, Block reliability) {
        List<Block.Point> warnings = cautions.onAdvice();
        List<Block> blocks = new ArrayList<>(List.of(answer, new Block("").figure(VafFigures.cohort(cases))));
        blocks.add(reliability.notes(warnings.subList(0, Math.min(MOST_CAUTIONS, warnings.size()))));
        if (warnings.size() > MOST_CAUTIONS) {
            blocks.add(new Block(Names.count(warnings.size() - MOST_CAUTIONS, "further warning"))
                    .fold(true)
                    .notes(warnings.subList(MOST_CAUTIONS, warnings.size())));
        }
        return new Page.Section("answer", "The answer", blocks);
    }

    /**
     * Returns the section on all patients.
     *
     * @param extendMinimalDoses adds the caller's content to the block of minimal doses
     */
    Page.Section patients(UnaryOperator<Block> extendMinimalDoses) {
        PatientTables tables = new PatientTables(cases, maxDose);
        List<Block> blocks = new ArrayList<>(List.of(tables.advice()));
        tables.plans().ifPresent(blocks::add);
        blocks.add(extendMinimalDoses.apply(tables.minimalDoses(cautions)));
        return new Page.Section("patients", "All patients", blocks);
    }

    private long count(Predicate<Case> test) {
        return cases.stream().filter(test).count();
    }

    /** Returns a phrase such as " for 2 of 12 patients", or an empty string if the count is of all patients. */
    private String forSome(long count) {
        return count == cases.size() ? "" : " for " + count + " of " + Names.count(cases.size(), "patient");
    }
}
