package org.mindose.forecast;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.mindose.api.Fraction;
import org.mindose.cohort.Patient;
import org.mindose.model.CloneGrowth;
import org.mindose.numerics.SampleStatistics;

/**
 * The distribution of the time to relapse under a plan. A relapse is a rise of the true VAF by
 * {@link Projection.Goal#rise} above its nadir.
 *
 * <p>Interferon itself raises the VAF for some months, as it brings stem cells out of quiescence, and that rise passes.
 * So a rise counts only while a clone grows, and the nadir is the lowest VAF since the clone began to grow or since the
 * last visit. In dynamics whose growth depends on their state, a clone may grow at any time, so every rise counts.
 *
 * @param days the days from the last visit to ten years after it, and the goal's day
 * @param probabilities the cumulative probability of a relapse by each of those days
 * @param nextSample the last of those days, within a year, by which a loss of response is still unlikely; at the
 *     earliest the second
 */
public record Relapse(double[] days, double[] probabilities, double nextSample) {
    /** The response counts as lost at a relapse, or sooner if the odds of the VAF have risen by this factor. */
    public static final double LOSS_ODDS_RATIO = 1.5;

    /** The next sample is due before the probability of a loss of response reaches this value. */
    public static final double MAX_LOSS_PROBABILITY = 0.1;

    private static final double TEN_YEARS = 3652;
    /** A year in days, rounded to whole weeks. */
    private static final double YEAR = 364;
    /** The number of time steps in the first year. */
    private static final int FORTNIGHTS = 26;
    /** The number of time steps in the nine years after it. */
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
        CourseSolver courses = new CourseSolver(planned, Fraction.VAF, days);
        Function<PatientDraws.Draw, CloneGrowth> growth = PatientDraws.growth(planned);
        double[] relapses = new double[days.length + 1];
        double[] losses = new double[days.length + 1];
        for (PatientDraws.Draw draw : draws.draws()) {
            boolean[] growing = new boolean[days.length];
            Arrays.fill(growing, true);
            if (!draw.model().dynamics().growsByState()) {
                CloneGrowth drawGrowth = growth.apply(draw);
                for (int s = 0; s < days.length; s++) {
                    growing[s] = (s > 0 && doses[s] == doses[s - 1]) ? growing[s - 1] : drawGrowth.grows(doses[s]);
                }
            }
            double[] course = courses.values(draw);
            relapses[firstCrossing(course, growing, nadir -> nadir + goal.rise())]++;
            losses[firstCrossing(course, growing, nadir -> Math.min(nadir + goal.rise(), withRaisedOdds(nadir)))]++;
        }
        // These turn the counts for each day into cumulative counts.
        Arrays.parallelPrefix(relapses, Double::sum);
        Arrays.parallelPrefix(losses, Double::sum);
        int sampleIndex = 1;
        while (days[sampleIndex + 1] <= now + YEAR && losses[sampleIndex + 1] < MAX_LOSS_PROBABILITY * draws.size()) {
            sampleIndex++;
        }
        return new Relapse(
                days,
                Arrays.stream(relapses, 0, days.length)
                        .map(count -> count / draws.size())
                        .toArray(),
                days[sampleIndex]);
    }

    /** Returns the VAF whose odds are {@link #LOSS_ODDS_RATIO} times those of a given VAF. */
    private static double withRaisedOdds(double vaf) {
        return LOSS_ODDS_RATIO * vaf / (1 + (LOSS_ODDS_RATIO - 1) * vaf);
    }

    /** Returns the days after the last visit on which the VAF is checked, apart from the goal's day. */
    private static double[] offsets() {
        return DoubleStream.concat(
                        Arrays.stream(SampleStatistics.grid(0, YEAR, FORTNIGHTS + 1)),
                        Arrays.stream(SampleStatistics.grid(YEAR, TEN_YEARS, QUARTERS + 1))
                                .skip(1))
                .toArray();
    }

    /**
     * Returns the first index at which a course reaches its threshold, or the length of the course if it never does. A
     * draw whose equations could not be solved has a VAF of 1, and counts as a relapse.
     *
     * @param growing whether a clone grew up to each day; if none did, the nadir restarts from that day's VAF
     * @param threshold gives the VAF to be reached for a nadir
     */
    static int firstCrossing(double[] course, boolean[] growing, DoubleUnaryOperator threshold) {
        double nadir = course[0];
        for (int s = 1; s < course.length; s++) {
            nadir = growing[s] ? Math.min(nadir, course[s]) : course[s];
            if (course[s] == 1 || (course[s] > nadir && course[s] >= threshold.applyAsDouble(nadir))) {
                return s;
            }
        }
        return course.length;
    }

    /** Returns the probability of a relapse by a day, which must be one of {@link #days}. */
    public double probabilityBy(double day) {
        return probabilities[SampleStatistics.countBelow(days, day)];
    }

    /**
     * Returns the day by which the probability of a relapse reaches a positive value, by linear interpolation, or NaN
     * if that is not within ten years.
     */
    public double dayOf(double probability) {
        int s = SampleStatistics.countBelow(probabilities, probability);
        if (s == days.length || days[s] > days[0] + TEN_YEARS) {
            return Double.NaN;
        }
        return Math.round(days[s]
                - (days[s] - days[s - 1])
                        * (probabilities[s] - probability)
                        / (probabilities[s] - probabilities[s - 1]));
    }
}
