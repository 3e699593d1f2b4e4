package org.mindose.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.mindose.api.Clone;
import org.mindose.api.Target;
import org.mindose.api.Variation;
import org.mindose.cohort.Patient;
import org.mindose.dose.Band;
import org.mindose.dose.DoseResult;
import org.mindose.dose.PatientDoses;
import org.mindose.dose.PopulationPosterior;
import org.mindose.dose.SelectedAndAveragedDoses;
import org.mindose.forecast.PatientDraws;
import org.mindose.model.DoseResponseCurve;
import org.mindose.model.Model;
import org.mindose.numerics.CentralInterval;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;
import org.mindose.simulate.DesignVariant;

/** Shows the selected model's dose responses and parameters, for all patients side by side. */
record ParameterBlocks(CohortReport report) {
    private static final int NEW_PATIENT_DRAWS = 4000;
    private static final int DELTA_CURVE_POINTS = 15;

    List<ReportBlock> blocks() {
        List<ReportBlock> blocks = new ArrayList<>();
        List<double[]> newPatients = PopulationPosterior.of(report.selected())
                .newPatients(
                        report.cohort().newPatients(report.cohort().clones()),
                        NEW_PATIENT_DRAWS,
                        Seeds.stream(report.seed(), "report"));
        if (report.isTreated() && report.model().hasShapes()) {
            ReportBlock block = new ReportBlock("Dose responses under the selected model").fold(true);
            report.cohort().clones().forEach(clone -> block.figure(deltas(clone)));
            PatientDraws population = new PatientDraws(
                    new Patient("", report.cohort().clones(), List.of(), List.of()),
                    report.noise(),
                    report.asDraws(newPatients));
            blocks.add(block.figure(DoseFigures.delta(
                            "population-delta", "", "Δ of a new patient", population, report.maxDose()))
                    .figure(remissions(report.doses().patients().stream()
                            .map(PatientDoses::overall)
                            .toList()))
                    .converged(report.selectedConverged()));
        }
        ReportBlock parameters = new ReportBlock("Parameters")
                .text((report.model().hasShapes()
                                ? "The mature-cell output is the number of mature cells from a mutated progenitor, relative to a normal one. Slopes and steepnesses are per "
                                        + ReportFormat.dose(report.maxDose()) + " µg/week. "
                                : "")
                        + "Each caption gives the parameter's name in the result files.")
                .fold(true);
        Arrays.stream(report.model().parametersOf(report.cohort().clones()))
                .forEach(k -> parameters.figure(parameter(k, newPatients)));
        blocks.add(parameters.converged(report.selectedConverged()));
        if (report.cohort().clones().size() > 1 && report.model().hasShapes()) {
            ReportBlock clones = new ReportBlock("Heterozygous against homozygous clones").fold(true);
            hetAgainstHom(clones);
            blocks.add(clones.converged(report.selectedConverged()));
        }
        return blocks;
    }

    private Figure deltas(Clone clone) {
        Figure figure = new Figure(
                        "cohort-delta",
                        clone.label(),
                        "Δ of every " + clone.label() + " clone",
                        "Each line is one patient's median over the range of doses received. A point is a patient who received only one dose.")
                .axes(ReportFormat.DOSE_AXIS, "Δ (self-renewal − differentiation)")
                .referenceLine("y", 0, "");
        for (int i = 0; i < report.cohort().size(); i++) {
            Patient patient = report.cohort().patients().get(i);
            double[] received = patient.dosesObserved();
            if (patient.clones().contains(clone) && received.length > 0) {
                double[] doses = received.length == 1
                        ? received
                        : SampleStatistics.grid(received[0], received[received.length - 1], DELTA_CURVE_POINTS);
                Band band = DoseFigures.delta(report.asDraws(report.parameterValues(i)), clone, doses);
                Series line = Series.of(
                        patient.id(),
                        Series.Mark.THIN,
                        Series.Colour.of(clone),
                        band.x(),
                        Series.values(band.intervals(), CentralInterval::median));
                figure.add(
                        received.length > 1
                                ? line
                                : Series.of("", Series.Mark.POINTS, line.colour(), line.x(), line.y())
                                        .labelled(List.of(patient.id())));
            }
        }
        return figure;
    }

    private Figure remissions(List<SelectedAndAveragedDoses> doses) {
        Figure figure = new Figure(
                        "cohort-remission",
                        "",
                        "Every patient's remission curve",
                        "Each line is one patient under the selected model. A curve further to the right means a higher minimal dose.")
                .axes(ReportFormat.DOSE_AXIS, "probability that no clone grows (%)")
                .yRange(0, 100)
                .xMax(doses.stream()
                        .mapToDouble(pair -> DoseFigures.axisEnd(pair.selected(), report.maxDose()))
                        .max()
                        .orElseThrow());
        List<String> ids = report.ids();
        double[] grid = DoseResult.grid(report.maxDose());
        for (int i = 0; i < doses.size(); i++) {
            figure.add(DoseFigures.curve(
                    ids.get(i),
                    Series.Mark.THIN,
                    Series.Colour.INK,
                    grid,
                    doses.get(i).selected()));
        }
        return figure;
    }

    /** Draws parameter k for a new patient, and for each patient of the cohort whose clones have it. */
    private Figure parameter(int k, List<double[]> newPatients) {
        String name = report.model().valueName(k);
        List<String> categories = new ArrayList<>(List.of("population"));
        List<CentralInterval> intervals = new ArrayList<>();
        for (int i = 0; i < report.cohort().size(); i++) {
            Patient patient = report.cohort().patients().get(i);
            if (Arrays.binarySearch(report.model().parametersOf(patient.clones()), k) >= 0) {
                categories.add(patient.id());
                intervals.add(CentralInterval.of(Series.values(report.parameterValues(i), values -> values[k])));
            }
        }
        CentralInterval population = CentralInterval.of(Series.values(newPatients, values -> values[k]));
        String caption =
                "The median and 95% interval for a new patient from the population, and below it for each patient ("
                        + name + ").";
        return new Figure("parameters", name, VariableLabels.of(name), caption)
                .categories(categories, VariableLabels.of(name))
                .add(Series.ranges("population", Series.Colour.AVERAGE, 0, List.of(population)))
                .add(Series.ranges("patients", Series.Colour.ofName(name), 1, intervals));
    }

    /**
     * Adds figures that compare the two clones. If they have the same shape, the population means of its parameters are
     * compared. Otherwise Δ or 1/γ is compared at the median of the patients' mean doses.
     */
    private void hetAgainstHom(ReportBlock block) {
        Model model = report.model();
        List<double[]> means = report.selected().thinned(CohortReport.DRAWS).stream()
                .map(report.selected().variables().hierarchy()::centralValues)
                .toList();
        double dose = SampleStatistics.median(
                Series.values(report.cohort().patients(), patient -> patient.meanDose(DesignVariant.MEAN_DOSE_DAYS)));
        for (Target target : Target.values()) {
            DoseResponseCurve het = model.curve(target, Clone.HET);
            DoseResponseCurve hom = model.curve(target, Clone.HOM);
            if (het.shape().equals(hom.shape())) {
                for (int a = 0; a < het.size(); a++) {
                    int offset = a;
                    if (model.variation(het.first() + a).scope() == Variation.Scope.COHORT) {
                        continue;
                    }
                    block.figure(pair(
                            "mean " + model.valueName(het.first() + a).replace("_het", ""),
                            means,
                            values -> values[het.first() + offset],
                            values -> values[hom.first() + offset]));
                }
            } else {
                DoubleUnaryOperator shown = value -> target == Target.DELTA ? value : 1 / value;
                block.figure(pair(
                        (target == Target.DELTA ? "Δ" : "1/γ (days)") + " at " + ReportFormat.dose(dose) + " µg/week",
                        means,
                        values -> shown.applyAsDouble(model.response(het.slot(), dose, values)),
                        values -> shown.applyAsDouble(model.response(hom.slot(), dose, values))));
            }
        }
    }

    private static Figure pair(
            String name, List<double[]> means, ToDoubleFunction<double[]> het, ToDoubleFunction<double[]> hom) {
        double pHomGreater = (double) means.stream()
                        .filter(values -> hom.applyAsDouble(values) > het.applyAsDouble(values))
                        .count()
                / means.size();
        return new Figure(
                        "het-against-hom",
                        name,
                        name.startsWith("mean ") ? VariableLabels.of(name.replace(' ', '_')) : name,
                        "Posterior draws at the population means. The homozygous value is the greater in "
                                + ReportFormat.percent(pHomGreater) + " of them. On the diagonal the two are equal.")
                .axes("het", "hom")
                .referenceLine("diagonal", 0, "")
                .add(Series.points("draws", Series.Colour.GREY, means, het, hom));
    }
}
