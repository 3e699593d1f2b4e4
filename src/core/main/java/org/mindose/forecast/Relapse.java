package org.mindose.forecast;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.mindose.api.Fraction;
import org.mindose.cohort.Patient;
import org.mindose.model.Growth;
import org.mindose.numerics.Sample;

/**
 * When a patient's VAF would come back under a plan. A dose also lifts the VAF for some months as it wakes the stem cells, which passes by
 * itself. So a rise counts from the lowest VAF since a clone began to grow, or since the last visit. Dynamics whose growth depends on their state
 * may grow at any time, and every rise counts in them.
 *
 * @param days from the last visit to ten years after it, or to the goal's day if that is later
 * @param probabilities of a relapse by each of those days
 * @param nextSample the last day, within a year, by which a loss of response is still unlikely
 */
public record Relapse(double[] days, double[] probabilities, double nextSample) {
    /** A response is lost at a relapse, or sooner if the VAF's odds have risen by this factor. */
    public static final double LOSS = 1.5;

    public static final double UNLIKELY = 0.1;

    private static final double TEN_YEARS = 3652;
    private static final double YEAR = 364;
    private static final int FORTNIGHTS = 26;
    private static final int QUARTERS = 36;

    static Relapse of(PatientDraws draws, Patient planned, Projection.Goal goal) {
        double now = planned.lastDay();
        double[] days = DoubleStream.concat(
                        Arrays.stream(offsets()).map(offset -> now + offset), DoubleStream.of(goal.day()))
                .distinct()
                .sorted()
                .toArray();
        double[] doses = Arrays.stream(days)
                .map(day -> planned.doseOn(Math.nextDown(day)))
                .toArray();
        Courses courses = new Courses(planned, Fraction.VAF, days);
        Function<PatientDraws.Draw, Growth> growth = PatientDraws.growth(planned);
        double[] relapses = new double[days.length + 1];
        double[] losses = new double[days.length + 1];
        for (PatientDraws.Draw draw : draws.draws()) {
            boolean[] growing = new boolean[days.length];
            Arrays.fill(growing, true);
            if (!draw.model().dynamics().growsByState()) {
                Growth ofDraw = growth.apply(draw);
                for (int s = 0; s < days.length; s++) {
                    growing[s] = (s > 0 && doses[s] == doses[s - 1]) ? growing[s - 1] : ofDraw.grows(doses[s]);
                }
            }
            double[] course = courses.of(draw);
            relapses[first(course, growing, low -> low + goal.rise())]++;
            losses[first(course, growing, low -> Math.min(low + goal.rise(), LOSS * low / (1 + (LOSS - 1) * low)))]++;
        }
        Arrays.parallelPrefix(relapses, Double::sum);
        Arrays.parallelPrefix(losses, Double::sum);
        int safe = 1;
        while (days[safe + 1] <= now + YEAR && losses[safe + 1] < UNLIKELY * draws.size()) {
            safe++;
        }
        return new Relapse(
                days,
                Arrays.stream(relapses, 0, days.length)
                        .map(count -> count / draws.size())
                        .toArray(),
                days[safe]);
    }

    /** Returns the days after the last visit on which a course is judged, apart from the goal's. */
    private static double[] offsets() {
        return DoubleStream.concat(
                        Arrays.stream(Sample.grid(0, YEAR, FORTNIGHTS + 1)),
                        Arrays.stream(Sample.grid(YEAR, TEN_YEARS, QUARTERS + 1))
                                .skip(1))
                .toArray();
    }

    /** Returns the first index at which a course reaches the mark that its lowest value sets, or its length. A draw whose equations could not be solved counts as a relapse. */
    static int first(double[] course, boolean[] growing, DoubleUnaryOperator mark) {
        double low = course[0];
        for (int s = 1; s < course.length; s++) {
            low = growing[s] ? Math.min(low, course[s]) : course[s];
            if (course[s] == 1 || (course[s] > low && course[s] >= mark.applyAsDouble(low))) {
                return s;
            }
        }
        return course.length;
    }

    /** Takes one of the days. */
    public double probabilityBy(double day) {
        return probabilities[Sample.countBelow(days, day)];
    }

    public double inTenYears() {
        return probabilityBy(days[0] + TEN_YEARS);
    }

    /** Returns the day by which a relapse has some probability above 0, or NaN if that is not within ten years. */
    public double dayOf(double probability) {
        int s = Sample.countBelow(probabilities, probability);
        if (s == days.length || days[s] > days[0] + TEN_YEARS) {
            return Double.NaN;
        }
        return Math.round(days[s]
                - (days[s] - days[s - 1])
                        * (probabilities[s] - probability)
                        / (probabilities[s] - probabilities[s - 1]));
    }
}
