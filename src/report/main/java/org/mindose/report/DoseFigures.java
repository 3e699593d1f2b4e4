package org.mindose.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.api.Clone;
import org.mindose.cohort.Patient;
import org.mindose.dose.Band;
import org.mindose.dose.DosePair;
import org.mindose.dose.DoseResult;
import org.mindose.model.Model;
import org.mindose.notice.Warning;
import org.mindose.numerics.Interval;
import org.mindose.numerics.Sample;

/** The tables and figures of doses that the cohort's report and the forecast's share. */
final class DoseFigures {
    static final String SELECTED = "selected model";
    static final String AVERAGED = "model average";

    private DoseFigures() {}

    static Grid table(List<Patient> patients, List<DosePair> doses, List<Warning> warnings, boolean converged) {
        Grid table = Grid.of(
                Words.withKey(
                        "Minimal doses in µg/week: the median, and the 95% interval. “Unreachable” means that no dose up to the maximal dose works.",
                        converged),
                "Patient",
                "Model average",
                "Warnings",
                "Doses received",
                "Selected model",
                "Works with 97.5% (average)",
                "Clones");
        for (int i = 0; i < patients.size(); i++) {
            Patient patient = patients.get(i);
            DosePair pair = doses.get(i);
            double[] given = patient.dosesObserved();
            String received = given.length == 0
                    ? "–"
                    : Words.dose(given[0]) + (given.length > 1 ? " to " + Words.dose(given[given.length - 1]) : "");
            table.row(
                    patient.id(),
                    Words.mark(Words.dose(pair.averaged().summary().interval()), converged),
                    Words.notes(warnings, patient.id()),
                    received,
                    Words.mark(Words.dose(pair.selected().summary().interval()), converged),
                    Words.mark(Words.dose(pair.averaged().dose975()), converged),
                    Patient.label(patient.clones()));
        }
        return table;
    }

    /** Returns each patient's interval, and with {@code received} the doses that they had. */
    static Figure intervals(
            String name, List<Patient> patients, List<DosePair> doses, double maxDose, boolean received) {
        List<Interval> selected =
                doses.stream().map(pair -> pair.selected().summary().interval()).toList();
        List<Interval> averaged =
                doses.stream().map(pair -> pair.averaged().summary().interval()).toList();
        boolean unreachable = Stream.concat(selected.stream(), averaged.stream())
                .anyMatch(interval -> Double.isInfinite(interval.upper()));
        Figure figure = new Figure(
                        name,
                        "",
                        received ? "Minimal doses beside the doses received" : "Posterior of each minimal dose",
                        "Dots are medians and lines 95% intervals"
                                + (unreachable ? "; an arrow means that the dose may be unreachable." : "."))
                .categories(patients.stream().map(Patient::id).toList(), Words.DOSE_AXIS)
                .range(0, unreachable ? maxDose : Double.NaN)
                .wide()
                .add(Series.ranges(SELECTED, Series.Colour.INK, -0.17, selected))
                .add(Series.ranges(AVERAGED, Series.Colour.AVERAGE, 0.17, averaged));
        List<double[]> ticks = IntStream.range(0, received ? patients.size() : 0)
                .boxed()
                .flatMap(i -> Arrays.stream(patients.get(i).dosesObserved()).mapToObj(dose -> new double[] {i, dose}))
                .toList();
        return figure.add(Series.of(
                "dose received",
                Series.Mark.TICKS,
                Series.Colour.DOSE,
                Series.values(ticks, tick -> tick[0]),
                Series.values(ticks, tick -> tick[1])));
    }

    static Figure remission(String table, String subject, String title, String caption, DosePair pair, double maxDose) {
        double[] grid = DoseResult.grid(maxDose);
        return new Figure(table, subject, title, caption)
                .axes(Words.DOSE_AXIS, "probability of remission (%)")
                .range(0, 100)
                .add(curve(SELECTED, Series.Mark.LINE, Series.Colour.INK, grid, pair.selected()))
                .add(curve(AVERAGED, Series.Mark.DASHED, Series.Colour.AVERAGE, grid, pair.averaged()));
    }

    static Figure patientRemission(String id, DosePair pair, double maxDose) {
        return remission(
                        "patient-remission",
                        id,
                        id + ": remission",
                        "The probability that each dose shrinks every clone; the upright line is where the selected model reaches 97.5%.",
                        pair,
                        maxDose)
                .rule(
                        "x",
                        pair.selected().dose975(),
                        "97.5%: " + Words.dose(pair.selected().dose975()));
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

    /** Returns Δ against the dose for some clones. */
    static Figure delta(
            String table, String subject, String title, Model model, List<Clone> clones, List<double[]> values) {
        Figure figure = new Figure(
                        table, subject, title, "A clone shrinks at doses where its Δ is below 0; the bands hold 95%.")
                .axes(Words.DOSE_AXIS, "Δ (self-renewal − differentiation)")
                .rule("y", 0, "");
        // The doses crowd towards 0, where the curves bend and cross zero.
        double[] doses = Arrays.stream(Sample.grid(0, 1, 25))
                .map(root -> root * root * model.biology().maxDose())
                .toArray();
        clones.forEach(clone -> figure.add(
                Series.band(clone.label(), Series.Colour.of(clone), Band.ofDelta(model, clone, values, doses))));
        return figure;
    }
}
