package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import org.mindose.cohort.Dose;
import org.mindose.forecast.BestPlan;
import org.mindose.forecast.Projection;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;

/** One patient's goal and plans, in words. */
record PlanWords(Case own) {
    static final String NEXT_SAMPLE =
            "That is the last day, within a year, by which the chance is under 10% that the VAF has risen by half or relapsed.";

    private static final double MONTH = 365.25 / 12;
    /** A span this near a whole number of months, in months, is given in months. */
    private static final double NEARLY = 0.15;

    String goal() {
        Projection.Goal goal = own.outlook().goal();
        return "a true VAF under " + Numbers.brief(100 * goal.level()) + "% on "
                + own.calendar().name(goal.day()) + ", "
                + span(goal.day() - lastDay()) + " after the last visit, and for "
                + Numbers.brief(Projection.Goal.HOLD) + " days more";
    }

    /** Says where the VAF would be under the usual plans. */
    String forecasts() {
        List<String> vafs = own.usualPlans().stream()
                .map(plan -> Words.mark(Words.vaf(plan.finalVaf()), own.converged()))
                .toList();
        return "On " + own.calendar().name(own.outlook().goal().day()) + " the VAF is expected to be "
                + underUsualPlans(vafs) + ".";
    }

    /** Takes a text for each of {@link Case#usualPlans}. */
    static String underUsualPlans(List<String> texts) {
        return texts.size() == 1
                ? texts.get(0) + " without treatment"
                : texts.get(0) + " under the present dose, " + texts.get(1) + " under half of it, and " + texts.get(2)
                        + " under none";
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
        Dose given = own.patient().following(List.of(dose)).lastDose();
        return (given.interval() == Dose.WEEK ? Numbers.brief(given.weekly()) : given.prescription())
                + (given.product().equals(own.patient().lastDose().product()) ? "" : given.ofProduct());
    }

    private String restart(Projection plan, Dose dose, boolean last) {
        return own.outlook().best().stream()
                .filter(best -> best.name().equals(plan.plan()))
                .flatMap(best -> best.steps().stream())
                .filter(step -> step.dose().day() == dose.day() && !Double.isNaN(step.restartVaf()))
                .map(step -> " (restart " + (last ? "" : "sooner ") + "if the VAF is "
                        + Numbers.brief(100 * step.restartVaf()) + "% or more after the first month)")
                .findFirst()
                .orElse("");
    }

    /** Says what a search found. */
    String advice(BestPlan best) {
        Projection plan = own.outlook().projection(best.name());
        return (best.reaches()
                        ? "The plan that reaches the goal with the least interferon is"
                        : "No plan with doses up to " + Numbers.brief(best.ceiling())
                                + " µg/week reaches the goal surely enough. The closest is")
                + (own.patient().lastDose().interval() == Dose.WEEK ? ", in µg/week" : "")
                + own.patient().lastDose().ofProduct() + ": "
                + schedule(plan) + ". Its chance of the goal is " + Words.chance(plan.pGoal()) + "."
                + (plan.pGrowing() > 0.5 ? " It ends with the clone probably growing again, so keep measuring." : "");
    }

    private double lastDay() {
        return own.patient().lastDay();
    }

    private static String span(double days) {
        long months = Math.round(days / MONTH);
        return months > 0 && Math.abs(days / MONTH - months) < NEARLY
                ? Names.count(months, "month")
                : Numbers.brief(days) + (days == 1 ? " day" : " days");
    }
}
