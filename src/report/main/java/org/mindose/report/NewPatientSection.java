package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.mindose.cohort.Patient;
import org.mindose.dose.DoseResult;
import org.mindose.dose.PriorInfluence;
import org.mindose.dose.StartingDose;
import org.mindose.notice.Warning;
import org.mindose.trial.StartingResponse;

/** Shows the starting doses and predicted responses of a new patient from the cohort's population. */
record NewPatientSection(CohortReport report) {
    /** The weekly dose in µg at which trials of pegylated interferon commonly start, as Hermange et al. note. */
    private static final double TRIAL_DOSE = 45;

    Page.ReportSection section() {
        boolean converged = report.doses().converged();
        ReportTable table = ReportTable.of(
                ReportFormat.withConvergenceNote(
                        "The starting dose as Hermange et al. define it: the lowest dose in µg/week at which no clone grows, with the stated probability. It may not lower the VAF."
                                + (estimateCount() == 1
                                        ? ""
                                        : " Use the model average. The selected model ignores the uncertainty about the model, and the paper's plug-in estimate also ignores the uncertainty about the population."),
                        converged && (estimateCount() == 1 || report.selectedConverged())),
                "Clones",
                "Probability",
                List.of("Model average", "Selected model", "Paper's plug-in estimate")
                        .subList(0, estimateCount()));
        ReportBlock block = new ReportBlock("")
                .text(
                        "These results are for a patient with no measurements, of whom only the clones are known. The forecast command updates them with the patient's own visits.")
                .table(responses(converged))
                .table(table);
        for (StartingDose start : report.doses().starting()) {
            List<DoseResult> estimates = List.of(
                            start.withUncertainty().averaged(),
                            start.withUncertainty().selected(),
                            start.pluggedIn())
                    .subList(0, estimateCount());
            addRow(table, ReportFormat.clones(start.clones()), "95%", estimates, DoseResult::dose95);
            addRow(table, ReportFormat.clones(start.clones()), "97.5%", estimates, DoseResult::dose975);
            block.figure(figure(start));
            if (PriorInfluence.drivesStartingDose(report.doses().influences(), start.clones())) {
                block.warn(Stream.of("The dose for a new patient with " + ReportFormat.clones(start.clones())
                        + " clones is sensitive to the prior. More patients would make it less so."));
            }
        }
        return new Page.ReportSection("new-patient", "A new patient", List.of(block.converged(converged)));
    }

    private Figure figure(StartingDose start) {
        Figure figure = DoseFigures.remission(
                "starting-dose",
                Patient.label(start.clones()),
                "New patient: " + ReportFormat.clones(start.clones()),
                "The probability, at each dose, that no clone of mutated cells grows.",
                start.withUncertainty().averaged(),
                report.maxDose());
        if (estimateCount() > 1) {
            Series plugIn = DoseFigures.curve(
                    "the paper's form",
                    Series.Mark.DASHED,
                    Series.Colour.SKY,
                    DoseResult.grid(report.maxDose()),
                    start.pluggedIn());
            DoseResult selected = start.withUncertainty().selected();
            List<double[]> quantiles = Stream.of(
                            new double[] {selected.dose95(), 95}, new double[] {selected.dose975(), 97.5})
                    .filter(point -> Double.isFinite(point[0]))
                    .toList();
            figure.add(DoseFigures.selected(start.withUncertainty(), report.maxDose()))
                    .add(plugIn, "plug-in estimate")
                    .exportOnly(Series.points(
                            "95% and 97.5%", Series.Colour.GREY, quantiles, point -> point[0], point -> point[1]));
        }
        return TRIAL_DOSE <= report.maxDose() ? figure.referenceLine("x", TRIAL_DOSE, "trials start at 45") : figure;
    }

    /** Adds a row of starting doses. The first estimate is the model average, and the others are the selected model's. */
    private void addRow(
            ReportTable table,
            String clones,
            String probability,
            List<DoseResult> estimates,
            ToDoubleFunction<DoseResult> dose) {
        List<String> cells = new ArrayList<>();
        for (int i = 0; i < estimates.size(); i++) {
            boolean converged = i == 0 ? report.doses().converged() : report.selectedConverged();
            cells.add(ReportFormat.markUnconverged(
                    ReportFormat.doseRoundedUp(dose.applyAsDouble(estimates.get(i))), converged));
        }
        table.row(clones, probability, cells);
    }

    private ReportTable responses(boolean converged) {
        ReportTable table = ReportTable.of(
                ReportFormat.withConvergenceNote(
                        "The predicted response of new patients after two years on a constant dose, with 95% intervals.",
                        converged),
                "Dose (µg/week)",
                "Median VAF",
                "Patients with VAF halved",
                "Patients under the target VAF");
        for (StartingResponse response : report.startingResponses()) {
            table.row(
                    ReportFormat.markUnconverged(ReportFormat.dose(response.dose()), converged),
                    ReportFormat.vaf(response.medianVaf()),
                    ReportFormat.withInterval(response.halved(), ReportFormat::percent),
                    ReportFormat.withInterval(response.underTarget(), ReportFormat::percent));
        }
        return table;
    }

    /**
     * Returns how many estimates of the starting dose are shown: all three, or only the model average if no mechanism
     * is reported.
     */
    private int estimateCount() {
        return Warning.reportsSelected(report.doses().warnings()) ? 3 : 1;
    }
}
