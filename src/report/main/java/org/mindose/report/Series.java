package org.mindose.report;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.api.Fraction;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.dose.Band;
import org.mindose.notice.Numbers;
import org.mindose.numerics.CentralInterval;
import org.mindose.numerics.SampleStatistics;

/**
 * One data series of a figure. The script reads its components by name.
 *
 * @param name the series' name in the legend and in the CSV file; empty for no legend entry
 * @param lower the lower ends of a band or of ranges; for a heat map, the value of each cell
 * @param upper the upper ends of a band or of ranges
 * @param labels the text beside each point; empty for no labels
 */
record Series(
        String name,
        Mark mark,
        Colour colour,
        double[] x,
        double[] y,
        double[] lower,
        double[] upper,
        List<String> labels) {
    private static final double[] NONE = {};

    /** The significant digits that a figure can show. */
    private static final int DIGITS = 5;

    /** How a series is drawn. */
    enum Mark {
        LINE,
        /** A thin line without a legend entry, for one of many patients or chains. */
        THIN,
        DASHED,
        /** A step function on a second y axis. */
        DOSE,
        /** A median line within a shaded interval. */
        BAND,
        POINTS,
        /** Triangles at the detection limits of censored values. */
        LIMITS,
        TICKS,
        /** Points with error bars. */
        RANGES,
        BARS,
        HEAT
    }

    /**
     * The colours, most of them named for the role that they have in every figure; {@code INK} is black. The script
     * maps them to the colour-blind-safe palette of Okabe and Ito.
     */
    enum Colour {
        INK,
        HET,
        HOM,
        DOSE,
        AVERAGE,
        ALERT,
        SKY,
        GREY;

        static final List<Colour> DISTINCT = List.of(INK, ALERT, SKY, AVERAGE, DOSE, GREY);

        /** Returns the colour of the series with this index, repeating the distinct colours if there are more series. */
        static Colour cycled(int index) {
            return DISTINCT.get(index % DISTINCT.size());
        }

        static Colour of(Clone clone) {
            return clone == Clone.HET ? HET : HOM;
        }

        static Colour of(Fraction fraction) {
            return switch (fraction) {
                case HET -> HET;
                case HOM -> HOM;
                default -> INK;
            };
        }

        /** Returns the colour of the clone that a variable's name mentions. */
        static Colour ofName(String name) {
            if (name.contains("_het")) {
                return HET;
            }
            return name.contains("_hom") ? HOM : INK;
        }
    }

    static Series of(String name, Mark mark, Colour colour, double[] x, double[] y) {
        return new Series(name, mark, colour, x, y, NONE, NONE, List.of());
    }

    static Series of(String name, Mark mark, Colour colour, double[] x, List<CentralInterval> intervals) {
        return new Series(
                name,
                mark,
                colour,
                x,
                values(intervals, CentralInterval::median),
                values(intervals, CentralInterval::lower),
                values(intervals, CentralInterval::upper),
                List.of());
    }

    static Series band(String name, Colour colour, Band band) {
        return of(name, Mark.BAND, colour, band.x(), band.intervals());
    }

    /** Returns an interval for each category in turn, drawn at the category's index plus an offset. */
    static Series ranges(String name, Colour colour, double offset, List<CentralInterval> intervals) {
        return of(name, Mark.RANGES, colour, positions(intervals.size(), offset), intervals);
    }

    static <T> Series points(String name, Colour colour, List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
        return of(name, Mark.POINTS, colour, values(items, x), values(items, y));
    }

    /** Returns measured fractions by day, in percent. */
    static Series measured(String name, Colour colour, SortedMap<Double, Double> byDay) {
        return points(
                name,
                colour,
                List.copyOf(byDay.entrySet()),
                measurement -> Math.max(0, measurement.getKey()),
                measurement -> 100 * measurement.getValue());
    }

    static Series heat(String name, double[][] byRow) {
        int columns = byRow[0].length;
        double[] all = SampleStatistics.concatenate(byRow);
        double[] x = new double[all.length];
        double[] y = new double[all.length];
        for (int i = 0; i < all.length; i++) {
            int row = i / columns;
            x[i] = i % columns;
            y[i] = row;
        }
        return new Series(name, Mark.HEAT, Colour.INK, x, y, all, all, List.of());
    }

    /** Returns the dose in µg/week as a step function, from day 0 to the day {@code until}. */
    static Series dose(String name, Colour colour, List<Dose> doses, double until) {
        Patient patient = new Patient("", Patient.BOTH, doses, List.of());
        double[] days = DoubleStream.concat(
                        DoubleStream.of(0, until),
                        doses.stream().mapToDouble(Dose::day).filter(day -> day < until))
                .distinct()
                .sorted()
                .toArray();
        return of(
                name,
                Mark.DOSE,
                colour,
                days,
                Arrays.stream(days).map(patient::doseOn).toArray());
    }

    /** Returns the positions offset, offset + 1, and so on. */
    static double[] positions(int count, double offset) {
        return IntStream.range(0, count).mapToDouble(i -> i + offset).toArray();
    }

    static <T> double[] values(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).toArray();
    }

    Series named(String newName) {
        return new Series(newName, mark, colour, x, y, lower, upper, labels);
    }

    Series labelled(List<String> texts) {
        return new Series(name, mark, colour, x, y, lower, upper, texts);
    }

    /** Returns the series with a label on its last point only. */
    Series withEndLabel(String text) {
        return labelled(IntStream.range(0, x.length)
                .mapToObj(i -> i == x.length - 1 ? text : "")
                .toList());
    }

    /** Returns the series with rounded numbers, which keeps the page small. */
    Series rounded() {
        UnaryOperator<double[]> round = values -> Arrays.stream(values)
                .map(value -> Numbers.parse(Numbers.format(value, DIGITS)))
                .toArray();
        return new Series(
                name, mark, colour, round.apply(x), round.apply(y), round.apply(lower), round.apply(upper), labels);
    }
}
