package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import org.mindose.advice.Scenario;
import org.mindose.cohort.Dose;
import org.mindose.forecast.BestPlan;
import org.mindose.forecast.Outlook;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;

/** One patient's plans and scenarios, in words. */
record PlanWords(Case patient) {
    private static final double MONTH = 365.25 / 12;

    /** A span this near a whole number of months, in months, is given in months. */
    private static final double NEARLY = 0.15;

    /** Returns what a scenario is called, whichever day it starts on. */
    String name(Scenario scenario) {
        if (!scenario.plan().isEmpty()) {
            return scenario.plan().equals(Outlook.STAY) ? "As the table prescribes" : "Plan " + scenario.plan();
        }
        if (scenario.equals(patient.consultation().compared().get(0))) {
            return scenario.doses().size() > 1 ? "As the table prescribes" : "No change";
        }
        return Names.capital(amount(scenario.lastDose()));
    }

    /** Returns such as "90 µg/week for 6 months, then no interferon (restart if the VAF is 10% or more after the first month)". */
    String schedule(Scenario scenario) {
        List<Dose> doses = scenario.doses();
        List<String> parts = new ArrayList<>();
        for (int i = 0; i < doses.size(); i++) {
            Dose dose = doses.get(i);
            boolean last = i == doses.size() - 1;
            parts.add(amount(dose)
                    + (last ? "" : " for " + span(doses.get(i + 1).day() - dose.day()))
                    + restart(scenario, dose, last));
        }
        return String.join(", then ", parts);
    }

    /** Names the product only if it is another than the patient's. */
    private String amount(Dose dose) {
        if (dose.weekly() == 0) {
            return "no interferon";
        }
        return dose.product().equals(patient.advice().present().product()) ? dose.prescription() : dose.text();
    }

    private String restart(Scenario scenario, Dose dose, boolean last) {
        return patient.outlook().best().stream()
                .filter(best -> best.name().equals(scenario.plan()))
                .flatMap(best -> best.steps().stream())
                .filter(step -> step.dose().day() == dose.day() && !Double.isNaN(step.restartVaf()))
                .map(step -> " (restart " + (last ? "" : "sooner ") + "if the VAF is "
                        + Numbers.brief(100 * step.restartVaf()) + "% or more after the first month)")
                .findFirst()
                .orElse("");
    }

    /** Returns the scenario of a plan that a search found. */
    Scenario scenario(BestPlan best) {
        return patient.consultation().scenarios().stream()
                .filter(scenario -> scenario.plan().equals(best.name()))
                .findFirst()
                .orElseThrow();
    }

    /** Says what a search found. */
    String found(BestPlan best) {
        Scenario plan = scenario(best);
        return (best.reaches()
                        ? "For comparison, the fixed plan that meets the goal with the least interferon is "
                        : "No fixed plan within the limits meets the goal surely enough. The closest is ")
                + schedule(plan) + ", with a probability of " + patient.mark(Words.chance(plan.pGoal()))
                + ". The advice is the next step, and is decided again at each sample.";
    }

    static String span(double days) {
        long months = Math.round(days / MONTH);
        return months > 0 && Math.abs(days / MONTH - months) < NEARLY
                ? Names.count(months, "month")
                : Numbers.brief(days) + (days == 1 ? " day" : " days");
    }
}
