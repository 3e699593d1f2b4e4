package org.mindose.report;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.mindose.api.Clone;
import org.mindose.cohort.Patient;
import org.mindose.dose.DoseResult;
import org.mindose.dose.PopulationPosterior;
import org.mindose.dose.StartingDose;
import org.mindose.numerics.Seeds;

/** What the population law says of someone who was not in the cohort. */
record NewPatientSection(CohortReport report) {
    /** The weekly dose in µg at which trials of pegylated interferon commonly start, as Hermange et al. note. */
    private static final double TRIAL_DOSE = 45;

    Page.Section section() {
        boolean converged = report.ranking().converged();
        Grid table = Grid.of(
                Words.withKey(
                        "The least dose in µg/week that reaches each probability of remission. The paper's form ignores how uncertain the population law is, and so can promise more.",
                        converged),
                "Clones",
                "Probability",
                "Selected model",
                "Model average",
                "The paper's form");
        List<Clone> clones = report.cohort().clones();
        Block block = new Block("")
                .text(
                        "These curves are for a patient of whom only the clones are known. The forecast command updates them with that patient's own visits.")
                .table(table);
        block.figure(DoseFigures.delta(
                "population-delta",
                "",
                "Δ of a new patient",
                report.model(),
                clones,
                PopulationPosterior.of(report.selected())
                        .newPatients(clones, 2000, Seeds.stream(report.seed(), "report"))));
        for (StartingDose start : report.doses().starting()) {
            String label = Patient.label(start.clones());
            List<DoseResult> forms =
                    List.of(start.uncertain().selected(), start.uncertain().averaged(), start.pluggedIn());
            addRow(table, label, "95%", forms, DoseResult::dose95);
            addRow(table, label, "97.5%", forms, DoseResult::dose975);
            DoseResult selected = forms.get(0);
            Figure figure = DoseFigures.remission(
                            "starting-dose",
                            label,
                            "Remission: " + (start.clones().size() > 1 ? "both clones" : label + " clone"),
                            "The probability that each dose shrinks every clone; dots mark the selected model's 95% and 97.5% doses.",
                            start.uncertain(),
                            report.maxDose())
                    .add(DoseFigures.curve(
                            "the paper's form",
                            Series.Mark.DASHED,
                            Series.Colour.GREY,
                            DoseResult.grid(report.maxDose()),
                            start.pluggedIn()))
                    .add(Series.points(
                            "95% and 97.5%",
                            Series.Colour.ALERT,
                            Stream.of(new double[] {selected.dose95(), 95}, new double[] {selected.dose975(), 97.5})
                                    .filter(point -> Double.isFinite(point[0]))
                                    .toList(),
                            point -> point[0],
                            point -> point[1]));
            block.figure(TRIAL_DOSE <= report.maxDose() ? figure.rule("x", TRIAL_DOSE, "trials start at 45") : figure);
        }
        return new Page.Section("new-patient", "A new patient", List.of(block.converged(converged)));
    }

    private void addRow(
            Grid table, String clones, String probability, List<DoseResult> forms, ToDoubleFunction<DoseResult> dose) {
        table.row(Stream.concat(
                        Stream.of(clones, probability),
                        forms.stream()
                                .map(form -> Words.mark(
                                        Words.dose(dose.applyAsDouble(form)),
                                        report.ranking().converged())))
                .toArray());
    }
}
