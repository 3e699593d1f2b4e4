package org.mindose.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.numerics.Sample;

/**
 * A rise of the VAF that a growing clone causes. A dose also lifts the VAF for some months as it wakes the stem cells, which passes by
 * itself. So a rise is judged only where it could not pass: on the goal's day, and just before a lowered dose is raised again.
 */
final class Relapse<D> {
    /** The VAF at one index against its lowest since another, for the draws in which a clone grows there. */
    private record Window<D>(int from, int at, Predicate<D> grows) {}

    private final List<Window<D>> windows = new ArrayList<>();
    private final double rise;

    /** Takes the days of the courses that it will judge, among them the last visit's and the goal's, and the test of growth for a day and a dose. */
    Relapse(Patient planned, double[] days, Projection.Goal goal, BiFunction<Double, Double, Predicate<D>> growing) {
        rise = goal.rise();
        int now = Sample.countBelow(days, planned.lastDay());
        double highest = 0;
        double before = 0;
        double lowered = 0;
        for (Dose dose :
                planned.doses().stream().filter(own -> own.day() < goal.day()).toList()) {
            if (before < highest && dose.weekly() > before) {
                windows.add(new Window<>(
                        Math.max(now, Sample.countBelow(days, lowered)),
                        Sample.countBelow(days, Math.nextUp(dose.day())) - 1,
                        growing.apply(dose.day(), before)));
            }
            lowered = before < highest ? lowered : dose.day();
            before = dose.weekly();
            highest = Math.max(highest, before);
        }
        windows.add(new Window<>(now, Sample.countBelow(days, goal.day()), growing.apply(goal.day(), before)));
    }

    boolean happens(double[] course, D draw) {
        return windows.stream()
                .anyMatch(window ->
                        IntStream.range(window.from, window.at).anyMatch(i -> course[window.at] >= course[i] + rise)
                                && window.grows.test(draw));
    }
}
