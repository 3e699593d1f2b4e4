package org.mindose.report;

import java.util.Optional;
import org.mindose.dose.Band;
import org.mindose.forecast.Outlook;
import org.mindose.forecast.Projection;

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

    /** Returns the numbers of one plan's course, which the what-if panel draws. */
    static Figure projection(Outlook outlook, Projection plan) {
        return new Figure("projection", outlook.patient().id() + " " + plan.plan(), "", "")
                .add(Series.band("VAF", Series.Colour.INK, Words.percents(plan.vaf())))
                .add(Series.measured("measured", Series.Colour.INK, outlook.measured()))
                .add(Series.dose(
                        "dose", Series.Colour.DOSE, plan.doses(), outlook.goal().day()));
    }
}
