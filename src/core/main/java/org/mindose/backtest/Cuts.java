package org.mindose.backtest;

import java.util.List;
import java.util.stream.DoubleStream;
import org.mindose.api.Fraction;
import org.mindose.cohort.Cohort;
import org.mindose.model.Noise;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;

/** The days after which a backtest hides the measurements. They depend on when the VAF was measured, and never on its values. */
public final class Cuts {
    /** Each costs a whole analysis. */
    public static final int MOST = 10;

    private Cuts() {}

    /** Returns the days by which half and three quarters of the VAFs had been measured. */
    public static List<Double> chosen(Cohort cohort, Noise noise) {
        double[] days = days(cohort, noise);
        List<Double> cuts = DoubleStream.of(0.5, 0.75)
                .map(share -> Math.max(0, Math.ceil(days[(int) (share * (days.length - 1))])))
                .filter(cut -> cut < days[days.length - 1])
                .distinct()
                .boxed()
                .toList();
        if (cuts.isEmpty()) {
            throw new Refusal(
                    "A backtest needs VAFs from several days, and most of these are from the last. Give a cut that is earlier.");
        }
        return cuts;
    }

    /** Returns some cuts in order, and refuses one that hides no VAF or all of them. */
    public static List<Double> checked(List<Double> given, Cohort cohort, Noise noise) {
        double[] days = days(cohort, noise);
        double first = Math.max(0, days[0]);
        double last = days[days.length - 1];
        List<Double> cuts =
                given.stream().map(Numbers::round).distinct().sorted().toList();
        if (cuts.size() > MOST) {
            throw new Refusal("The backtest has " + cuts.size() + " cuts, past the limit of " + MOST
                    + ". Each repeats the whole analysis; keep a few.");
        }
        for (double cut : cuts) {
            if (cut < first || cut >= last) {
                throw new Refusal("A cut at day " + Numbers.format(cut) + " hides " + (cut < first ? "every" : "no")
                        + " VAF. Give a day from " + Numbers.format(first) + " to before " + Numbers.format(last)
                        + ".");
            }
        }
        return cuts;
    }

    private static double[] days(Cohort cohort, Noise noise) {
        double[] days = cohort.patients().stream()
                .flatMap(patient -> noise.observed(patient, Fraction.VAF).keySet().stream())
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
        if (days.length == 0) {
            throw new Refusal(
                    "A backtest forecasts the VAF, and the table has none. Add a 'vaf' column, or leave the backtest out.");
        }
        return days;
    }
}
