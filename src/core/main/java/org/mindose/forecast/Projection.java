package org.mindose.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mindose.api.Fraction;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.dose.Band;
import org.mindose.fit.AnswerDraws;
import org.mindose.model.Growth;
import org.mindose.model.Noise;
import org.mindose.numerics.Interval;
import org.mindose.numerics.Sample;

/**
 * Where one plan of doses would take a patient, averaged over the models.
 *
 * @param planned the patient, whose record the plan follows
 * @param vaf the true VAF, without measurement noise, from day 0 to the goal's day
 * @param measured a measurement of it on the same days; null if nothing says how the VAF is measured
 * @param outcomes any others that the models predict, on the same days
 * @param pBelow the probability that it is under the goal's level on some day from the last visit to the goal's day
 * @param pAboveSoon the probability that it is not under that level a year after the last visit
 * @param pGrowing the probability that some clone grows under the plan's last dose, which is that it is less than the minimal dose
 * @param pGoal the probability that the VAF is under the goal's level on each of {@link Goal#holdDays}
 * @param totalDose the µg of interferon from the last visit to the goal's end
 */
public record Projection(
        String plan,
        Patient planned,
        Band vaf,
        @Nullable Band measured,
        List<OutcomeForecast> outcomes,
        double pBelow,
        double pAboveSoon,
        Relapse relapse,
        double pGrowing,
        double pGoal,
        double totalDose) {
    /** A treatment is judged by a VAF that was taken at least this many days into it. */
    public static final double SOONEST_SAMPLE = 84;

    /** A change of dose is followed by a sample within this many days. */
    private static final double LATEST_AFTER_CHANGE = 182;

    private static final double YEAR = 365;

    private static final int POINTS_BEFORE = 30;
    private static final int POINTS_AFTER = 73;

    /**
     * What counts as success and as relapse, and by which day.
     *
     * @param keep whether the VAF is under the level already, and is to be kept there
     * @param from the day from which it must be under the level
     */
    public record Goal(double level, double day, double rise, boolean keep, double from) {
        /** A stop lowers the VAF for a while, so a response must last this many days past the goal's day. */
        public static final double HOLD = 180;

        public static final double USUAL_LEVEL = 0.1;
        public static final double USUAL_RISE = 0.05;
        /** Three years. */
        private static final double USUAL_DAYS = AnswerDraws.FORECAST_DAYS;

        private static final int HOLD_POINTS = 10;

        /** Returns the goal of reaching a level by a day. */
        public static Goal reach(double level, double day, double rise) {
            return new Goal(level, day, rise, false, day);
        }

        /** Returns the goal that a patient's newest VAF sets. Keeping counts from {@link #HOLD} days on, when a change of dose has taken effect. */
        public static Goal of(List<MeasuredVaf> vafs, double level, double day, double rise) {
            return vafs.stream()
                    .reduce((earlier, later) -> later)
                    .filter(newest -> newest.vaf() < level || (newest.belowLimit() && newest.vaf() == level))
                    .map(newest -> new Goal(level, day, rise, true, Math.min(day, newest.day() + HOLD)))
                    .orElse(reach(level, day, rise));
        }

        public static Goal usual(Patient patient, Noise noise) {
            return of(MeasuredVaf.of(noise, patient), USUAL_LEVEL, usualDay(patient), USUAL_RISE);
        }

        public String label() {
            return keep ? "keep" : "reach";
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
            return DoubleStream.concat(
                            Arrays.stream(Sample.grid(from, day, HOLD_POINTS)).filter(early -> early < day),
                            Arrays.stream(Sample.grid(day, end(), HOLD_POINTS)))
                    .toArray();
        }

        /** Returns the days on which a patient is projected, from day 0 to the goal's; the last visit's is among them. */
        public double[] days(Patient patient) {
            return Stream.of(
                            Sample.grid(0, patient.lastDay(), POINTS_BEFORE),
                            Sample.grid(patient.lastDay(), day, POINTS_AFTER))
                    .flatMapToDouble(Arrays::stream)
                    .distinct()
                    .toArray();
        }
    }

    /** Takes the plan's doses; see {@link Patient#following}. */
    public static Projection of(PatientDraws draws, String plan, List<Dose> future, Goal goal) {
        return of(draws, plan, draws.patient().following(future), goal);
    }

    /** Leaves out the band of a measurement, and the other outcomes. */
    public static Projection of(PatientDraws draws, String plan, Patient planned, Goal goal) {
        double[] days = goal.days(planned);
        int now = Sample.countBelow(days, planned.lastDay());
        int soon = Math.min(days.length - 1, Sample.countBelow(days, planned.lastDay() + YEAR));
        List<double[]> courses = draws.courses(planned, Fraction.VAF, days);
        Function<PatientDraws.Draw, Growth> growth = PatientDraws.growth(planned);
        return new Projection(
                plan,
                planned,
                Band.of(days, courses),
                null,
                List.of(),
                share(courses, course -> Arrays.stream(course, now, days.length).anyMatch(vaf -> vaf < goal.level)),
                share(courses, course -> course[soon] >= goal.level),
                Relapse.of(draws, planned, goal),
                share(
                        draws.draws(),
                        draw -> growth.apply(draw).grows(planned.lastDose().weekly())),
                share(
                        draws.courses(planned, Fraction.VAF, goal.holdDays()),
                        course -> Arrays.stream(course).allMatch(vaf -> vaf < goal.level)),
                totalDose(planned, goal));
    }

    /** Adds those. */
    Projection measuredBy(PatientDraws draws) {
        return new Projection(
                plan,
                planned,
                vaf,
                draws.measured(planned, vaf.x()).orElse(null),
                OutcomeForecast.of(draws, planned, vaf.x()),
                pBelow,
                pAboveSoon,
                relapse,
                pGrowing,
                pGoal,
                totalDose);
    }

    Projection growing(double probability) {
        return new Projection(
                plan, planned, vaf, measured, outcomes, pBelow, pAboveSoon, relapse, probability, pGoal, totalDose);
    }

    public Projection named(String name) {
        return new Projection(
                name, planned, vaf, measured, outcomes, pBelow, pAboveSoon, relapse, pGrowing, pGoal, totalDose);
    }

    /** Returns the day of the next sample: {@link Relapse#nextSample}, but late enough to judge a dose, and within half a year of a change. */
    public double nextSample() {
        double now = planned.lastDay();
        double wanted = Math.max(relapse.nextSample(), now + SOONEST_SAMPLE);
        return doses().stream()
                .mapToDouble(Dose::day)
                .filter(day -> day >= now && day < wanted && planned.doseOn(day) != planned.doseOn(Math.nextDown(day)))
                .limit(1)
                .map(change -> Math.max(change + SOONEST_SAMPLE, Math.min(wanted, change + LATEST_AFTER_CHANGE)))
                .findFirst()
                .orElse(wanted);
    }

    /** Returns the VAF on one of its days. */
    public Interval vafOn(double day) {
        return vaf.intervals().get(Sample.countBelow(vaf.x(), day));
    }

    /** Returns the patient's doses, and then the plan's. */
    public List<Dose> doses() {
        return planned.doses();
    }

    /** Returns the probability of a {@link Relapse} by the goal's day. */
    public double pRelapse() {
        return relapse.probabilityBy(vaf.x()[vaf.x().length - 1]);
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
                        Stream.of(planned.inForce(day)),
                        doses().stream()
                                .filter(dose -> dose.day() > day
                                        && dose.day() < end
                                        && !dose.text()
                                                .equals(planned.inForce(Math.nextDown(dose.day()))
                                                        .text())))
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
