package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import org.mindose.study.PlanResult;
import org.mindose.study.PlanScore;
import org.mindose.study.Proportion;

/**
 * Builds the first section of a simulation study of optimised plans: how often they reach the goal, and how much
 * interferon they use.
 */
public record StudyPlans(List<PlanScore> scores) {
    /** Returns a study's report with this section in front. */
    public Page before(Page page) {
        ReportTable table = ReportTable.of(
                "Each patient is counted once, with the offered plan that uses the least interferon. Brackets give 95% Wilson intervals, which ignore the correlation between patients of one cohort.",
                "True model",
                "Patients",
                "Reached the goal, among those offered a plan",
                "Offered a plan, among those who would reach the goal on the full dose",
                "Interferon used, relative to the full dose",
                "Relative to the best constant dose",
                "Relative to the best plan under the true parameters");
        for (PlanResult result : PlanResult.of(scores)) {
            table.row(
                    result.trueModel(),
                    result.patients().size(),
                    rate(result.lowestDosePlanSuccess()),
                    rate(result.offered()),
                    ReportFormat.fixed(result.againstFullDose(), 2),
                    ReportFormat.fixed(result.againstConstant(), 2),
                    ReportFormat.fixed(result.againstTruth(), 2));
        }
        ReportBlock block = new ReportBlock("")
                .text(
                        "New synthetic patients were forecast from their first five to eight visits, and given the plans that forecast --optimise finds by default. Each plan has a predicted probability of at least 90% of reaching the goal.")
                .table(table);
        List<Page.ReportSection> sections = new ArrayList<>(page.sections());
        sections.add(0, new Page.ReportSection("plans", "Do the plans reach the goal?", List.of(block)));
        return new Page(page.title(), sections);
    }

    private static String rate(Proportion rate) {
        return rate.total() == 0 ? "no patients" : ReportFormat.rate(rate);
    }
}
