package org.mindose.store;

import java.util.List;
import org.mindose.advice.Advice;
import org.mindose.advice.AdviceSnapshot;
import org.mindose.advice.Consultation;
import org.mindose.advice.Scenario;
import org.mindose.cohort.Dose;
import org.mindose.forecast.FollowUp;
import org.mindose.forecast.Projection;
import org.mindose.notice.Warning;

/** Writes the tables of advice, which every run and every forecast has. */
public record AdviceTables(List<Consultation> patients, List<Warning> warnings) {
    public static final String ADVICE = ResultTable.ADVICE.file();

    /** The names of all files that {@link #write} writes. */
    public static final List<String> NAMES =
            List.of(ADVICE, ResultTable.FOLLOW_UP.file(), ResultTable.WHAT_IF.file(), AdviceFile.NAME);

    public void write(Output out) {
        out.write(ResultTable.ADVICE, advice());
        out.write(ResultTable.FOLLOW_UP, followUp());
        out.write(ResultTable.WHAT_IF, scenarios());
        new AdviceFile(patients.stream().map(AdviceSnapshot::of).toList()).write(out);
    }

    private Csv advice() {
        Csv table = ResultTable.ADVICE.newCsv();
        for (Consultation consultation : patients) {
            Advice advice = consultation.advice();
            Projection.Goal goal = consultation.outlook().goal();
            table.row(
                    consultation.patient().id(),
                    advice.action().label(),
                    advice.reason().sentence(),
                    cells(advice.dose()),
                    goal.label(),
                    advice.pGoal(),
                    advice.pGoalStay(),
                    advice.nextSample(),
                    advice.reason().label(),
                    advice.present().day(),
                    advice.present().weekly(),
                    advice.present().roundedInjection(),
                    goal.level(),
                    goal.day(),
                    Warning.converged(warnings, consultation.patient().id()));
        }
        return table;
    }

    private Csv followUp() {
        Csv table = ResultTable.FOLLOW_UP.newCsv();
        for (Consultation consultation : patients) {
            FollowUp followUp = consultation.followUp();
            followUp.newest()
                    .ifPresent(check -> table.row(
                            consultation.patient().id(),
                            check.measured().day(),
                            check.measured().vaf(),
                            check.band().lower(),
                            check.band().upper(),
                            followUp.alert().label(),
                            check.measured().belowLimit(),
                            followUp.isConfirmed()));
        }
        return table;
    }

    private Csv scenarios() {
        Csv table = ResultTable.WHAT_IF.newCsv();
        for (Consultation consultation : patients) {
            List<Scenario> all = consultation.all();
            for (int s = 0; s < all.size(); s++) {
                Scenario scenario = all.get(s);
                table.row(
                        consultation.patient().id(),
                        scenario.plan(),
                        scenario.lastDose().day(),
                        cells(scenario.lastDose()),
                        s < consultation.compared().size(),
                        scenario.pGoal(),
                        DoseTables.cells(scenario.finalVaf()),
                        scenario.pRelapse(),
                        scenario.totalDose(),
                        consultation.nextSample(scenario),
                        Warning.converged(warnings, consultation.patient().id()));
            }
        }
        return table;
    }

    private static List<Object> cells(Dose dose) {
        return List.of(dose.weekly(), dose.product(), dose.roundedInjection(), dose.interval());
    }
}
