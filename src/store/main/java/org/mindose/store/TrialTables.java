package org.mindose.store;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.mindose.cohort.DosingPlan;
import org.mindose.numerics.CentralInterval;
import org.mindose.trial.StartingResponse;
import org.mindose.trial.TrialEndpoint;
import org.mindose.trial.VirtualTrial;

/** Writes the tables of a virtual trial. The first arm is the control. */
public record TrialTables(VirtualTrial trial) {
    /** The names of a trial's tables. */
    public static final List<String> NAMES =
            List.of(ResultTable.TRIAL.file(), ResultTable.TRIAL_DIFFERENCES.file(), ResultTable.TRIAL_TIMES.file());

    public void write(Output out) {
        Csv outcomes = ResultTable.TRIAL.newCsv();
        Csv differences = ResultTable.TRIAL_DIFFERENCES.newCsv();
        Csv times = ResultTable.TRIAL_TIMES.newCsv();
        List<DosingPlan> arms = trial.protocol().arms();
        for (int arm = 0; arm < arms.size(); arm++) {
            String name = arms.get(arm).name();
            for (int month = 0; month <= trial.protocol().months(); month++) {
                for (TrialEndpoint outcome : TrialEndpoint.values()) {
                    outcomes.row(name, month, outcome.label(), DoseTables.cells(trial.outcome(arm, outcome, month)));
                    if (arm > 0 && month > 0) {
                        differences.row(
                                name,
                                arms.get(0).name(),
                                month,
                                outcome.label(),
                                DoseTables.cells(trial.difference(arm, outcome, month)),
                                trial.power(arm, outcome, month));
                    }
                }
            }
            for (TrialEndpoint response : TrialEndpoint.RESPONSES) {
                times.row(name, response.label(), DoseTables.cells(trial.medianMonths(arm, response)));
            }
        }
        out.write(ResultTable.TRIAL, outcomes);
        out.write(ResultTable.TRIAL_DIFFERENCES, differences);
        out.write(ResultTable.TRIAL_TIMES, times);
    }

    /** Writes {@code starting-response.csv}, which has the outcomes of {@code trial.csv} for some constant doses. */
    public static void write(Output out, List<StartingResponse> responses, boolean converged) {
        Csv table = ResultTable.STARTING_RESPONSE.newCsv();
        for (StartingResponse response : responses) {
            Map<TrialEndpoint, CentralInterval> intervals = new EnumMap<>(TrialEndpoint.class);
            intervals.put(TrialEndpoint.MEDIAN_VAF, response.medianVaf());
            intervals.put(TrialEndpoint.P_HALVED, response.halved());
            intervals.put(TrialEndpoint.P_UNDER_TARGET, response.underTarget());
            intervals.forEach((outcome, interval) -> table.row(
                    response.dose(), StartingResponse.MONTHS, outcome.label(), DoseTables.cells(interval), converged));
        }
        out.write(ResultTable.STARTING_RESPONSE, table);
    }
}
