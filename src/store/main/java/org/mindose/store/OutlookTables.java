package org.mindose.store;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.mindose.forecast.BestPlan;
import org.mindose.forecast.OutcomeForecast;
import org.mindose.forecast.Outlook;
import org.mindose.forecast.Projection;
import org.mindose.notice.Warning;
import org.mindose.numerics.CentralInterval;

/**
 * Writes the tables of the patients' dosing plans, in a run or a forecast.
 *
 * @param doseRange the least and greatest dose, in µg/week, that a patient of the cohort took before a visit
 */
public record OutlookTables(List<Outlook> outlooks, double[] doseRange, List<Warning> warnings) {
    /** The names of the tables that are written only when plans are optimised. */
    public static final List<String> OPTIMISED_TABLES =
            List.of(ResultTable.BEST_PLANS.file(), ResultTable.CLOSEST_PLANS.file());

    /** Refuses an output folder in which these tables would overwrite one of the user's input files. */
    public static void requireNotAnInput(Path folder, List<Path> inputs, boolean optimising) {
        List<String> names = new ArrayList<>(List.of(ResultTable.PLANS.file(), ResultTable.PROJECTIONS.file()));
        if (optimising) {
            names.addAll(OPTIMISED_TABLES);
        }
        names.forEach(name -> Output.requireNotAnInput(folder.resolve(name), inputs));
    }

    public void write(Output out) {

        out.write(ResultTable.PLANS, plans());
        out.write(ResultTable.PROJECTIONS, projections());
        if (outlooks.stream()
                .flatMap(outlook -> outlook.projections().stream())
                .anyMatch(plan -> !plan.outcomes().isEmpty())) {
            out.write(ResultTable.OUTCOME_PROJECTIONS, outcomes());
        } else {
            out.markObsolete(ResultTable.OUTCOME_PROJECTIONS.file());
        }

        if (outlooks.stream().anyMatch(outlook -> !outlook.best().isEmpty())) {
            out.write(ResultTable.BEST_PLANS, optimisedPlans(true));
            out.write(ResultTable.CLOSEST_PLANS, optimisedPlans(false));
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
                        plan.hasDoseOutside(doseRange, outlook.patient().lastDay()),
                        Warning.converged(warnings, outlook.patient().id()),
                        DoseTables.warningsCell(warnings.stream().filter(warning -> warning.concerns(id))),
                        plan.pGoal(),
                        plan.totalDose(),
                        outlook.monteCarloError(plan.pGoal()),
                        plan.relapse().dayOf(0.1),
                        plan.relapse().dayOf(0.5),
                        plan.nextSample());
            }
            // A plan that cannot be forecast keeps its row, with its figures left empty.
            for (Outlook.WithheldPlan plan : outlook.withheld()) {
                table.row(
                        id,
                        plan.plan(),
                        outlook.goal().level(),
                        outlook.goal().day(),
                        Collections.nCopies(7, ""),
                        Warning.converged(warnings, id),
                        DoseTables.warningsCell(warnings.stream().filter(warning -> warning.concerns(id))),
                        Collections.nCopies(6, ""));
            }
        }
        return table;
    }

    private Csv projections() {
        Csv table = ResultTable.PROJECTIONS.newCsv();
        for (Outlook outlook : outlooks) {
            boolean converged = Warning.converged(warnings, outlook.patient().id());
            for (Projection plan : outlook.projections()) {
                for (int s = 0; s < plan.vaf().x().length; s++) {
                    CentralInterval measured = plan.measured() != null
                            ? plan.measured().intervals().get(s)
                            : new CentralInterval(Double.NaN, Double.NaN, Double.NaN);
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

    /** Returns the optimised plans that reach the goal, or those that do not, in the form that {@code --plan} reads. */
    private Csv optimisedPlans(boolean reachingGoal) {
        Csv table = (reachingGoal ? ResultTable.BEST_PLANS : ResultTable.CLOSEST_PLANS).newCsv();
        for (Outlook outlook : outlooks) {
            for (BestPlan plan : outlook.best()) {
                if (plan.reachesGoal() != reachingGoal) {
                    continue;
                }
                for (BestPlan.DoseChange step : plan.steps()) {
                    table.row(
                            outlook.patient().id(),
                            plan.name(),
                            step.dose().day() - outlook.patient().lastDay(),
                            step.dose().weekly(),
                            step.restartVaf());
                }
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
                        CentralInterval measured = course.measured().intervals().get(s);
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
