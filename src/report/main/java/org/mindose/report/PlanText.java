package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import org.mindose.advice.Scenario;
import org.mindose.cohort.Dose;
import org.mindose.forecast.BestPlan;
import org.mindose.forecast.Outlook;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;

/** Puts one patient's plans and scenarios into words. */
record PlanText(ReportedPatient patient) {
    private static final double DAYS_PER_MONTH = 365.25 / 12;

    /** A duration is given in months if it is within this many months of a whole number. */
    private static final double MONTH_TOLERANCE = 0.15;

    /** Returns a scenario's name. Scenarios that differ only in their starting day share a name. */
    String name(Scenario scenario) {
        if (!scenario.plan().isEmpty()) {
            return scenario.plan().equals(Outlook.STAY) ? "As the table prescribes" : "Plan " + scenario.plan();
        }
        if (scenario.equals(patient.consultation().compared().get(0))) {
            return scenario.doses().size() > 1 ? "As the table prescribes" : "No change";
        }
        return Names.capitalise(amount(scenario.lastDose()));
    }

    /**
     * Returns a text such as "90 µg/week for 6 months, then no interferon (restart if the VAF is 10% or more after the
     * first month)".
     */
    String schedule(Scenario scenario) {
        List<Dose> doses = scenario.doses();
        List<String> parts = new ArrayList<>();
        for (int i = 0; i < doses.size(); i++) {
            Dose dose = doses.get(i);
            boolean last = i == doses.size() - 1;
            parts.add(amount(dose)
                    + (last ? "" : " for " + duration(doses.get(i + 1).day() - dose.day()))
                    + restartRule(scenario, dose, last));
        }
        return String.join(", then ", parts);
    }

    /** Returns a dose as it is prescribed, with its product only if that differs from the patient's present one. */
    private String amount(Dose dose) {
        if (dose.weekly() == 0) {
            return "no interferon";
        }
        return dose.product().equals(patient.advice().present().product()) ? dose.prescription() : dose.text();
    }

    /** Returns the rule for restarting treatment during this dose of an optimised plan, or an empty string. */
    private String restartRule(Scenario scenario, Dose dose, boolean last) {
        for (BestPlan plan : patient.outlook().best()) {
            if (!plan.name().equals(scenario.plan())) {
                continue;
            }
            for (var step : plan.steps()) {
                if (step.dose().day() == dose.day() && !Double.isNaN(step.restartVaf())) {
                    return " (restart " + (last ? "" : "sooner ") + "if the VAF is "
                            + Numbers.brief(100 * step.restartVaf()) + "% or more after the first month)";
                }
            }
        }
        return "";
    }

    /** Returns the scenario of an optimised plan. */
    Scenario scenario(BestPlan best) {
        return patient.consultation().otherScenarios().stream()
                .filter(scenario -> scenario.plan().equals(best.name()))
                .findFirst()
                .orElseThrow();
    }

    /** Describes an optimised plan and its probability of meeting the goal. */
    String describeOptimised(BestPlan best) {
        Scenario plan = scenario(best);
        return (best.reachesGoal()
                        ? "For comparison, the fixed plan that meets the goal with the least interferon is "
                        : "No fixed plan within the limits meets the goal with the required probability. The closest is ")
                + schedule(plan) + ", with a probability of "
                + patient.markUnconverged(ReportFormat.probability(plan.pGoal()))
                + ". The advice covers only the next step, and is revised at each sample.";
    }

    private static String duration(double days) {
        long months = Math.round(days / DAYS_PER_MONTH);
        return months > 0 && Math.abs(days / DAYS_PER_MONTH - months) < MONTH_TOLERANCE
                ? Names.count(months, "month")
                : Numbers.brief(days) + (days == 1 ? " day" : " days");
    }
}
