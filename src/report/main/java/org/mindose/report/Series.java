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
import org.mindose.numerics.Interval;
import org.mindose.numerics.Sample;

/**
 * One set of marks in a figure.
 *
 * @param name shown in the legend; empty to stay out of it
 * @param lower with {@code upper}, the ends of a band or range; for a heat map, the value of each cell
 * @param labels text beside some points; empty for none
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

    /** How a series is drawn. A dose is a step on an axis of its own. */
    enum Mark {
        LINE,
        THIN,
        DASHED,
        DOSE,
        BAND,
        POINTS,
        /** Values that are only known to be under these. */
        LIMITS,
        TICKS,
        RANGES,
        BARS,
        HEAT
    }

    /** The roles that keep their colour in every figure; the script holds the palette, which is Okabe and Ito's. */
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

        static Colour of(Clone clone) {
            return clone == Clone.HET ? HET : HOM;
        }

        static Colour of(Fraction fraction) {
            return fraction == Fraction.HET ? HET : fraction == Fraction.HOM ? HOM : INK;
        }

        /** Returns the colour of the clone that a variable's name mentions. */
        static Colour ofName(String name) {
            return name.contains("_het") ? HET : name.contains("_hom") ? HOM : INK;
        }
    }

    static Series of(String name, Mark mark, Colour colour, double[] x, double[] y) {
        return new Series(name, mark, colour, x, y, NONE, NONE, List.of());
    }

    static Series of(String name, Mark mark, Colour colour, double[] x, List<Interval> intervals) {
        return new Series(
                name,
                mark,
                colour,
                x,
                values(intervals, Interval::median),
                values(intervals, Interval::lower),
                values(intervals, Interval::upper),
                List.of());
    }

    static Series band(String name, Colour colour, Band band) {
        return of(name, Mark.BAND, colour, band.x(), band.intervals());
    }

    /** Returns a range for each category in turn, moved a little to one side. */
    static Series ranges(String name, Colour colour, double offset, List<Interval> intervals) {
        return of(name, Mark.RANGES, colour, places(intervals.size(), offset), intervals);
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
                seen -> Math.max(0, seen.getKey()),
                seen -> 100 * seen.getValue());
    }

    static Series heat(String name, double[][] byRow) {
        int columns = byRow[0].length;
        double[] all = Sample.join(byRow);
        return new Series(
                name,
                Mark.HEAT,
                Colour.INK,
                IntStream.range(0, all.length)
                        .map(i -> i % columns)
                        .asDoubleStream()
                        .toArray(),
                IntStream.range(0, all.length)
                        .map(i -> i / columns)
                        .asDoubleStream()
                        .toArray(),
                all,
                all,
                List.of());
    }

    /** Returns the weekly dose as steps, up to a day. */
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

    static double[] places(int count, double offset) {
        return IntStream.range(0, count).mapToDouble(i -> i + offset).toArray();
    }

    static <T> double[] values(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).toArray();
    }

    Series labelled(List<String> texts) {
        return new Series(name, mark, colour, x, y, lower, upper, texts);
    }

    /** Labels the last point alone. */
    Series endingIn(String text) {
        return labelled(IntStream.range(0, x.length)
                .mapToObj(i -> i == x.length - 1 ? text : "")
                .toList());
    }

    /** Rounds to what a picture can show, which keeps the page small. */
    Series rounded() {
        UnaryOperator<double[]> round = values -> Arrays.stream(values)
                .map(value -> Numbers.parse(Numbers.format(value, 5)))
                .toArray();
        return new Series(
                name, mark, colour, round.apply(x), round.apply(y), round.apply(lower), round.apply(upper), labels);
    }
}
