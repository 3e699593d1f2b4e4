package org.mindose.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.mindose.cohort.Patient;
import org.mindose.forecast.FollowUp;
import org.mindose.forecast.Outlook;
import org.mindose.forecast.PatientDraws;
import org.mindose.forecast.Projection;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.notice.WarningCode;
import org.mindose.numerics.Interval;

/**
 * One patient's page in either report: the verdict, its warnings, the plans and the what-if panel.
 *
 * @param doseRange the least and greatest dose that the cohort received
 */
record PatientPage(Case own, double[] doseRange, double maxDose) {
    /** With more patients than this, each page is closed until it is asked for. */
    private static final int OPEN_PAGES = 2;

    /** Returns a page that holds only its heading. */
    static Block blank(Case own, String verdict, int patients) {
        return new Block("Patient " + own.id() + (verdict.isEmpty() ? "" : " · " + verdict))
                .page(own.anchor())
                .fold(patients > OPEN_PAGES);
    }

    Block block(int patients) {
        Verdict verdict = own.verdict();
        Block block = blank(
                own,
                (own.alert() == FollowUp.Alert.NONE ? "" : "VAF " + own.alert().label() + " · ")
                        + own.outlook()
                                .leanest()
                                .map(plan -> plan.reaches() ? plan.name() + " plan" : "no sure plan")
                                .orElse(verdict.brief()),
                patients);
        if (own.alert() != FollowUp.Alert.NONE) {
            block.headline(own.alertTone(), own.newest());
        }
        own.outlook().leanest().ifPresent(plan -> block.headline(own.planTone(), own.advice(plan)));
        if (own.cautions().has(WarningCode.DOSE_UNINFORMED) && own.cautions().trust() != Tone.ALERT) {
            block.headline(Tone.PLAIN, new PlanWords(own).forecasts()).text(own.sentence());
        } else if (own.outlook().best().isEmpty()) {
            block.headline(verdict.kind().tone(), own.sentence());
        } else {
            block.text("If the aim is only to hold the disease: " + own.sentence());
        }
        block.text((own.alert() == FollowUp.Alert.NONE ? own.newest() + " " : "")
                + (own.alert() == FollowUp.Alert.RISING ? "If a repeat shows no rise, and under" : "Under")
                + " the present dose, take the next sample by "
                + own.calendar().name(own.stay().relapse().nextSample()) + ". " + PlanWords.NEXT_SAMPLE);
        own.outlook().projections().forEach(plan -> block.tabulate(VafFigures.projection(own.outlook(), plan)));
        block.text(facts()).notes(own.cautions().clinical(false)).table(plans(own.outlook(), ""));
        if (WhatIf.canFollow(own.outlook().draws())) {
            block.panel(new WhatIf(own, doseRange));
        } else {
            Outlook grid = WhatIf.grid(own.outlook(), maxDose);
            block.table(plans(grid, "What if the dose were different? ")).figure(VafFigures.medians(own, grid));
        }
        return block.figure(VafFigures.expected(own))
                .figure(VafFigures.relapse(own))
                .figure(DoseFigures.patientRemission(own, maxDose))
                .figure(DoseFigures.delta(
                        "patient-delta",
                        own.id(),
                        own.id() + ": Δ against the dose",
                        own.outlook().draws(),
                        maxDose));
    }

    private String facts() {
        Patient patient = own.patient();
        Interval minimal = own.minimalDose();
        double[] given =
                Arrays.stream(patient.dosesObserved()).filter(dose -> dose > 0).toArray();
        String received = given.length == 0
                ? "none under treatment"
                : "under " + Numbers.brief(given[0])
                        + (given.length > 1 ? " to " + Numbers.brief(given[given.length - 1]) : "") + " µg/week";
        return "Minimal dose in µg/week, with its 95% interval: " + Words.mark(Words.dose(minimal), own.converged())
                + ". "
                + (patient.visits().isEmpty()
                        ? "No measurement of this patient could be used."
                        : "It rests on " + Names.count(patient.visits().size(), "visit") + " up to "
                                + own.calendar().name(patient.lastDay()) + ", " + received + ".")
                + (patient.recordEnd() > patient.lastDay()
                        ? " Every plan keeps the table's doses up to "
                                + own.calendar().name(patient.recordEnd()) + "."
                        : "")
                + (own.isCutUntried() ? " The cut dose is lower than any under which this patient was measured." : "")
                + " Clones: " + clones() + ".";
    }

    private String clones() {
        Patient patient = own.patient();
        List<PatientDraws.Draw> telling = own.outlook().draws().draws().stream()
                .filter(draw -> draw.model().hasClones())
                .toList();
        if (patient.clonesKnown() || telling.isEmpty()) {
            return patient.clonesKnown() ? Words.clones(patient.clones()) : "not measured";
        }
        return "not measured; the chance is "
                + patient.clones().stream()
                        .map(clone -> Words.chance((double) telling.stream()
                                                .filter(draw -> draw.has(clone))
                                                .count()
                                        / telling.size())
                                + " for a " + Words.clones(List.of(clone)) + " one")
                        .collect(Collectors.joining(" and "));
    }

    private Grid plans(Outlook outlook, String lead) {
        Projection.Goal goal = outlook.goal();
        PlanWords words = new PlanWords(own);
        Grid table = Grid.of(
                Words.withKey(
                        lead + "The goal is " + words.goal() + ". Relapse is a rise of "
                                + Numbers.brief(100 * goal.rise())
                                + " points above the lowest VAF since the last visit; the passing rise that a dose causes does not count.",
                        own.converged()),
                "Plan",
                "Doses from the last visit (µg/week)",
                "Reaches the goal",
                "VAF on " + own.calendar().name(goal.day()),
                "Ever under the target",
                "Relapse by then",
                "Relapse within ten years",
                "Next sample by",
                "A clone grows at the last dose",
                "Interferon (mg)");
        for (Projection plan : outlook.projections()) {
            table.row(
                    plan.plan(),
                    words.schedule(plan)
                            + (plan.leaves(doseRange, own.patient().lastDay()) ? "; outside the cohort's doses" : ""),
                    List.of(
                                    Words.chance(plan.pGoal()),
                                    Words.vaf(plan.finalVaf()),
                                    Words.chance(plan.pBelow()),
                                    Words.chance(plan.pRelapse()),
                                    Words.chance(plan.relapse().inTenYears()),
                                    own.calendar().name(plan.relapse().nextSample()),
                                    Words.chance(plan.pGrowing()))
                            .stream()
                            .map(cell -> Words.mark(cell, own.converged()))
                            .toList(),
                    Words.fixed(plan.totalDose() / 1000, 1));
        }
        return table;
    }
}
