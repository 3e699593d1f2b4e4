package org.mindose.store;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.mindose.forecast.BestPlan;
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
    private static final String PLANS = "plans.csv";
    public static final String BEST = "best-plans.csv";
    private static final String CLOSEST = "closest-plans.csv";
    private static final String COURSES = "projections.csv";
    private static final String FOLLOW_UP = "follow-up.csv";

    /** Refuses a folder in which they would overwrite one of the user's files. */
    public static void requireSpared(Path folder, List<Path> given, boolean searching) {
        Stream.of(PLANS, COURSES, FOLLOW_UP, BEST, CLOSEST)
                .limit(searching ? 5 : 3)
                .forEach(name -> Output.requireSpared(folder.resolve(name), given));
    }

    public void write(Output out) {

        out.write(PLANS, plans());
        out.write(COURSES, courses());
        out.write(FOLLOW_UP, followUp());
        if (outlooks.stream().anyMatch(own -> !own.best().isEmpty())) {
            out.write(BEST, schedules(true));
            out.write(CLOSEST, schedules(false));
        }
    }

    private Csv plans() {
        Csv table = new Csv(
                "patient,plan,target_vaf,target_day,vaf_median,vaf_lower,vaf_upper,p_below_target,p_relapse,p_growing,outside_cohort_doses,converged,warnings,p_goal,total_dose,p_goal_mcse,relapse_day_10,relapse_day_50,next_sample_day");
        for (Outlook own : outlooks) {
            String id = own.patient().id();
            for (Projection plan : own.projections()) {
                table.row(
                        id,
                        plan.plan(),
                        own.goal().level(),
                        own.goal().day(),
                        DoseTables.cells(plan.finalVaf()),
                        plan.pBelow(),
                        plan.pRelapse(),
                        plan.pGrowing(),
                        plan.leaves(doseRange, own.patient().lastDay()),
                        Warning.converged(warnings, own.patient().id()),
                        DoseTables.text(warnings.stream().filter(warning -> warning.concerns(id))),
                        plan.pGoal(),
                        plan.totalDose(),
                        own.error(plan.pGoal()),
                        plan.relapse().dayOf(0.1),
                        plan.relapse().dayOf(0.5),
                        plan.relapse().nextSample());
            }
        }
        return table;
    }

    private Csv followUp() {
        Csv table = new Csv("patient,day,vaf,lower,upper,alert,below_limit");
        for (Outlook own : outlooks) {
            own.followUp()
                    .newest()
                    .ifPresent(check -> table.row(
                            own.patient().id(),
                            check.day(),
                            check.vaf(),
                            check.band().lower(),
                            check.band().upper(),
                            own.followUp().alert().label(),
                            check.belowLimit()));
        }
        return table;
    }

    private Csv courses() {
        Csv table = new Csv("patient,plan,day,vaf_median,vaf_lower,vaf_upper,converged,measured_lower,measured_upper");
        for (Outlook own : outlooks) {
            boolean converged = Warning.converged(warnings, own.patient().id());
            for (Projection plan : own.projections()) {
                for (int s = 0; s < plan.vaf().x().length; s++) {
                    Interval measured = plan.measured().isPresent()
                            ? plan.measured().get().intervals().get(s)
                            : new Interval(Double.NaN, Double.NaN, Double.NaN);
                    table.row(
                            own.patient().id(),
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
        Csv table = new Csv("patient,plan,after,dose,restart_vaf");
        for (Outlook own : outlooks) {
            for (BestPlan plan : own.best()) {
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
