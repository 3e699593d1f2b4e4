package org.mindose.store;

import java.util.List;
import java.util.stream.Stream;
import org.mindose.study.PlanResult;
import org.mindose.study.PlanScore;
import org.mindose.study.Rate;

/** The tables of the study of plans. */
public record PlanTables(List<PlanScore> patients) {
    public void write(Output out) {
        Csv rates = ResultTable.PLAN_RATES.newCsv();
        for (PlanResult result : PlanResult.of(patients)) {
            rates.row(
                    result.trueModel(),
                    result.patients().size(),
                    Stream.of(result.kept(), result.allKept(), result.offered())
                            .flatMap((Rate rate) -> Stream.of(rate.count(), rate.total()))
                            .toList(),
                    result.againstFullDose(),
                    result.againstConstant(),
                    result.againstTruth());
        }
        Csv plans = ResultTable.PLAN_OUTCOMES.newCsv();
        for (PlanScore own : patients) {
            Stream.concat(own.offered().stream(), Stream.of(own.fullDose()))
                    .forEach(plan -> plans.row(
                            own.trueModel(),
                            own.seed(),
                            own.patient(),
                            own.visits(),
                            plan.plan(),
                            plan.pGoal(),
                            plan.total(),
                            plan.reached(),
                            own.trueLeast()));
        }
        out.write(ResultTable.PLAN_RATES, rates);
        out.write(ResultTable.PLAN_OUTCOMES, plans);
    }
}
