package org.mindose.report;

import java.util.List;
import org.mindose.dose.StartingDose;
import org.mindose.notice.Names;
import org.mindose.notice.WarningCode;
import org.mindose.rank.Ranking;
import org.mindose.screen.Weights;

/** The first screen of a cohort's report. */
record AnswerSection(CohortReport report, Overview overview) {
    Page.Section section() {

        int visits = report.cohort().patients().stream()
                .mapToInt(patient -> patient.visits().size())
                .sum();
        return overview.firstScreen(
                report.isTreated() ? answer() : untreated(),
                overview.trust(
                        "The answer rests on " + Names.count(visits, "visit") + " of "
                                + Names.count(report.cohort().size(), "patient") + ", and " + models(),
                        report.summary().backtest()));
    }

    private Block answer() {
        Block block = overview.answer();
        ChangeWords.lines(report.changes()).forEach(line -> block.point(Block.Point.of(line)));
        CovariateSection.findings(report.doses().covariates()).forEach(block::point);
        new DrugEffects(report).findings().forEach(block::point);
        return block;
    }

    /** Adds a new patient's dose to the block of minimal doses, unless the data hardly inform it. */
    Block withStartingDose(Block block) {
        return overview.cautions().has(WarningCode.DOSE_UNINFORMED) ? block : block.text(startingDose());
    }

    private String models() {

        List<Ranking.Row> weighty = report.ranking().rows().stream()
                .filter(row -> row.weight() >= Weights.NOTABLE)
                .toList();
        boolean flexible = weighty.stream()
                .anyMatch(row -> row.standalone() && report.score(row.model()).hasShapes());
        if (weighty.size() > 1) {
            return "averages the " + weighty.size() + " dose-response models that explain them best"
                    + (flexible ? ", a flexible curve among them." : ".");
        }
        return flexible
                ? "on a flexible dose-response curve, which carries nearly all the weight."
                : "on the one dose-response model that carries the weight.";
    }

    private static Block untreated() {
        return new Block("")
                .headline(Tone.ALERT, "These data inform no dose, and this report shows none.")
                .text(
                        "Nobody in this cohort was measured under treatment. The report shows how the models describe each person's measurements.");
    }

    private String startingDose() {
        boolean converged = report.doses().converged();
        StartingDose start =
                report.doses().starting().get(report.doses().starting().size() - 1);
        double dose = start.uncertain().averaged().dose95();
        String who = "For a new patient (" + Words.clones(start.clones()) + "), ";
        if (dose == 0) {
            return who + "the models find no dose below which the clones grow, so they give no starting dose.";
        }
        return who
                + Words.mark(
                        Double.isInfinite(dose)
                                ? "no dose up to " + Words.dose(report.maxDose()) + " µg/week"
                                : Words.wholeDose(dose) + " µg/week",
                        converged)
                + " is enough with 95% probability."
                + (Double.isInfinite(dose)
                        ? ""
                        : " That is no prescription: it ignores side effects, and most need less.");
    }
}
