package org.mindose.report;

import java.util.List;
import java.util.stream.Collectors;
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

    /** Adds what a starting dose does for new patients to the block of minimal doses, unless the data hardly inform it. */
    Block withStartingDose(Block block) {
        return overview.cautions().holdsForCohort(WarningCode.DOSE_UNINFORMED) ? block : block.text(startingDose());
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
        String shares = report.startingResponses().stream()
                .map(response ->
                        Words.limits(response.halved(), Words::percent) + " on " + Words.weekly(response.dose()))
                .collect(Collectors.joining(", "));
        return "Of new patients like these, the share whose VAF has halved after two years is "
                + Words.mark(shares, report.doses().converged())
                + ". That is no prescription, since it ignores side effects.";
    }
}
