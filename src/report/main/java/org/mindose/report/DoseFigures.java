package org.mindose.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.api.Target;
import org.mindose.dose.Band;
import org.mindose.dose.DoseResult;
import org.mindose.dose.SelectedAndAveragedDoses;
import org.mindose.forecast.PatientDraws;
import org.mindose.model.ShapeSlot;
import org.mindose.numerics.SampleStatistics;

/** Draws the figures of minimal doses and dose responses, which several reports share. */
final class DoseFigures {
    static final String SELECTED = "selected model";
    static final String AVERAGED = "model average";

    /** A dose axis extends to this multiple of the greatest value that it must show. */
    private static final double AXIS_MARGIN = 1.4;
    /**
     * The dose axis is scaled to this quantile of the patients' upper limits, so that one wide interval does not
     * compress all the others.
     */
    private static final double AXIS_QUANTILE = 0.85;

    /** The margin beyond the intervals in the figure of all patients, as a multiple of their extent. */
    private static final double INTERVAL_MARGIN = 1.15;

    private static final int DELTA_CURVE_POINTS = 25;

    private DoseFigures() {}

    /** Returns the figure of each patient's minimal dose beside the present dose. */
    static Figure intervals(List<ReportedPatient> patients, double maxDose) {
        double[] uppers = SampleStatistics.sorted(
                Series.values(patients, patient -> patient.minimalDose().upper()));
        double extent =
                Math.min(uppers[uppers.length - 1], AXIS_MARGIN * SampleStatistics.quantile(uppers, AXIS_QUANTILE));
        List<double[]> received = new ArrayList<>();
        for (int i = 0; i < patients.size(); i++) {
            for (double dose : patients.get(i).patient().dosesObserved()) {
                received.add(new double[] {i, dose});
            }
        }
        return posteriors("doses", patients)
                .yRange(0, extent > 0 ? Math.min(maxDose, INTERVAL_MARGIN * extent) : maxDose)
                .add(Series.of(
                        "present dose",
                        Series.Mark.TICKS,
                        Series.Colour.DOSE,
                        Series.positions(patients.size(), 0),
                        Series.values(patients, patient -> patient.patient().presentDose())))
                .exportOnly(Series.points(
                        "dose received", Series.Colour.DOSE, received, point -> point[0], point -> point[1]));
    }

    /** Returns the figure of the minimal doses alone. The selected model's are exported but not drawn. */
    static Figure posteriors(String table, List<ReportedPatient> patients) {
        return new Figure(
                        table,
                        "",
                        "Minimal doses beside the present doses",
                        "Points are medians and lines are 95% intervals. An arrow means that the interval continues beyond the axis, or that the dose may be unreachable. A present dose beyond the axis is written at its edge.")
                .categories(patients.stream().map(ReportedPatient::id).toList(), ReportFormat.DOSE_AXIS)
                .wide()
                .exportOnly(Series.ranges(
                        SELECTED,
                        Series.Colour.GREY,
                        0,
                        patients.stream()
                                .map(patient ->
                                        patient.doses().selected().summary().interval())
                                .toList()))
                .add(
                        Series.ranges(
                                AVERAGED,
                                Series.Colour.INK,
                                0,
                                patients.stream()
                                        .map(ReportedPatient::minimalDose)
                                        .toList()),
                        "minimal dose");
    }

    /** Returns the figure of a remission curve: the probability that no clone grows, against the dose. */
    static Figure remission(
            String table, String subject, String title, String caption, DoseResult averaged, double maxDose) {
        double[] grid = DoseResult.grid(maxDose);
        double dose975 = averaged.dose975();
        return new Figure(table, subject, title, caption)
                .axes(ReportFormat.DOSE_AXIS, "probability that no clone grows (%)")
                .yRange(0, 100)
                .xMax(axisEnd(averaged, maxDose))
                .referenceLine("x", dose975, "97.5%: " + ReportFormat.doseRoundedUp(dose975))
                .add(curve(AVERAGED, Series.Mark.LINE, Series.Colour.INK, grid, averaged));
    }

    /** Returns the remission curve under the selected model. */
    static Series selected(SelectedAndAveragedDoses pair, double maxDose) {
        return curve(SELECTED, Series.Mark.DASHED, Series.Colour.GREY, DoseResult.grid(maxDose), pair.selected());
    }

    /** Returns the end of a remission curve's dose axis, beyond which the curve is flat. */
    static double axisEnd(DoseResult result, double maxDose) {
        return result.dose975() > 0 && result.pNotMonotone() == 0
                ? Math.min(maxDose, AXIS_MARGIN * result.dose975())
                : maxDose;
    }

    static Figure patientRemission(ReportedPatient patient, double maxDose, String remark) {
        return remission(
                        "patient-remission",
                        patient.id(),
                        patient.id() + ": the minimal dose",
                        "The probability, at each dose, that no clone of mutated cells grows. " + remark,
                        patient.doses().averaged(),
                        maxDose)
                .exportOnly(selected(patient.doses(), maxDose));
    }

    /** Returns a remission curve. Points inside its flat stretches are omitted, to keep the page small. */
    static Series curve(String name, Series.Mark mark, Series.Colour colour, double[] grid, DoseResult result) {
        double[] probabilities = result.remission();
        int[] kept = IntStream.range(0, probabilities.length)
                .filter(i -> i == 0
                        || i == probabilities.length - 1
                        || probabilities[i] != probabilities[i - 1]
                        || probabilities[i] != probabilities[i + 1])
                .toArray();
        return Series.of(
                name,
                mark,
                colour,
                Arrays.stream(kept).mapToDouble(i -> grid[i]).toArray(),
                ReportFormat.toPercent(
                        Arrays.stream(kept).mapToDouble(i -> probabilities[i]).toArray()));
    }

    /**
     * Returns the figure of Δ against the dose for each clone, from the draws that have that clone and dose-response
     * shapes.
     */
    static Figure delta(String table, String subject, String title, PatientDraws draws, double maxDose) {
        Figure figure = new Figure(
                        table,
                        subject,
                        title,
                        "A clone shrinks at doses where its Δ, the balance of self-renewal and differentiation, is below 0. The bands are 95% intervals.")
                .axes(ReportFormat.DOSE_AXIS, "Δ (self-renewal − differentiation)")
                .referenceLine("y", 0, "");
        // The grid is denser near 0, where the curves bend and cross zero.
        double[] doses = Arrays.stream(SampleStatistics.grid(0, 1, DELTA_CURVE_POINTS))
                .map(root -> root * root * maxDose)
                .toArray();
        for (Clone clone : draws.patient().clones()) {
            List<PatientDraws.Draw> withClone = draws.draws().stream()
                    .filter(draw -> draw.model().hasShapes() && draw.has(clone))
                    .toList();
            if (!withClone.isEmpty()) {
                figure.add(Series.band(clone.label(), Series.Colour.of(clone), delta(withClone, clone, doses)));
            }
        }
        return figure;
    }

    /** Returns the median and 95% interval of a clone's Δ at each dose. */
    static Band delta(List<PatientDraws.Draw> draws, Clone clone, double[] doses) {
        List<double[]> curves = new ArrayList<>();
        for (PatientDraws.Draw draw : draws) {
            curves.add(Arrays.stream(doses)
                    .map(dose -> response(draw, Target.DELTA, clone, dose))
                    .toArray());
        }
        return Band.of(doses, curves);
    }

    /** Returns a clone's Δ or γ at a dose in µg/week. The draw must have that clone and dose-response shapes. */
    static double response(PatientDraws.Draw draw, Target target, Clone clone, double weekly) {
        return draw.model().response(ShapeSlot.of(target, clone), weekly, draw.values());
    }
}
