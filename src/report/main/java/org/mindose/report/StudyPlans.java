package org.mindose.report;

import java.util.List;
import java.util.stream.Stream;
import org.mindose.study.PlanResult;
import org.mindose.study.PlanScore;
import org.mindose.study.Rate;

/** The first section of the study of plans. */
public record StudyPlans(List<PlanScore> scores) {
    /** Returns a study's report with this section in front. */
    public Page before(Page page) {
        Grid table = Grid.of(
                "Each patient counts once, with the offered plan that takes the least interferon. Brackets hold Wilson's 95% limits, which ignore that a cohort's patients share its errors.",
                "True model",
                "Patients",
                "Reach the goal, of those offered a plan",
                "Offered a plan, of those whom the full dose would serve",
                "Interferon, over the full dose's",
                "Over the best constant dose's",
                "Over the best plan's, given the truth");
        for (PlanResult result : PlanResult.of(scores)) {
            table.row(
                    result.trueModel(),
                    result.patients().size(),
                    rate(result.kept()),
                    rate(result.offered()),
                    Words.fixed(result.againstFullDose(), 2),
                    Words.fixed(result.againstConstant(), 2),
                    Words.fixed(result.againstTruth(), 2));
        }
        Block block = new Block("")
                .text(
                        "New synthetic patients were forecast from their first five to eight visits, and given the plans that forecast --optimise finds by default. Each plan promises the goal with a probability of at least 90%.")
                .table(table);
        return new Page(
                page.title(),
                Stream.concat(
                                Stream.of(new Page.Section("plans", "Do plans keep their promise?", List.of(block))),
                                page.sections().stream())
                        .toList());
    }

    private static String rate(Rate rate) {
        return rate.total() == 0 ? "nobody" : Words.rate(rate);
    }
}
