package org.mindose.forecast;

import java.util.ArrayList;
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
import org.mindose.model.CloneGrowth;
import org.mindose.model.NoiseModel;
import org.mindose.numerics.CentralInterval;
import org.mindose.numerics.SampleStatistics;

/**
 * The model-averaged forecast of one patient under one plan of doses.
 *
 * @param plan the plan's name
 * @param planned the patient's record, continued by the plan
 * @param vaf the band of the true VAF, without measurement noise, from day 0 to the goal's day
 * @param measured the band of a measured VAF on the same days; null if it was not computed or the assay is unknown
 * @param outcomes the forecasts of any other outcomes, on the same days
 * @param pBelow the probability that the VAF is under the goal's level on some day from the last visit to the goal's
 *     day
 * @param pAboveInOneYear the probability that the VAF is at or above that level a year after the last visit
 * @param pGrowing the probability that some clone grows under the plan's last dose. A plan that ends in a pause can
 *     reach the goal although this is near 1.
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
        double pAboveInOneYear,
        Relapse relapse,
        double pGrowing,
        double pGoal,
        double totalDose) {
    /** A treatment can be judged only by a VAF that was taken at least this many days after it began. */
    public static final double MIN_DAYS_TO_SAMPLE = 84;

    /** A change of dose is followed by a sample within this many days. */
    private static final double MAX_DAYS_AFTER_CHANGE = 182;

    private static final double YEAR = 365;

    /** The number of days on which the VAF is computed up to the last visit. */
    private static final int POINTS_BEFORE = 30;
    /** The number of days on which it is computed from the last visit to the goal's day. */
    private static final int POINTS_AFTER = 73;

    /**
     * The goal of treatment: a true VAF under a level, from one day until {@link #HOLD_DAYS} after the goal's day.
     *
     * @param level the target VAF
     * @param day the target day
     * @param rise the increase of the VAF that counts as a {@link Relapse}
     * @param alreadyUnderTarget whether the VAF is already under the level, so that the goal is to keep it there and not to reach it
     * @param from the day from which the VAF must be under the level
     */
    public record Goal(double level, double day, double rise, boolean alreadyUnderTarget, double from) {
        /** A response must last this many days past the goal's day, because a stop lowers the VAF for a while. */
        public static final double HOLD_DAYS = 180;

        public static final double DEFAULT_LEVEL = 0.1;
        public static final double DEFAULT_RISE = 0.05;
        /** The default time to the goal's day, which is three years. */
        private static final double DEFAULT_DAYS = AnswerDraws.FORECAST_DAYS;

        /** The number of days on which the VAF is checked up to the goal's day, and again from that day on. */
        private static final int HOLD_POINTS = 10;

        /** Returns the goal of reaching a level by a day. */
        public static Goal reach(double level, double day, double rise) {
            return new Goal(level, day, rise, false, day);
        }

        /**
         * Returns the goal of keeping the VAF under a level if the newest VAF is under it, and otherwise that of
         * reaching it. Keeping counts from {@link #HOLD_DAYS} after that VAF, when a change of dose has taken effect.
         */
        public static Goal of(List<MeasuredVaf> vafs, double level, double day, double rise) {
            if (!vafs.isEmpty()) {
                MeasuredVaf newest = vafs.get(vafs.size() - 1);
                if (newest.vaf() < level || (newest.belowLimit() && newest.vaf() == level)) {
                    return new Goal(level, day, rise, true, Math.min(day, newest.day() + HOLD_DAYS));
                }
            }
            return reach(level, day, rise);
        }

        public static Goal byDefault(Patient patient, NoiseModel noise) {
            return of(MeasuredVaf.of(noise, patient), DEFAULT_LEVEL, defaultDay(patient), DEFAULT_RISE);
        }

        public String label() {
            return alreadyUnderTarget ? "keep" : "reach";
        }

        /**
         * Returns the default target day, three years after the last visit. If the recorded doses leave a plan less
         * than a quarter before that day, it is three years after the end of the record.
         */
        public static double defaultDay(Patient patient) {
            boolean leavesTimeForPlan = patient.recordEnd() + PlanSpace.QUARTER <= patient.lastDay() + DEFAULT_DAYS;
            return (leavesTimeForPlan ? patient.lastDay() : patient.recordEnd()) + DEFAULT_DAYS;
        }

        /** Returns the last day on which the VAF must be under the level. */
        public double end() {
            return day + HOLD_DAYS;
        }

        /** Returns the days on which the VAF must be under the level. */
        double[] holdDays() {
            return DoubleStream.concat(
                            Arrays.stream(SampleStatistics.grid(from, day, HOLD_POINTS))
                                    .filter(early -> early < day),
                            Arrays.stream(SampleStatistics.grid(day, end(), HOLD_POINTS)))
                    .toArray();
        }

        /**
         * Returns the days on which a patient is forecast, from day 0 to the goal's day. They include the last visit.
         */
        public double[] days(Patient patient) {
            return Stream.of(
                            SampleStatistics.grid(0, patient.lastDay(), POINTS_BEFORE),
                            SampleStatistics.grid(patient.lastDay(), day, POINTS_AFTER))
                    .flatMapToDouble(Arrays::stream)
                    .distinct()
                    .toArray();
        }

        private boolean isEverBelow(double[] course, int firstIndex) {
            return Arrays.stream(course, firstIndex, course.length).anyMatch(vaf -> vaf < level);
        }

        private boolean isAlwaysBelow(double[] course) {
            return Arrays.stream(course).allMatch(vaf -> vaf < level);
        }
    }

    /** Forecasts a plan that is given as its future doses; see {@link Patient#withPlan}. */
    public static Projection of(PatientDraws draws, String plan, List<Dose> future, Goal goal) {
        return of(draws, plan, draws.patient().withPlan(future), goal);
    }

    /** Forecasts the true VAF under a plan. {@link #withMeasurements} adds the remaining bands. */
    public static Projection of(PatientDraws draws, String plan, Patient planned, Goal goal) {
        double[] days = goal.days(planned);
        int now = SampleStatistics.countBelow(days, planned.lastDay());
        int inOneYear = Math.min(days.length - 1, SampleStatistics.countBelow(days, planned.lastDay() + YEAR));
        List<double[]> courses = draws.courses(planned, Fraction.VAF, days);
        Function<PatientDraws.Draw, CloneGrowth> growth = PatientDraws.growth(planned);
        double pBelow = share(courses, course -> goal.isEverBelow(course, now));
        double pAboveInOneYear = share(courses, course -> course[inOneYear] >= goal.level);
        Relapse relapse = Relapse.of(draws, planned, goal);
        double pGrowing = share(
                draws.draws(),
                draw -> growth.apply(draw).grows(planned.lastDose().weekly()));
        double pGoal = share(draws.courses(planned, Fraction.VAF, goal.holdDays()), goal::isAlwaysBelow);
        return new Projection(
                plan,
                planned,
                Band.of(days, courses),
                null,
                List.of(),
                pBelow,
                pAboveInOneYear,
                relapse,
                pGrowing,
                pGoal,
                totalDose(planned, goal));
    }

    /** Returns a copy that also has the band of a measured VAF and the forecasts of the other outcomes. */
    Projection withMeasurements(PatientDraws draws) {
        return new Projection(
                plan,
                planned,
                vaf,
                draws.measurementBand(planned, vaf.x()).orElse(null),
                OutcomeForecast.of(draws, planned, vaf.x()),
                pBelow,
                pAboveInOneYear,
                relapse,
                pGrowing,
                pGoal,
                totalDose);
    }

    Projection withProbabilityGrowing(double probability) {
        return new Projection(
                plan,
                planned,
                vaf,
                measured,
                outcomes,
                pBelow,
                pAboveInOneYear,
                relapse,
                probability,
                pGoal,
                totalDose);
    }

    public Projection withName(String name) {
        return new Projection(
                name, planned, vaf, measured, outcomes, pBelow, pAboveInOneYear, relapse, pGrowing, pGoal, totalDose);
    }

    /**
     * Returns the day by which to measure the VAF again. This is {@link Relapse#nextSample}, but at least 12 weeks
     * after the last visit. If the dose changes before then, it is 12 to 26 weeks after that change.
     */
    public double nextSample() {
        double now = planned.lastDay();
        double wanted = Math.max(relapse.nextSample(), now + MIN_DAYS_TO_SAMPLE);
        for (Dose dose : doses()) {
            double day = dose.day();
            if (day >= now && day < wanted && planned.doseOn(day) != planned.doseOn(Math.nextDown(day))) {
                return Math.max(day + MIN_DAYS_TO_SAMPLE, Math.min(wanted, day + MAX_DAYS_AFTER_CHANGE));
            }
        }
        return wanted;
    }

    /** Returns the true VAF on a day, which must be one of {@link Goal#days}. */
    public CentralInterval vafOn(double day) {
        return vaf.intervals().get(SampleStatistics.countBelow(vaf.x(), day));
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
        return planned.doseDays(planned.lastDay(), goal.end()) / Dose.WEEK;
    }

    /** Returns the VAF on the goal's day. */
    public CentralInterval finalVaf() {
        return vaf.intervals().get(vaf.intervals().size() - 1);
    }

    /** Returns the dose in force on a day, and each change from then to the goal's end. */
    public List<Dose> dosesFrom(double day) {
        double end = vaf.x()[vaf.x().length - 1] + Goal.HOLD_DAYS;
        List<Dose> changes = new ArrayList<>(List.of(planned.inForce(day)));
        for (Dose dose : doses()) {
            Dose previous = planned.inForce(Math.nextDown(dose.day()));
            if (dose.day() > day && dose.day() < end && !dose.text().equals(previous.text())) {
                changes.add(dose);
            }
        }
        return List.copyOf(changes);
    }

    /** Returns whether the plan has a weekly dose outside a range, from a day on. */
    public boolean hasDoseOutside(double[] range, double after) {
        return dosesFrom(after).stream().anyMatch(dose -> dose.weekly() < range[0] || dose.weekly() > range[1]);
    }

    private static <T> double share(List<T> items, Predicate<T> test) {
        return (double) items.stream().filter(test).count() / items.size();
    }
}
