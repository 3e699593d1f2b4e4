package org.mindose.store;

import java.util.List;
import org.mindose.study.PlanResult;
import org.mindose.study.PlanScore;
import org.mindose.study.Proportion;

/** Writes the tables of the study that tests optimised plans on synthetic patients. */
public record PlanStudyTables(List<PlanScore> patients) {
    public void write(Output out) {
        Csv rates = ResultTable.PLAN_RATES.newCsv();
        for (PlanResult result : PlanResult.of(patients)) {
            rates.row(
                    result.trueModel(),
                    result.patients().size(),
                    countAndTotal(result.lowestDosePlanSuccess()),
                    countAndTotal(result.offeredPlanSuccess()),
                    countAndTotal(result.offered()),
                    result.againstFullDose(),
                    result.againstConstant(),
                    result.againstTruth());
        }
        Csv outcomes = ResultTable.PLAN_OUTCOMES.newCsv();
        for (PlanScore score : patients) {
            score.offered().forEach(plan -> addOutcome(outcomes, score, plan));
            addOutcome(outcomes, score, score.fullDose());
        }
        out.write(ResultTable.PLAN_RATES, rates);
        out.write(ResultTable.PLAN_OUTCOMES, outcomes);
    }

    private static List<Object> countAndTotal(Proportion rate) {
        return List.of(rate.count(), rate.total());
    }

    private static void addOutcome(Csv table, PlanScore score, PlanScore.PlanOutcome plan) {
        table.row(
                score.trueModel(),
                score.seed(),
                score.patient(),
                score.visits(),
                plan.plan(),
                plan.pGoal(),
                plan.total(),
                plan.reached(),
                score.trueLeast());
    }
}
