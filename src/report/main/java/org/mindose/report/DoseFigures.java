package org.mindose.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.api.Target;
import org.mindose.dose.Band;
import org.mindose.dose.DosePair;
import org.mindose.dose.DoseResult;
import org.mindose.forecast.PatientDraws;
import org.mindose.model.Slot;
import org.mindose.numerics.Sample;

/** The figures of doses that the cohort's report and the forecast's share. */
final class DoseFigures {
    static final String SELECTED = "selected model";
    static final String AVERAGED = "model average";

    /** An axis of doses ends this many times past the values that it must show. */
    private static final double ROOM = 1.4;
    /** The share of the patients whose intervals the axis must hold, so that one wide interval squashes no other. */
    private static final double HELD = 0.85;

    private DoseFigures() {}

    /** Returns each patient's interval beside their present dose, on an axis that suits the intervals. */
    static Figure intervals(List<Case> cases, double maxDose) {
        double[] uppers =
                Sample.sorted(Series.values(cases, own -> own.minimalDose().upper()));
        double reach = Math.min(uppers[uppers.length - 1], ROOM * Sample.quantile(uppers, HELD));
        List<double[]> received = IntStream.range(0, cases.size())
                .boxed()
                .flatMap(i ->
                        Arrays.stream(cases.get(i).patient().dosesObserved()).mapToObj(dose -> new double[] {i, dose}))
                .toList();
        return posteriors("doses", cases)
                .range(0, reach > 0 ? Math.min(maxDose, 1.15 * reach) : maxDose)
                .add(Series.of(
                        "present dose",
                        Series.Mark.TICKS,
                        Series.Colour.DOSE,
                        Series.places(cases.size(), 0),
                        Series.values(cases, own -> own.patient().presentDose())))
                .tabulate(Series.points("dose received", Series.Colour.DOSE, received, at -> at[0], at -> at[1]));
    }

    static Figure posteriors(String table, List<Case> cases) {
        return new Figure(
                        table,
                        "",
                        "Minimal doses beside the present doses",
                        "Dots are medians and lines 95% intervals; an arrow means that an interval goes on, or that the dose may be unreachable. A present dose past the axis is written at its edge.")
                .categories(cases.stream().map(Case::id).toList(), Words.DOSE_AXIS)
                .wide()
                .tabulate(Series.ranges(
                        SELECTED,
                        Series.Colour.GREY,
                        0,
                        cases.stream()
                                .map(own -> own.doses().selected().summary().interval())
                                .toList()))
                .add(Series.ranges(
                        AVERAGED,
                        Series.Colour.INK,
                        0,
                        cases.stream().map(Case::minimalDose).toList()));
    }

    static Figure remission(
            String table, String subject, String title, String caption, DoseResult averaged, double maxDose) {
        double[] grid = DoseResult.grid(maxDose);
        double sure = averaged.dose975();
        return new Figure(table, subject, title, caption)
                .axes(Words.DOSE_AXIS, "probability that no clone grows (%)")
                .range(0, 100)
                .until(reach(averaged, maxDose))
                .rule("x", sure, "97.5%: " + Words.wholeDose(sure))
                .add(curve(AVERAGED, Series.Mark.LINE, Series.Colour.INK, grid, averaged));
    }

    static Series selected(DosePair pair, double maxDose) {
        return curve(SELECTED, Series.Mark.DASHED, Series.Colour.GREY, DoseResult.grid(maxDose), pair.selected());
    }

    /** Returns the dose past which a remission curve shows nothing more. */
    static double reach(DoseResult result, double maxDose) {
        return result.dose975() > 0 && result.pNotMonotone() == 0
                ? Math.min(maxDose, ROOM * result.dose975())
                : maxDose;
    }

    static Figure patientRemission(Case own, double maxDose, String remark) {
        return remission(
                        "patient-remission",
                        own.id(),
                        own.id() + ": the minimal dose",
                        "The probability that no mutated clone grows under each dose. " + remark,
                        own.doses().averaged(),
                        maxDose)
                .tabulate(selected(own.doses(), maxDose));
    }

    /** Returns a remission curve without the points inside its flat stretches. */
    static Series curve(String name, Series.Mark mark, Series.Colour colour, double[] grid, DoseResult result) {
        double[] p = result.remission();
        int[] kept = IntStream.range(0, p.length)
                .filter(i -> i == 0 || i == p.length - 1 || p[i] != p[i - 1] || p[i] != p[i + 1])
                .toArray();
        return Series.of(
                name,
                mark,
                colour,
                Arrays.stream(kept).mapToDouble(i -> grid[i]).toArray(),
                Words.percents(Arrays.stream(kept).mapToDouble(i -> p[i]).toArray()));
    }

    /** Returns Δ against the dose for each clone, over the draws that have it and a shape for it. */
    static Figure delta(String table, String subject, String title, PatientDraws draws, double maxDose) {
        Figure figure = new Figure(
                        table, subject, title, "A clone shrinks at doses where its Δ is below 0; the bands hold 95%.")
                .axes(Words.DOSE_AXIS, "Δ (self-renewal − differentiation)")
                .rule("y", 0, "");
        // The doses crowd towards 0, where the curves bend and cross zero.
        double[] doses = Arrays.stream(Sample.grid(0, 1, 25))
                .map(root -> root * root * maxDose)
                .toArray();
        draws.patient().clones().forEach(clone -> {
            List<PatientDraws.Draw> having = draws.draws().stream()
                    .filter(draw -> draw.model().hasShapes() && draw.has(clone))
                    .toList();
            if (!having.isEmpty()) {
                figure.add(Series.band(clone.label(), Series.Colour.of(clone), delta(having, clone, doses)));
            }
        });
        return figure;
    }

    static Band delta(List<PatientDraws.Draw> draws, Clone clone, double[] doses) {
        return Band.of(
                doses,
                draws.stream()
                        .map(draw -> Arrays.stream(doses)
                                .map(dose -> response(draw, Target.DELTA, clone, dose))
                                .toArray())
                        .toList());
    }

    /** Returns Δ or γ of a clone that a draw of a model with shapes has, at a weekly dose in µg. */
    static double response(PatientDraws.Draw draw, Target target, Clone clone, double weekly) {
        return draw.model().response(Slot.of(target, clone), weekly, draw.values());
    }
}
