package org.mindose.store;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.mindose.forecast.BestPlan;
import org.mindose.forecast.OutcomeForecast;
import org.mindose.forecast.Outlook;
import org.mindose.forecast.Projection;
import org.mindose.notice.Warning;
import org.mindose.numerics.Interval;

/**
 * The tables of some patients' plans, in a run or a forecast.
 *
 * @param doseRange the least and greatest dose whose effect the cohort's visits saw
 */
public record OutlookTables(List<Outlook> outlooks, double[] doseRange, List<Warning> warnings) {
    /** The tables that only a search writes. */
    public static final List<String> OF_A_SEARCH =
            List.of(ResultTable.BEST_PLANS.file(), ResultTable.CLOSEST_PLANS.file());

    /** Refuses a folder in which they would overwrite one of the user's files. */
    public static void requireSpared(Path folder, List<Path> given, boolean searching) {
        Stream.concat(
                        Stream.of(ResultTable.PLANS.file(), ResultTable.PROJECTIONS.file()),
                        OF_A_SEARCH.stream().filter(unused -> searching))
                .forEach(name -> Output.requireSpared(folder.resolve(name), given));
    }

    public void write(Output out) {

        out.write(ResultTable.PLANS, plans());
        out.write(ResultTable.PROJECTIONS, courses());
        if (outlooks.stream()
                .flatMap(outlook -> outlook.projections().stream())
                .anyMatch(plan -> !plan.outcomes().isEmpty())) {
            out.write(ResultTable.OUTCOME_PROJECTIONS, outcomes());
        } else {
            out.outdate(ResultTable.OUTCOME_PROJECTIONS.file());
        }

        if (outlooks.stream().anyMatch(outlook -> !outlook.best().isEmpty())) {
            out.write(ResultTable.BEST_PLANS, schedules(true));
            out.write(ResultTable.CLOSEST_PLANS, schedules(false));
        }
    }

    private Csv plans() {
        Csv table = ResultTable.PLANS.newCsv();
        for (Outlook outlook : outlooks) {
            String id = outlook.patient().id();
            for (Projection plan : outlook.projections()) {
                table.row(
                        id,
                        plan.plan(),
                        outlook.goal().level(),
                        outlook.goal().day(),
                        DoseTables.cells(plan.finalVaf()),
                        plan.pBelow(),
                        plan.pRelapse(),
                        plan.pGrowing(),
                        plan.leaves(doseRange, outlook.patient().lastDay()),
                        Warning.converged(warnings, outlook.patient().id()),
                        DoseTables.text(warnings.stream().filter(warning -> warning.concerns(id))),
                        plan.pGoal(),
                        plan.totalDose(),
                        outlook.error(plan.pGoal()),
                        plan.relapse().dayOf(0.1),
                        plan.relapse().dayOf(0.5),
                        plan.nextSample());
            }
            for (Outlook.Withheld plan : outlook.withheld()) {
                table.row(
                        id,
                        plan.plan(),
                        outlook.goal().level(),
                        outlook.goal().day(),
                        Collections.nCopies(7, ""),
                        Warning.converged(warnings, id),
                        DoseTables.text(warnings.stream().filter(warning -> warning.concerns(id))),
                        Collections.nCopies(6, ""));
            }
        }
        return table;
    }

    private Csv courses() {
        Csv table = ResultTable.PROJECTIONS.newCsv();
        for (Outlook outlook : outlooks) {
            boolean converged = Warning.converged(warnings, outlook.patient().id());
            for (Projection plan : outlook.projections()) {
                for (int s = 0; s < plan.vaf().x().length; s++) {
                    Interval measured = plan.measured() != null
                            ? plan.measured().intervals().get(s)
                            : new Interval(Double.NaN, Double.NaN, Double.NaN);
                    table.row(
                            outlook.patient().id(),
                            plan.plan(),
                            plan.vaf().x()[s],
                            DoseTables.cells(plan.vaf().intervals().get(s)),
                            converged,
                            measured.lower(),
                            measured.upper());
                }
            }
        }
        return table;
    }

    /** Returns the plans found that reach the goal, or those that do not, as a file for {@code --plan}. */
    private Csv schedules(boolean reaching) {
        Csv table = (reaching ? ResultTable.BEST_PLANS : ResultTable.CLOSEST_PLANS).newCsv();
        for (Outlook outlook : outlooks) {
            for (BestPlan plan : outlook.best()) {
                plan.steps().stream()
                        .filter(step -> plan.reaches() == reaching)
                        .forEach(step -> table.row(
                                outlook.patient().id(),
                                plan.name(),
                                step.dose().day() - outlook.patient().lastDay(),
                                step.dose().weekly(),
                                step.restartVaf()));
            }
        }
        return table;
    }

    private Csv outcomes() {
        Csv table = ResultTable.OUTCOME_PROJECTIONS.newCsv();
        for (Outlook outlook : outlooks) {
            String id = outlook.patient().id();
            for (Projection plan : outlook.projections()) {
                for (OutcomeForecast course : plan.outcomes()) {
                    for (int s = 0; s < course.truth().x().length; s++) {
                        Interval measured = course.measured().intervals().get(s);
                        table.row(
                                id,
                                plan.plan(),
                                course.outcome(),
                                course.truth().x()[s],
                                DoseTables.cells(course.truth().intervals().get(s)),
                                measured.lower(),
                                measured.upper(),
                                Warning.converged(warnings, id));
                    }
                }
            }
        }
        return table;
    }
}
