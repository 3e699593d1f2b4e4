package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import org.mindose.cohort.Dose;
import org.mindose.forecast.BestPlan;
import org.mindose.forecast.Outlook;
import org.mindose.forecast.Projection;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;

/** One patient's goal and plans, in words. */
record PlanWords(Outlook outlook) {
    private static final double MONTH = 365.25 / 12;
    /** A span this near a whole number of months, in months, is given in months. */
    private static final double NEARLY = 0.15;

    String goal() {
        Projection.Goal goal = outlook.goal();
        return "a true VAF under " + Numbers.brief(100 * goal.level()) + "% on day " + Numbers.brief(goal.day()) + ", "
                + span(goal.day() - lastDay()) + " after the last visit, and for "
                + Numbers.brief(Projection.Goal.HOLD) + " days more";
    }

    /** Returns such as "90 for 6 months, then pause (restart if the VAF reaches 10%)". */
    String schedule(Projection plan) {
        List<Dose> doses = plan.from(lastDay());
        List<String> parts = new ArrayList<>();
        for (int i = 0; i < doses.size(); i++) {
            Dose dose = doses.get(i);
            boolean last = i == doses.size() - 1;
            parts.add((dose.weekly() > 0 ? amount(dose) : "pause")
                    + (last
                            ? i == 0 ? " throughout" : ""
                            : " for " + span(doses.get(i + 1).day() - dose.day()))
                    + restart(plan, dose, last));
        }
        return String.join(", then ", parts);
    }

    /** A dose that names no product or schedule has the patient's own; a weekly one goes without its unit. */
    private String amount(Dose dose) {
        Dose own = outlook.patient().following(List.of(dose)).lastDose();
        return (own.interval() == Dose.WEEK ? Numbers.brief(own.weekly()) : own.prescription())
                + (own.product().equals(outlook.patient().lastDose().product()) ? "" : own.ofProduct());
    }

    private String restart(Projection plan, Dose dose, boolean last) {
        return outlook.best().stream()
                .filter(best -> best.name().equals(plan.plan()))
                .flatMap(best -> best.steps().stream())
                .filter(step -> step.dose().equals(dose) && !Double.isNaN(step.restartVaf()))
                .map(step -> " (restart " + (last ? "" : "sooner ") + "if the VAF is "
                        + Numbers.brief(100 * step.restartVaf()) + "% or more after the first month)")
                .findFirst()
                .orElse("");
    }

    /** Says what a search found. */
    String advice(BestPlan best) {
        Projection plan = outlook.projection(best.name());
        return (best.reaches()
                        ? "The plan that reaches the goal with the least interferon is"
                        : "No plan reaches the goal surely enough. The closest is")
                + (outlook.patient().lastDose().interval() == Dose.WEEK ? ", in µg/week" : "")
                + outlook.patient().lastDose().ofProduct() + ": "
                + schedule(plan) + ". Its chance of the goal is " + Words.chance(plan.pGoal()) + "."
                + (plan.pGrowing() > 0.5 ? " It ends with the clone probably growing again, so keep measuring." : "");
    }

    private double lastDay() {
        return outlook.patient().lastDay();
    }

    private static String span(double days) {
        long months = Math.round(days / MONTH);
        return months > 0 && Math.abs(days / MONTH - months) < NEARLY
                ? Names.count(months, "month")
                : Numbers.brief(days) + (days == 1 ? " day" : " days");
    }
}
