package org.mindose.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mindose.api.Fraction;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.dose.Band;
import org.mindose.fit.AnswerDraws;
import org.mindose.model.Growth;
import org.mindose.numerics.Interval;
import org.mindose.numerics.Sample;

/**
 * Where one plan of doses would take a patient, averaged over the models.
 *
 * @param planned the patient, whose record the plan follows
 * @param vaf the true VAF, without measurement noise, from day 0 to the goal's day
 * @param measured a measurement of it on the same days, if the VAF is measured
 * @param pBelow the probability that it is under the goal's level on some day from the last visit to the goal's day
 *
 * @param pGrowing the probability that some clone grows under the plan's last dose, which is that it is less than the minimal dose
 * @param pGoal the probability that the VAF is under the goal's level on its day, and stays there to its end
 * @param totalDose the µg of interferon from the last visit to the goal's end
 */
public record Projection(
        String plan,
        Patient planned,
        Band vaf,
        Optional<Band> measured,
        double pBelow,
        Relapse relapse,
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
        return of(draws, plan, draws.patient().following(future), goal);
    }

    /** Leaves out the band of a measurement. */
    static Projection of(PatientDraws draws, String plan, Patient planned, Goal goal) {
        double[] days = goal.days(planned);
        int now = Sample.countBelow(days, planned.lastDay());
        int target = Sample.countBelow(days, goal.day);
        List<double[]> courses = draws.courses(planned, Fraction.VAF, days);
        Function<PatientDraws.Draw, Growth> growth = PatientDraws.growth(planned);
        return new Projection(
                plan,
                planned,
                Band.of(Arrays.copyOf(days, target + 1), courses),
                Optional.empty(),
                share(courses, course -> Arrays.stream(course, now, target + 1).anyMatch(vaf -> vaf < goal.level)),
                Relapse.of(draws, planned, goal),
                share(draws.draws(), draw -> growth.apply(draw).grows(planned.presentDose())),
                share(
                        courses,
                        course -> Arrays.stream(course, target, days.length).allMatch(vaf -> vaf < goal.level)),
                totalDose(planned, goal));
    }

    /** Adds that band. */
    Projection measuredBy(PatientDraws draws) {
        return new Projection(
                plan, planned, vaf, draws.measured(planned, vaf.x()), pBelow, relapse, pGrowing, pGoal, totalDose);
    }

    /** Returns the patient's own doses, and then the plan's. */
    public List<Dose> doses() {
        return planned.doses();
    }

    /** Returns the probability of a {@link Relapse} by the goal's day. */
    public double pRelapse() {
        return relapse.chanceBy(vaf.x()[vaf.x().length - 1]);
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
        double end = vaf.x()[vaf.x().length - 1] + Goal.HOLD;
        return Stream.concat(
                        Stream.of(doses().stream()
                                .filter(dose -> dose.day() <= day)
                                .reduce(new Dose(0, 0), (earlier, later) -> later)
                                .changed(day, planned.doseOn(day))),
                        doses().stream()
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
