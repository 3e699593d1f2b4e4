package org.mindose.report;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.cohort.Patient;
import org.mindose.dose.DoseResult;
import org.mindose.dose.PriorInfluence;
import org.mindose.dose.StartingDose;
import org.mindose.notice.Warning;
import org.mindose.trial.StartingResponse;

/** What the cohort says of someone who was not in it. */
record NewPatientSection(CohortReport report) {
    /** The weekly dose in µg at which trials of pegylated interferon commonly start, as Hermange et al. note. */
    private static final double TRIAL_DOSE = 45;

    Page.Section section() {
        boolean converged = report.doses().converged();
        Grid table = Grid.of(
                Words.withKey(
                        "The paper's starting dose: the least in µg/week under which no clone grows, with each probability. It holds the disease, and need not lower the VAF."
                                + (forms() == 1
                                        ? ""
                                        : " Read the model average: the selected model ignores the uncertainty about the model, and the paper's form also that about the population."),
                        converged && (forms() == 1 || report.selectedConverged())),
                "Clones",
                "Probability",
                List.of("Model average", "Selected model", "The paper's form").subList(0, forms()));
        Block block = new Block("")
                .text(
                        "These doses are for a patient of whom only the clones are known. The forecast command updates them with that patient's own visits, and finds plans.")
                .table(responses(converged))
                .table(table);
        for (StartingDose start : report.doses().starting()) {
            List<DoseResult> forms = List.of(
                            start.uncertain().averaged(), start.uncertain().selected(), start.pluggedIn())
                    .subList(0, forms());
            addRow(table, Words.clones(start.clones()), "95%", forms, DoseResult::dose95);
            addRow(table, Words.clones(start.clones()), "97.5%", forms, DoseResult::dose975);
            block.figure(figure(start));
            if (PriorInfluence.drivesStart(report.doses().influences(), start.clones())) {
                block.warn(Stream.of("The prior drives the dose for a new patient with " + Words.clones(start.clones())
                        + " clones. More such patients would settle it."));
            }
        }
        return new Page.Section("new-patient", "A new patient", List.of(block.converged(converged)));
    }

    private Figure figure(StartingDose start) {
        DoseResult selected = start.uncertain().selected();
        Figure figure = DoseFigures.remission(
                "starting-dose",
                Patient.label(start.clones()),
                "New patient: " + Words.clones(start.clones()),
                "The probability that no mutated clone grows under each dose.",
                start.uncertain().averaged(),
                report.maxDose());
        if (forms() > 1) {
            figure = figure.add(DoseFigures.selected(start.uncertain(), report.maxDose()))
                    .add(DoseFigures.curve(
                            "the paper's form",
                            Series.Mark.DASHED,
                            Series.Colour.SKY,
                            DoseResult.grid(report.maxDose()),
                            start.pluggedIn()))
                    .tabulate(Series.points(
                            "95% and 97.5%",
                            Series.Colour.GREY,
                            Stream.of(new double[] {selected.dose95(), 95}, new double[] {selected.dose975(), 97.5})
                                    .filter(point -> Double.isFinite(point[0]))
                                    .toList(),
                            point -> point[0],
                            point -> point[1]));
        }
        return TRIAL_DOSE <= report.maxDose() ? figure.rule("x", TRIAL_DOSE, "trials start at 45") : figure;
    }

    private void addRow(
            Grid table, String clones, String probability, List<DoseResult> forms, ToDoubleFunction<DoseResult> dose) {
        table.row(
                clones,
                probability,
                IntStream.range(0, forms.size())
                        .mapToObj(f -> Words.mark(
                                Words.wholeDose(dose.applyAsDouble(forms.get(f))),
                                f == 0 ? report.doses().converged() : report.selectedConverged()))
                        .toList());
    }

    private Grid responses(boolean converged) {
        Grid table = Grid.of(
                Words.withKey(
                        "What a constant dose does for new patients in two years, with 95% intervals.", converged),
                "Dose (µg/week)",
                "Median VAF",
                "VAF halved",
                "Under the target");
        for (StartingResponse response : report.startingResponses()) {
            table.row(
                    Words.mark(Words.dose(response.dose()), converged),
                    Words.vaf(response.medianVaf()),
                    Words.limits(response.halved(), Words::percent),
                    Words.limits(response.underTarget(), Words::percent));
        }
        return table;
    }

    /** Returns how many forms of the starting dose are shown. Only the average is, where no mechanism is reported. */
    private int forms() {
        return Warning.reportsSelected(report.doses().warnings()) ? 3 : 1;
    }
}
