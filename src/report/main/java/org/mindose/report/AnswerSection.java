package org.mindose.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mindose.cohort.Patient;
import org.mindose.dose.DosePair;
import org.mindose.dose.DoseWarnings;
import org.mindose.dose.PatientDoses;
import org.mindose.dose.StartingDose;
import org.mindose.notice.Names;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.numerics.Sample;
import org.mindose.rank.Criterion;
import org.mindose.rank.Ranking;

/** What the run found, in plain words. */
record AnswerSection(CohortReport report) {
    Page.Section section() {
        boolean converged = report.ranking().converged();
        Block lead = new Block("");
        if (!report.isTreated()) {
            lead.text(
                    "Nobody in this cohort was measured under treatment, so these data inform no dose, and this report shows none. It shows how the models describe each person's measurements.");
        }
        if (!converged) {
            lead.text(
                    "The chains did not converge, so the numbers marked † and the figures marked NOT CONVERGED may be wrong.");
        }
        lead.text(selection());
        List<DosePair> doses =
                report.doses().patients().stream().map(PatientDoses::overall).toList();
        if (report.isTreated()) {
            lead.text(doses(doses, converged)).text(startingDose(converged));
        }
        List<Block> blocks = new ArrayList<>(List.of(lead));
        List<Warning> warnings = report.summary().warnings().stream()
                .filter(warning -> report.isTreated() || !DoseWarnings.OF_DOSES.contains(warning.code()))
                .toList();
        if (!warnings.isEmpty()) {
            blocks.add(new Block("Warnings").warn(warnings.stream().map(Words::warning)));
        }
        if (report.isTreated()) {
            List<Patient> patients = report.cohort().patients();
            blocks.add(new Block("Each patient's minimal dose")
                    .figure(DoseFigures.intervals("doses", patients, doses, report.maxDose(), true))
                    .converged(converged));
            blocks.add(new Block("")
                    .table(DoseFigures.table(patients, doses, report.summary().warnings(), converged)));
        }
        return new Page.Section("answer", "The answer", blocks);
    }

    private String selection() {
        Ranking ranking = report.ranking();
        Ranking.Row best = ranking.selected();
        return "Of " + Names.count(report.screen().size(), "dose-response model") + " fitted to "
                + Names.count(report.cohort().size(), "patient") + ", model "
                + Words.mark(best.model(), best.fit().converged()) + " was selected: "
                + Words.shapes(report.model().shapeNames()) + ". It carries " + Words.percent(best.weight())
                + " of the weight. " + sureness(ranking)
                + " Δ is the balance between self-renewal and differentiation of mutated stem cells, and γ the rate at which they leave quiescence.";
    }

    private String sureness(Ranking ranking) {
        Ranking.Row best = ranking.selected();
        if (report.screen().size() == 1) {
            return "It was the only model tried.";
        }
        if (ranking.criterion() == Criterion.DIC && best.fit().dic().effectiveParameters() < 0) {
            return "The choice cannot be trusted: DIC fails for this model, so prefer the model average.";
        }
        if (ranking.rows().stream().anyMatch(Ranking.Row::tied)) {
            return "The choice is uncertain: other models tie with it.";
        }
        return best.weight() >= 0.9
                ? "The choice is clear among the models tried."
                : best.weight() >= 0.5
                        ? "The choice is likely but not certain."
                        : "The choice is uncertain, so prefer the model average.";
    }

    private String doses(List<DosePair> doses, boolean converged) {
        double[] medians = Sample.sorted(Series.values(
                doses, pair -> pair.averaged().summary().interval().median()));
        long unreachable = Arrays.stream(medians).filter(Double::isInfinite).count();
        String range = unreachable == medians.length
                ? ""
                : " Averaged over the models, the estimates run from " + Words.dose(medians[0]) + " to "
                        + Words.mark(
                                Words.dose(medians[medians.length - 1 - (int) unreachable]) + " µg/week", converged)
                        + ".";
        String meaning = "A patient's minimal dose is the least weekly dose at which every mutated clone shrinks.";
        if (report.doses().warnings().stream()
                .anyMatch(warning -> warning.code() == WarningCode.NO_THRESHOLD
                        && warning.patients().isEmpty())) {
            meaning +=
                    " The selected model has no threshold by construction, so a 0 below does not show that any dose will do.";
        }
        return meaning
                + range
                + (unreachable > 0
                        ? " For " + Words.mark(Names.count(unreachable, "patient"), converged)
                                + ", probably no dose up to " + Words.dose(report.maxDose()) + " µg/week works."
                        : "");
    }

    private String startingDose(boolean converged) {
        StartingDose start =
                report.doses().starting().get(report.doses().starting().size() - 1);
        double dose = start.uncertain().averaged().dose95();
        String who = "For a new patient with "
                + (start.clones().size() > 1 ? "both clones" : "a " + Patient.label(start.clones()) + " clone") + ", ";
        if (dose == 0) {
            return who + "the models find no dose below which the clones grow, so they give no starting dose.";
        }
        return who
                + (Double.isInfinite(dose)
                        ? Words.mark("no dose up to " + Words.dose(report.maxDose()) + " µg/week", converged)
                                + " gives a 95% probability of remission."
                        : "a starting dose of " + Words.mark(Words.dose(dose) + " µg/week", converged)
                                + " gives a 95% probability of remission, averaged over the models.");
    }
}
