package org.mindose.report;

import java.util.Optional;
import org.mindose.dose.Band;
import org.mindose.forecast.Outlook;
import org.mindose.forecast.Projection;
import org.mindose.numerics.Interval;

/** The figures of where a VAF is heading. */
final class VafFigures {
    private VafFigures() {}

    /** Adds the 95% band of the true VAF, inside that of a measurement. */
    static Figure bands(Figure figure, Band vaf, Optional<Band> measured) {
        measured.ifPresent(band -> figure.add(Series.band("a measurement", Series.Colour.SKY, Words.percents(band))));
        return figure.add(Series.band("true VAF", Series.Colour.INK, Words.percents(vaf)));
    }

    /** Returns what the next measurements should be if the dose stays. */
    static Figure expected(Outlook outlook) {
        String id = outlook.patient().id();
        Projection stay = outlook.projection(Outlook.STAY);
        return bands(
                        new Figure(
                                "patient-expected",
                                id,
                                id + ": the VAF to expect",
                                "If the dose stays: 95% bands for the true VAF and, wider, for one measurement of it."),
                        stay.vaf(),
                        stay.measured())
                .axes(Words.DAY_AXIS, "VAF (%)")
                .range(0, Double.NaN)
                .add(Series.measured("measured", Series.Colour.INK, outlook.measured()));
    }

    /** Returns the median course under each of a few plans. */
    static Figure medians(Outlook outlook) {
        String id = outlook.patient().id();
        Figure figure = new Figure(
                        "patient-doses",
                        id,
                        id + ": the VAF under other doses",
                        "Medians of the true VAF; the table has their intervals.")
                .axes(Words.DAY_AXIS, "VAF (%)")
                .range(0, Double.NaN);
        for (int p = 0; p < outlook.projections().size(); p++) {
            Projection plan = outlook.projections().get(p);
            figure.add(Series.of(
                    plan.plan(),
                    Series.Mark.LINE,
                    Series.Colour.DISTINCT.get(p),
                    plan.vaf().x(),
                    Words.percents(Series.values(plan.vaf().intervals(), Interval::median))));
        }
        return figure.add(Series.measured("measured", Series.Colour.INK, outlook.measured()));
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
