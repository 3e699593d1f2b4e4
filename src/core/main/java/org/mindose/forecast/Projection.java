package org.mindose.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.api.Fraction;
import org.mindose.api.Target;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.dose.Band;
import org.mindose.model.Slot;
import org.mindose.numerics.Sample;

/**
 * Where one plan of doses would take a patient, averaged over the models.
 *
 * @param vaf the true VAF, without measurement noise, from day 0 to the horizon
 * @param pBelow the probability that it is under the goal's level on some day from the last visit to the horizon
 * @param pRelapse the probability that, in that time, it climbs by the goal's rise above its lowest earlier value.
 *     Starting or raising a dose lifts the VAF for some months, so a climb at the highest dose so far counts only if it
 *     lasts to the horizon.
 * @param pGrowing the probability that some clone has Δ > 0 under the plan's last dose
 */
public record Projection(String plan, List<Dose> doses, Band vaf, double pBelow, double pRelapse, double pGrowing) {
    private static final int DRAWS = 2000;
    private static final int POINTS_BEFORE = 30;
    private static final int POINTS_AFTER = 73;

    /** What counts as success and as relapse, and by which day. */
    public record Goal(double level, double day, double rise) {}

    /** Takes the plan's doses, which replace the patient's own from the first of them on. */
    public static Projection of(Forecast forecast, String plan, List<Dose> future, Goal goal) {
        Patient patient = forecast.patient();
        double start = future.stream().mapToDouble(Dose::day).min().orElse(Double.POSITIVE_INFINITY);
        Patient planned = new Patient(
                patient.id(),
                patient.clones(),
                Stream.concat(patient.doses().stream().filter(dose -> dose.day() < start), future.stream())
                        .toList(),
                patient.visits());
        double[] days = DoubleStream.concat(
                        Arrays.stream(Sample.grid(0, patient.lastDay(), POINTS_BEFORE))
                                .limit(POINTS_BEFORE - 1),
                        Arrays.stream(Sample.grid(patient.lastDay(), goal.day, POINTS_AFTER)))
                .distinct()
                .toArray();
        int now = days.length - POINTS_AFTER;
        List<double[]> courses = forecast.mix(
                DRAWS,
                (posterior, draws) ->
                        Band.courses(posterior.model(), planned, Fraction.VAF, posterior.values(draws, 0), days));
        int[] judged = IntStream.range(now, days.length)
                .filter(i -> i == days.length - 1 || isReduced(planned, days[i]))
                .toArray();
        double lastDose = planned.doseOn(goal.day);
        List<Boolean> growing = forecast.mix(
                DRAWS,
                (posterior, draws) -> posterior.values(draws, 0).stream()
                        .map(values -> patient.clones().stream()
                                .anyMatch(clone ->
                                        posterior.model().response(Slot.of(Target.DELTA, clone), lastDose, values) > 0))
                        .toList());
        return new Projection(
                plan,
                planned.doses(),
                Band.of(days, courses),
                share(
                        courses,
                        course -> Arrays.stream(course, now, course.length).anyMatch(vaf -> vaf < goal.level)),
                share(courses, course -> relapses(course, now, judged, goal.rise)),
                share(growing, Boolean::booleanValue));
    }

    private static boolean isReduced(Patient planned, double day) {
        return planned.doses().stream().anyMatch(dose -> dose.day() < day && dose.weekly() > planned.doseOn(day));
    }

    static boolean relapses(double[] course, int from, int[] judged, double rise) {
        double[] lowest = course.clone();
        for (int i = from + 1; i < lowest.length; i++) {
            lowest[i] = Math.min(lowest[i - 1], course[i]);
        }
        return Arrays.stream(judged).anyMatch(i -> course[i] >= lowest[i] + rise);
    }

    /** Says whether the plan gives, after a day, a dose outside a range. */
    public boolean leaves(double[] range, double after) {
        Patient planned = new Patient("", Patient.BOTH, doses, List.of());
        return DoubleStream.concat(
                        DoubleStream.of(after),
                        doses.stream()
                                .mapToDouble(Dose::day)
                                .filter(day -> day > after && day < vaf.x()[vaf.x().length - 1]))
                .map(planned::doseOn)
                .anyMatch(dose -> dose < range[0] || dose > range[1]);
    }

    private static <T> double share(List<T> items, Predicate<T> test) {
        return (double) items.stream().filter(test).count() / items.size();
    }
}
