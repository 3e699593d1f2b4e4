package org.mindose.store;

import java.util.List;
import org.mindose.forecast.Advice;
import org.mindose.forecast.BestPlan;
import org.mindose.forecast.Projection;
import org.mindose.notice.Warning;

/** The tables of a forecast. */
public record ForecastTables(PopulationFile population, List<Advice> advice, List<Warning> warnings) {
    public static final String PLANS = "plans.csv";
    public static final String BEST = "best-plans.csv";
    public static final String CLOSEST = "closest-plans.csv";

    public void write(Output out) {
        DoseTables.writePatients(
                out, advice.stream().map(Advice::doses).toList(), population.maxDose(), warnings, "", p -> List.of());
        out.write(PLANS, plans());
        out.write("projections.csv", courses());
        if (advice.stream().anyMatch(own -> !own.outlook().best().isEmpty())) {
            out.write(BEST, schedules(true));
            out.write(CLOSEST, schedules(false));
        }
    }

    private Csv plans() {
        Csv table = new Csv(
                "patient,plan,target_vaf,target_day,vaf_median,vaf_lower,vaf_upper,p_below_target,p_relapse,p_growing,outside_cohort_doses,converged,warnings,p_goal,total_dose");
        for (Advice own : advice) {
            String id = own.patient().id();
            for (Projection plan : own.outlook().projections()) {
                table.row(
                        id,
                        plan.plan(),
                        own.outlook().goal().level(),
                        own.outlook().goal().day(),
                        DoseTables.cells(plan.finalVaf()),
                        plan.pBelow(),
                        plan.pRelapse(),
                        plan.pGrowing(),
                        plan.leaves(population.doseRange(), own.patient().lastDay()),
                        population.converged(),
                        DoseTables.text(warnings.stream().filter(warning -> warning.concerns(id))),
                        plan.pGoal(),
                        plan.totalDose());
            }
        }
        return table;
    }

    private Csv courses() {
        Csv table = new Csv("patient,plan,day,vaf_median,vaf_lower,vaf_upper,converged");
        for (Advice own : advice) {
            for (Projection plan : own.outlook().projections()) {
                for (int s = 0; s < plan.vaf().x().length; s++) {
                    table.row(
                            own.patient().id(),
                            plan.plan(),
                            plan.vaf().x()[s],
                            DoseTables.cells(plan.vaf().intervals().get(s)),
                            population.converged());
                }
            }
        }
        return table;
    }

    /** Returns the plans found that reach the goal, or those that do not, as a file for {@code --plan}. */
    private Csv schedules(boolean reaching) {
        Csv table = new Csv("patient,plan,after,dose,restart_vaf");
        for (Advice own : advice) {
            for (BestPlan plan : own.outlook().best()) {
                plan.steps().stream()
                        .filter(step -> plan.reaches() == reaching)
                        .forEach(step -> table.row(
                                own.patient().id(),
                                plan.name(),
                                step.dose().day() - own.patient().lastDay(),
                                step.dose().weekly(),
                                step.restartVaf()));
            }
        }
        return table;
    }
}
