package org.mindose.report;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mindose.dose.Band;
import org.mindose.forecast.FollowUp;
import org.mindose.forecast.Outlook;
import org.mindose.forecast.Projection;
import org.mindose.numerics.Interval;

/** The figures of where a VAF is heading. */
final class VafFigures {
    private static final double YEAR = 365.25;

    /** The cohort's picture holds every VAF at or above this many percent. */
    private static final double LOWEST = 0.1;

    /** It draws one in so many of a forecast's days. */
    private static final int STRIDE = 6;

    private VafFigures() {}

    /** Adds the 95% band of the true VAF, inside that of a measurement. */
    static Figure bands(Figure figure, Band vaf, Optional<Band> measured) {
        measured.ifPresent(band -> figure.add(Series.band("a measurement", Series.Colour.SKY, Words.percents(band))));
        return figure.add(Series.band("true VAF", Series.Colour.INK, Words.percents(vaf)));
    }

    /** Returns every patient's measurements, and their median course under the present dose. */
    static Figure cohort(List<Case> cases) {
        Figure figure = new Figure(
                        "cohort-vaf",
                        "",
                        "Where each VAF is heading",
                        "Grey: each patient's measurements. Blue: their median forecast under the present dose. Red: the newest VAF is unexpectedly high. A VAF under 0.1% is drawn there.")
                .axes("years from the last visit", "VAF (%, log scale)")
                .logarithmic()
                .converged(cases.stream().allMatch(Case::converged));
        // Those that rise are drawn last, so that the others do not hide them.
        for (Case own : cases.stream()
                .sorted(Comparator.comparing(one -> one.alert() == FollowUp.Alert.RISING))
                .toList()) {
            double now = own.patient().lastDay();
            boolean rising = own.alert() == FollowUp.Alert.RISING;
            Band course = own.stay().vaf();
            SortedMap<Double, Double> ahead = new TreeMap<>();
            for (int s = course.x().length - 1; s >= 0 && course.x()[s] >= now; s -= STRIDE) {
                ahead.put(course.x()[s], course.intervals().get(s).median());
            }
            figure.add(line(
                            own.id(),
                            rising ? Series.Colour.ALERT : Series.Colour.GREY,
                            own.outlook().measured(),
                            now))
                    .add(line(own.id() + " forecast", Series.Colour.HOM, ahead, now));
        }
        return figure;
    }

    private static Series line(String name, Series.Colour colour, SortedMap<Double, Double> byDay, double now) {
        return Series.of(
                name,
                Series.Mark.THIN,
                colour,
                byDay.keySet().stream().mapToDouble(day -> (day - now) / YEAR).toArray(),
                byDay.values().stream()
                        .mapToDouble(vaf -> Math.max(LOWEST, 100 * vaf))
                        .toArray());
    }

    /** Returns what the next measurements should be if the dose stays. */
    static Figure expected(Case own) {
        Figure figure = new Figure(
                "patient-expected",
                own.id(),
                own.id() + ": the VAF to expect",
                "If the dose stays: 95% bands for the true VAF and, wider, for one measurement of it.");
        return bands(figure, own.stay().vaf(), own.stay().measured())
                .overTime(own.calendar(), "VAF (%)")
                .range(0, Double.NaN)
                .add(Series.measured(
                        "measured", Series.Colour.INK, own.outlook().measured()));
    }

    /** Returns the median course under each of a few plans. */
    static Figure medians(Case own, Outlook outlook) {
        Figure figure = new Figure(
                "patient-doses",
                own.id(),
                own.id() + ": the VAF under other doses",
                "Medians of the true VAF; the table has their intervals.");
        return byPlan(
                        figure,
                        outlook.projections(),
                        plan -> plan.vaf().x(),
                        plan -> Series.values(plan.vaf().intervals(), Interval::median))
                .overTime(own.calendar(), "VAF (%)")
                .range(0, Double.NaN)
                .add(Series.measured("measured", Series.Colour.INK, outlook.measured()));
    }

    /** Returns the chance of a relapse over ten years, under the usual plans and the first of the others. */
    static Figure relapse(Case own) {
        Figure figure = new Figure(
                "patient-relapse",
                own.id(),
                own.id() + ": when would it come back?",
                "The chance of a relapse by each day, under each plan.");
        List<Projection> plans = Stream.concat(own.usualPlans().stream(), own.outlook().projections().stream())
                .distinct()
                .limit(Series.Colour.DISTINCT.size())
                .toList();
        return byPlan(
                        figure,
                        plans,
                        plan -> plan.relapse().days(),
                        plan -> plan.relapse().chances())
                .overTime(own.calendar(), "chance of relapse (%)")
                .range(0, 100);
    }

    private static Figure byPlan(
            Figure figure,
            List<Projection> plans,
            Function<Projection, double[]> days,
            Function<Projection, double[]> shares) {
        for (int p = 0; p < plans.size(); p++) {
            Projection plan = plans.get(p);
            figure.add(Series.of(
                    plan.plan(),
                    Series.Mark.LINE,
                    Series.Colour.DISTINCT.get(p),
                    days.apply(plan),
                    Words.percents(shares.apply(plan))));
        }
        return figure;
    }

    /** Returns the numbers of one plan's course, which the what-if panel draws. */
    static Figure projection(Outlook outlook, Projection plan) {
        return new Figure("projection", outlook.patient().id() + " " + plan.plan(), "", "")
                .add(Series.band("VAF", Series.Colour.INK, Words.percents(plan.vaf())))
                .add(Series.measured("measured", Series.Colour.INK, outlook.measured()))
                .add(Series.dose(
                        "dose", Series.Colour.DOSE, plan.doses(), outlook.goal().day()));
    }
}
