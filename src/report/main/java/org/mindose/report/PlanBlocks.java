package org.mindose.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.mindose.forecast.BestPlan;
import org.mindose.forecast.Outlook;
import org.mindose.forecast.Projection;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;

/** What a search found for all patients, on the first screen and as a table. */
record PlanBlocks(List<Case> cases, double[] doseRange) {
    /** With more patients than this, the first screen leaves their plans to the table. */
    private static final int PLANS_UP_FRONT = 4;

    boolean searched() {
        return cases.stream().anyMatch(own -> !own.outlook().best().isEmpty());
    }

    Block answer(Block block) {
        long reached =
                cases.stream().filter(own -> !own.outlook().isOutOfReach()).count();
        long unreliable = cases.stream()
                .filter(own -> own.cautions().trust() == Tone.ALERT)
                .count();
        String target = "the VAF under "
                + Numbers.brief(100 * cases.get(0).outlook().goal().level()) + "%";
        block.headline(
                unreliable > 0 ? Tone.ALERT : reached > 0 ? Tone.GOOD : Tone.CAUTION,
                (reached == 0
                                ? "No plan " + ceilings() + " is sure enough to bring " + target + " in time."
                                : "A plan is likely to bring " + target + " in time for "
                                        + (cases.size() == 1
                                                ? "this patient"
                                                : reached + " of " + Names.count(cases.size(), "patient"))
                                        + ".")
                        + (unreliable > 0
                                ? " The results of " + Names.count(unreliable, "patient") + " are not reliable."
                                : ""));
        if (cases.size() > PLANS_UP_FRONT) {
            return block.text(
                    "The table below gives each patient's plan and its chance. Their own page compares the other plans, and lets you try any.");
        }
        for (Case own : cases) {
            PlanWords words = new PlanWords(own);
            block.point(Block.Point.of(
                    own.planTone(),
                    own.id() + ":",
                    "The goal is " + words.goal() + ". "
                            + own.advice(own.outlook().leanest().orElseThrow())));
        }
        return block;
    }

    private String ceilings() {
        DoubleSummaryStatistics all = cases.stream()
                .flatMap(own -> own.outlook().best().stream())
                .mapToDouble(BestPlan::ceiling)
                .summaryStatistics();
        return "within the dose ceiling of " + (all.getMin() < all.getMax() ? Numbers.brief(all.getMin()) + " to " : "")
                + Numbers.brief(all.getMax()) + " µg/week";
    }

    Block table() {
        Grid table = Grid.of(
                        Words.withKey(
                                "The plan that reaches each patient's goal with the least interferon, or else comes closest. The interferon is counted from the last visit to the goal's end.",
                                cases.stream().allMatch(Case::converged)),
                        "Patient",
                        "Plan",
                        "Doses from the last visit (µg/week)",
                        "Reaches the goal",
                        "Interferon (mg)",
                        "Reaches it on the present dose")
                .sorting();
        for (Case own : cases) {
            BestPlan best = own.outlook().leanest().orElseThrow();
            Projection plan = own.outlook().projection(best.name());
            Projection stay = own.outlook().projection(Outlook.STAY);
            table.row(
                    Grid.Cell.link(own.id(), own.anchor()),
                    Grid.Cell.ranked(
                            (best.reaches() ? best.name() : "none; the closest")
                                    + (own.planTone() == Tone.ALERT ? " (not reliable)" : ""),
                            own.planTone(),
                            own.planTone()),
                    new PlanWords(own).schedule(plan)
                            + (plan.leaves(doseRange, own.patient().lastDay()) ? "; outside the cohort's doses" : ""),
                    Grid.Cell.of(Words.mark(Words.chance(plan.pGoal()), own.converged()), plan.pGoal()),
                    Grid.Cell.of(Words.fixed(plan.totalDose() / 1000, 1), plan.totalDose()),
                    Grid.Cell.of(Words.mark(Words.chance(stay.pGoal()), own.converged()), stay.pGoal()));
        }
        return new Block("Plans that bring the VAF down").table(table);
    }
}
