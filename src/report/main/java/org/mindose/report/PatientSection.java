package org.mindose.report;

import java.util.List;
import org.mindose.api.Clone;
import org.mindose.api.Fraction;
import org.mindose.cohort.Patient;
import org.mindose.dose.Band;
import org.mindose.dose.PatientDoses;
import org.mindose.numerics.Sample;

/** Each patient's fit and doses. */
record PatientSection(CohortReport report) {
    private static final int POINTS = 50;

    Page.Section section() {
        return new Page.Section(
                "patients", "Each patient", report.workers().map(report.cohort().size(), this::block));
    }

    private Block block(int i) {
        Patient patient = report.cohort().patients().get(i);
        PatientDoses doses = report.doses().patients().get(i);
        List<double[]> values = report.values(i);
        Block block = new Block("Patient " + patient.id()).fold(report.cohort().size() > Words.MANY_PATIENTS);
        block.figure(course(patient, values, "patient-vaf", "VAF", List.of(Fraction.VAF)));
        block.figure(course(
                patient,
                values,
                "patient-clones",
                "clonal fractions",
                patient.clones().stream()
                        .map(clone -> clone == Clone.HET ? Fraction.HET : Fraction.HOM)
                        .toList()));
        if (report.isTreated()) {
            block.text("Minimal dose "
                    + Words.mark(
                            Words.dose(doses.overall().selected().summary().interval()), report.selectedConverged())
                    + " µg/week under the selected model.");
            block.warn(Words.about(report.summary().warnings(), patient.id()));
            block.figure(DoseFigures.delta(
                    "patient-delta",
                    patient.id(),
                    patient.id() + ": Δ against the dose",
                    report.model(),
                    patient.clones(),
                    values));
            block.figure(DoseFigures.patientRemission(patient.id(), doses.overall(), report.maxDose())
                    .converged(report.ranking().converged()));
        }
        Figure response = new Figure(
                        "patient-response",
                        patient.id(),
                        patient.id() + ": response factor",
                        "Mutated stem cells on day 1,500 over day 0, with 95% intervals; under 1 is a response.")
                .categories(patient.clones().stream().map(Clone::label).toList(), "R (ratio, log scale)")
                .logarithmic()
                .rule("y", 1, "");
        doses.clones()
                .forEach(clone -> response.add(Series.ranges(
                        clone.which().label(),
                        Series.Colour.of(clone.which()),
                        patient.clones().indexOf(clone.which()),
                        List.of(clone.response()))));
        return block.figure(response).converged(report.selectedConverged());
    }

    private Figure course(Patient patient, List<double[]> values, String table, String what, List<Fraction> fractions) {
        double end = Math.max(30, patient.lastDay());
        double[] days = Sample.grid(0, end, POINTS);
        Figure figure = new Figure(
                        table,
                        patient.id(),
                        patient.id() + ": " + what,
                        "Lines and 95% bands are the fitted true values, and dots the measurements, which scatter around them.")
                .axes(Words.DAY_AXIS, (fractions.contains(Fraction.VAF) ? "VAF" : "share of progenitors") + " (%)")
                .range(0, Double.NaN);
        for (Fraction fraction : fractions) {
            Series.Colour colour = Series.Colour.of(fraction);
            figure.add(Series.band(
                    Words.name(fraction),
                    colour,
                    Words.percents(Band.of(days, Band.courses(report.model(), patient, fraction, values, days)))));
            figure.add(Series.points(
                    Words.name(fraction) + " measured",
                    colour,
                    List.copyOf(report.selected()
                            .variables()
                            .noise()
                            .observed(patient, fraction)
                            .entrySet()),
                    seen -> Math.max(0, seen.getKey()),
                    seen -> 100 * seen.getValue()));
        }
        return report.isTreated() ? figure.add(Series.dose("dose", Series.Colour.DOSE, patient.doses(), end)) : figure;
    }
}
