package org.mindose.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.api.Fraction;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.dose.Band;
import org.mindose.fit.AnswerDraws;
import org.mindose.numerics.Interval;
import org.mindose.numerics.Sample;

/**
 * Where one plan of doses would take a patient, averaged over the models.
 *
 * @param doses the patient's own, and then the plan's
 * @param vaf the true VAF, without measurement noise, from day 0 to the goal's day
 * @param measured a measurement of it on the same days, if the VAF is measured
 * @param pBelow the probability that it is under the goal's level on some day from the last visit to the goal's day
 * @param pRelapse the probability of a {@link Relapse} in that time
 * @param pGrowing the probability that some clone grows under the plan's last dose
 * @param pGoal the probability that the VAF is under the goal's level on its day, and stays there to its end
 * @param totalDose the µg of interferon from the last visit to the goal's end
 */
public record Projection(
        String plan,
        List<Dose> doses,
        Band vaf,
        Optional<Band> measured,
        double pBelow,
        double pRelapse,
        double pGrowing,
        double pGoal,
        double totalDose) {
    private static final int POINTS_BEFORE = 30;
    private static final int POINTS_AFTER = 73;

    /** What counts as success and as relapse, and by which day. */
    public record Goal(double level, double day, double rise) {
        /** A stop lowers the VAF for a while, so a response must last this many days past the goal's day. */
        public static final double HOLD = 180;

        public static final double USUAL_LEVEL = 0.1;
        public static final double USUAL_RISE = 0.05;
        /** Three years. */
        private static final double USUAL_DAYS = AnswerDraws.FORECAST_DAYS;

        private static final int HOLD_POINTS = 10;

        public static Goal usual(Patient patient) {
            return new Goal(USUAL_LEVEL, usualDay(patient), USUAL_RISE);
        }

        /** Counts from the last visit, unless the record's doses leave a plan no time before that day. */
        public static double usualDay(Patient patient) {
            boolean room = patient.recordEnd() + PlanSpace.QUARTER <= patient.lastDay() + USUAL_DAYS;
            return (room ? patient.lastDay() : patient.recordEnd()) + USUAL_DAYS;
        }

        public double end() {
            return day + HOLD;
        }

        /** Returns the days on which the VAF must be under the level. */
        double[] holdDays() {
            return Sample.grid(day, end(), HOLD_POINTS);
        }

        /** Returns the days on which a patient is projected, from day 0 to the end; the last visit's is among them. */
        public double[] days(Patient patient) {
            return Stream.of(
                            Sample.grid(0, patient.lastDay(), POINTS_BEFORE),
                            Sample.grid(patient.lastDay(), day, POINTS_AFTER),
                            holdDays())
                    .flatMapToDouble(Arrays::stream)
                    .distinct()
                    .toArray();
        }
    }

    /** Takes the plan's doses; see {@link Patient#following}. */
    public static Projection of(PatientDraws draws, String plan, List<Dose> future, Goal goal) {
        Patient planned = draws.patient().following(future);
        double[] days = goal.days(planned);
        int now = Sample.countBelow(days, planned.lastDay());
        int target = Sample.countBelow(days, goal.day);
        List<double[]> courses = draws.courses(planned, Fraction.VAF, days);
        Relapse<PatientDraws.Draw> relapse =
                new Relapse<>(planned, days, goal, (day, weekly) -> PatientDraws.growing(planned, day, weekly));
        double[] shown = Arrays.copyOf(days, target + 1);
        double lastDose = planned.doseOn(goal.day);
        return new Projection(
                plan,
                planned.doses(),
                Band.of(shown, courses),
                draws.measured(planned, shown),
                share(courses, course -> Arrays.stream(course, now, target + 1).anyMatch(vaf -> vaf < goal.level)),
                share(
                        IntStream.range(0, draws.size()).boxed().toList(),
                        t -> relapse.happens(courses.get(t), draws.draws().get(t))),
                share(draws.draws(), PatientDraws.growing(planned, goal.day, lastDose)),
                share(
                        courses,
                        course -> Arrays.stream(course, target, days.length).allMatch(vaf -> vaf < goal.level)),
                totalDose(planned, goal));
    }

    static double totalDose(Patient planned, Goal goal) {
        return planned.doseDays(planned.lastDay(), goal.end()) / 7;
    }

    /** Returns the VAF on the goal's day. */
    public Interval finalVaf() {
        return vaf.intervals().get(vaf.intervals().size() - 1);
    }

    /** Returns the dose in force on a day, and each change from then to the goal's end. */
    public List<Dose> from(double day) {
        Patient planned = new Patient("", Patient.BOTH, doses, List.of());
        double end = vaf.x()[vaf.x().length - 1] + Goal.HOLD;
        return Stream.concat(
                        Stream.of(new Dose(day, planned.doseOn(day))),
                        doses.stream()
                                .filter(dose -> dose.day() > day
                                        && dose.day() < end
                                        && dose.weekly() != planned.doseOn(Math.nextDown(dose.day()))))
                .toList();
    }

    /** Says whether the plan gives, after a day, a dose outside a range. */
    public boolean leaves(double[] range, double after) {
        return from(after).stream().anyMatch(dose -> dose.weekly() < range[0] || dose.weekly() > range[1]);
    }

    private static <T> double share(List<T> items, Predicate<T> test) {
        return (double) items.stream().filter(test).count() / items.size();
    }
}
