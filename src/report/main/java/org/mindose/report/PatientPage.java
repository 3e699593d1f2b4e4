package org.mindose.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.mindose.cohort.Patient;
import org.mindose.forecast.Outlook;
import org.mindose.forecast.PatientDraws;
import org.mindose.forecast.Projection;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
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
        Block block = own.outlook()
                .leanest()
                .map(plan -> blank(own, plan.reaches() ? plan.name() + " plan" : "no sure plan", patients)
                        .headline(own.planTone(), own.advice(plan))
                        .text("If the aim is only to hold the disease: " + own.sentence()))
                .orElseGet(() -> blank(own, verdict.brief(), patients)
                        .headline(verdict.kind().tone(), own.sentence()));
        own.outlook().projections().forEach(plan -> block.tabulate(VafFigures.projection(own.outlook(), plan)));
        block.text(facts()).notes(own.cautions().clinical(false)).table(plans(own.outlook(), ""));
        if (WhatIf.canFollow(own.outlook().draws())) {
            block.panel(new WhatIf(own, doseRange));
        } else {
            Outlook grid = WhatIf.grid(own.outlook(), maxDose);
            block.table(plans(grid, "What if the dose were different? ")).figure(VafFigures.medians(grid));
        }
        return block.figure(VafFigures.expected(own.outlook()))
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
                        : "It rests on " + Names.count(patient.visits().size(), "visit") + " up to day "
                                + Numbers.brief(patient.lastDay()) + ", " + received + ".")
                + (patient.recordEnd() > patient.lastDay()
                        ? " Every plan keeps the table's doses up to day " + Numbers.brief(patient.recordEnd()) + "."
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
        PlanWords words = new PlanWords(outlook);
        Grid table = Grid.of(
                Words.withKey(
                        lead + "The goal is " + words.goal() + ". Relapse is a rise of "
                                + Numbers.brief(100 * goal.rise())
                                + " points above the lowest VAF since the last visit; the passing rise that a dose causes does not count.",
                        own.converged()),
                "Plan",
                "Doses from the last visit (µg/week)",
                "Reaches the goal",
                "VAF on day " + Numbers.brief(goal.day()) + " (%)",
                "Ever under the target",
                "Relapse",
                "A clone grows at the last dose",
                "Interferon (mg)");
        for (Projection plan : outlook.projections()) {
            Interval end = Words.percents(plan.finalVaf());
            table.row(
                    plan.plan(),
                    words.schedule(plan)
                            + (plan.leaves(doseRange, own.patient().lastDay()) ? "; outside the cohort's doses" : ""),
                    List.of(
                                    Words.chance(plan.pGoal()),
                                    Words.fixed(end.median(), 1) + " (" + Words.fixed(end.lower(), 1) + " to "
                                            + Words.fixed(end.upper(), 1) + ")",
                                    Words.chance(plan.pBelow()),
                                    Words.chance(plan.pRelapse()),
                                    Words.chance(plan.pGrowing()))
                            .stream()
                            .map(cell -> Words.mark(cell, own.converged()))
                            .toList(),
                    Words.fixed(plan.totalDose() / 1000, 1));
        }
        return table;
    }
}
