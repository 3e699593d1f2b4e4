package org.mindose.advice;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.dose.Band;
import org.mindose.forecast.Projection;
import org.mindose.forecast.Relapse;
import org.mindose.numerics.Interval;
import org.mindose.numerics.Sample;

/**
 * One course of doses that a patient's page can show, from the last visit on.
 *
 * @param plan its name if it is one of the outlook's plans; empty for a single change of dose
 * @param doses the one in force on the day of the advice, and each change
 * @param vaf the true VAF
 * @param expected on the same days, the measurements that would raise no alert; null if nothing says how the VAF is measured
 * @param totalDose the µg of interferon from the last visit to the goal's end
 */
public record Scenario(
        String plan,
        List<Dose> doses,
        Band vaf,
        @Nullable Band expected,
        double pGoal,
        Relapse relapse,
        double totalDose) {
    /** One in so many of a projection's days is kept. */
    private static final int STRIDE = 3;

    /** Takes the function that gives the expected measurements of a record on some days. */
    static Scenario of(Projection plan, double today, BiFunction<Patient, double[], Optional<Band>> expected) {
        Band all = plan.vaf();
        int first = Sample.countBelow(all.x(), plan.planned().lastDay());
        int[] kept = IntStream.range(first, all.x().length)
                .filter(s -> (s - first) % STRIDE == 0 || s == all.x().length - 1)
                .toArray();
        double[] days = Arrays.stream(kept).mapToDouble(s -> all.x()[s]).toArray();
        return new Scenario(
                plan.plan(),
                plan.from(today),
                new Band(
                        days, Arrays.stream(kept).mapToObj(all.intervals()::get).toList()),
                expected.apply(plan.planned(), days).orElse(null),
                plan.pGoal(),
                plan.relapse(),
                plan.totalDose());
    }

    /** Returns the dose on which it ends, with the day of that change. */
    public Dose lastDose() {
        return doses.get(doses.size() - 1);
    }

    /** Returns the VAF on the goal's day. */
    public Interval finalVaf() {
        return vaf.intervals().get(vaf.intervals().size() - 1);
    }

    /** Returns the probability of a relapse by the goal's day. */
    public double pRelapse() {
        return relapse.probabilityBy(vaf.x()[vaf.x().length - 1]);
    }

    /** Says whether it gives a dose outside a range. */
    public boolean leaves(double[] range) {
        return doses.stream().anyMatch(dose -> dose.weekly() < range[0] || dose.weekly() > range[1]);
    }
}
