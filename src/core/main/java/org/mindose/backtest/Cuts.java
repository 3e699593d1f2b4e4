package org.mindose.backtest;

import java.util.List;
import java.util.stream.DoubleStream;
import org.mindose.api.Fraction;
import org.mindose.cohort.Cohort;
import org.mindose.model.NoiseModel;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Numbers;

/**
 * Chooses and checks the cuts of a backtest, which are the days after which it hides the measurements. They depend on
 * when the VAFs were measured, and never on their values.
 */
public final class Cuts {
    /** The limit on the number of cuts, each of which costs a whole analysis. */
    public static final int MAX_CUTS = 10;

    private Cuts() {}

    /** Returns the days by which half and three quarters of the VAFs had been measured. */
    public static List<Double> byDefault(Cohort cohort, NoiseModel noise) {
        double[] days = vafDays(cohort, noise);
        List<Double> cuts = DoubleStream.of(0.5, 0.75)
                .map(share -> Math.max(0, Math.ceil(days[(int) (share * (days.length - 1))])))
                .filter(cut -> cut < days[days.length - 1])
                .distinct()
                .boxed()
                .toList();
        if (cuts.isEmpty()) {
            throw new BadInputException(
                    "A backtest needs VAFs from several days, but most of the VAFs were measured on the last day. Give an earlier cut.");
        }
        return cuts;
    }

    /** Returns the user's cuts in ascending order, and refuses a cut that hides no VAF or every VAF. */
    public static List<Double> checked(List<Double> given, Cohort cohort, NoiseModel noise) {
        double[] days = vafDays(cohort, noise);
        double first = Math.max(0, days[0]);
        double last = days[days.length - 1];
        List<Double> cuts =
                given.stream().map(Numbers::round).distinct().sorted().toList();
        if (cuts.size() > MAX_CUTS) {
            throw new BadInputException("The backtest has " + cuts.size() + " cuts, past the limit of " + MAX_CUTS
                    + ". Each repeats the whole analysis; keep a few.");
        }
        for (double cut : cuts) {
            if (cut < first || cut >= last) {
                throw new BadInputException("A cut at day " + Numbers.format(cut) + " hides "
                        + (cut < first ? "every" : "no")
                        + " VAF. Give a day from " + Numbers.format(first) + " to before " + Numbers.format(last)
                        + ".");
            }
        }
        return cuts;
    }

    private static double[] vafDays(Cohort cohort, NoiseModel noise) {
        double[] days = cohort.patients().stream()
                .flatMap(patient -> noise.measuredByDay(patient, Fraction.VAF).keySet().stream())
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
        if (days.length == 0) {
            throw new BadInputException(
                    "A backtest forecasts the VAF, and the table has none. Add a 'vaf' column, or leave the backtest out.");
        }
        return days;
    }
}
