package org.mindose.advice;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mindose.cohort.Dose;
import org.mindose.dose.Band;
import org.mindose.forecast.FollowUp;
import org.mindose.forecast.PatientDraws;
import org.mindose.forecast.Projection;
import org.mindose.forecast.Relapse;
import org.mindose.numerics.CentralInterval;
import org.mindose.numerics.SampleStatistics;

/**
 * The forecast under one schedule of doses from the last visit on, as a patient's page shows it.
 *
 * @param plan the name of one of the outlook's plans; empty for no change or a single change of dose
 * @param doses the dose in force on the day of the advice, and each later change
 * @param vaf the band of the true VAF
 * @param expected the range of measured VAFs that would raise no alert, on the same days; null if the assay is unknown
 * @param totalDose the µg of interferon from the last visit to the goal's end
 * @param nextSample the day by which to measure the VAF again under this schedule
 */
public record Scenario(
        String plan,
        List<Dose> doses,
        Band vaf,
        @Nullable Band expected,
        double pGoal,
        Relapse relapse,
        double totalDose,
        double nextSample) {
    /** A scenario keeps every third day of its projection, and the last. */
    private static final int STRIDE = 3;

    /** Shortens a projection, and adds the range of measurements that the follow-up expects under the given draws. */
    static Scenario of(Projection plan, double today, FollowUp.FollowUpReview review, PatientDraws draws) {
        Band all = plan.vaf();
        int first = SampleStatistics.countBelow(all.x(), plan.planned().lastDay());
        int[] kept = IntStream.range(first, all.x().length)
                .filter(s -> (s - first) % STRIDE == 0 || s == all.x().length - 1)
                .toArray();
        double[] days = Arrays.stream(kept).mapToDouble(s -> all.x()[s]).toArray();
        return new Scenario(
                plan.plan(),
                plan.dosesFrom(today),
                new Band(
                        days, Arrays.stream(kept).mapToObj(all.intervals()::get).toList()),
                review.expected(draws, plan.planned(), days).orElse(null),
                plan.pGoal(),
                plan.relapse(),
                plan.totalDose(),
                plan.nextSample());
    }

    /** Returns the scenario's last dose, dated on the day on which it starts. */
    public Dose lastDose() {
        return doses.get(doses.size() - 1);
    }

    /** Returns the VAF on the goal's day. */
    public CentralInterval finalVaf() {
        return vaf.intervals().get(vaf.intervals().size() - 1);
    }

    /** Returns the probability of a relapse by the goal's day. */
    public double pRelapse() {
        return relapse.probabilityBy(vaf.x()[vaf.x().length - 1]);
    }

    /** Returns whether the scenario has a weekly dose outside a range. */
    public boolean hasDoseOutside(double[] range) {
        return doses.stream().anyMatch(dose -> dose.weekly() < range[0] || dose.weekly() > range[1]);
    }
}
