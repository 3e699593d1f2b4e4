package org.mindose.report;

import java.util.List;
import java.util.stream.Collectors;
import org.mindose.notice.Names;
import org.mindose.notice.WarningCode;
import org.mindose.rank.Ranking;
import org.mindose.screen.ModelWeights;

/** Builds the first screen of a cohort's report: the advice, the main findings and their reliability. */
record AnswerSection(CohortReport report, Overview overview) {
    Page.ReportSection section() {

        int visits = report.cohort().patients().stream()
                .mapToInt(patient -> patient.visits().size())
                .sum();
        return overview.firstScreen(
                report.isTreated() ? answer() : untreated(),
                overview.reliability("The answer is based on " + Names.count(visits, "visit") + " of "
                                + Names.count(report.cohort().size(), "patient") + ", and " + models())
                        .point(BacktestText.point(report.summary().backtest())));
    }

    private ReportBlock answer() {
        ReportBlock block = overview.answer();
        ChangeText.lines(report.changes()).forEach(line -> block.point(ReportBlock.Callout.of(line)));
        CovariateSection.findings(report.doses().covariates()).forEach(block::point);
        new DrugEffects(report).findings().forEach(block::point);
        return block;
    }

    /**
     * Adds the predicted response of new patients to the block of minimal doses, unless the data say little about the
     * effect of the dose.
     */
    ReportBlock withNewPatientResponse(ReportBlock block) {
        return overview.reportWarnings().appliesToCohort(WarningCode.DOSE_UNINFORMED)
                ? block
                : block.text(newPatientResponse());
    }

    /** Returns the end of the sentence that says which models the answer is based on. */
    private String models() {
        List<Ranking.RankedModel> notable = report.ranking().rows().stream()
                .filter(row -> row.weight() >= ModelWeights.MIN_NOTABLE_WEIGHT)
                .toList();
        boolean hasFlexibleCurve = notable.stream()
                .anyMatch(row -> row.standalone() && report.score(row.model()).hasShapes());
        if (notable.size() > 1) {
            return "averages the " + notable.size() + " dose-response models that describe them best"
                    + (hasFlexibleCurve ? ", including a flexible curve." : ".");
        }
        return hasFlexibleCurve
                ? "on a flexible dose-response curve, which has nearly all the weight."
                : "on a single dose-response model, which has nearly all the weight.";
    }

    private static ReportBlock untreated() {
        return new ReportBlock("")
                .headline(Tone.ALERT, "No minimal dose can be estimated from these data.")
                .text(
                        "No patient in this cohort was measured under treatment. The report shows only how the models fit each patient's measurements.");
    }

    private String newPatientResponse() {
        String shares = report.startingResponses().stream()
                .map(response -> ReportFormat.withInterval(response.halved(), ReportFormat::percent) + " on "
                        + ReportFormat.weekly(response.dose()))
                .collect(Collectors.joining(", "));
        return "Among new patients like these, the predicted proportion whose VAF has halved after two years is "
                + ReportFormat.markUnconverged(shares, report.doses().converged())
                + ". This is not a recommendation, because it ignores side effects.";
    }
}
