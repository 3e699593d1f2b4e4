package org.mindose.report;

import java.util.List;
import org.mindose.api.Clone;
import org.mindose.api.Fraction;
import org.mindose.cohort.Patient;
import org.mindose.dose.Band;
import org.mindose.dose.PatientDoses;
import org.mindose.numerics.SampleStatistics;

/** Builds the page of each patient of a cohort: the {@link PatientPage}, and figures of the fit to the measurements. */
record PatientSection(CohortReport report, List<ReportedPatient> patients) {
    /** The number of days at which a fitted curve is evaluated. */
    private static final int CURVE_POINTS = 50;

    /** A fitted curve spans at least this many days. */
    private static final double MIN_DAYS_SHOWN = 30;

    Page.ReportSection section() {
        double[] doseRange = report.cohort().doseRange();
        return new Page.ReportSection(
                "pages", "Each patient", report.workers().map(patients, patient -> page(patient, doseRange)));
    }

    private ReportBlock page(ReportedPatient patient, double[] doseRange) {
        ReportBlock page = report.isTreated() ? treated(patient, doseRange) : untreated(patient);
        if (patient.draws().draws().stream()
                .allMatch(draw -> draw.model().dynamics().hasColonies())) {
            boolean hasColonyCounts =
                    patient.patient().clonesShown(report.noise().models()).isPresent();
            page = hasColonyCounts ? page.figure(clones(patient)) : page.exportOnly(clones(patient));
        }
        // The selected model may have had only a short fit. Its figure is then left out, so that an otherwise
        // converged page does not show NOT CONVERGED.
        Figure response = response(patient).converged(report.selectedConverged());
        if (patient.mostDrawsHaveShapes() && (report.selectedConverged() || !patient.converged())) {
            page.figure(response);
        } else {
            page.exportOnly(response);
        }
        return page.converged(patient.converged());
    }

    private ReportBlock treated(ReportedPatient patient, double[] doseRange) {
        return new PatientPage(
                        patient,
                        doseRange,
                        report.maxDose(),
                        new WhatIfPanel.Rerun("mindose run", report.intake().percentages()))
                .block(patients.size())
                .exportOnly(vaf(patient));
    }

    private ReportBlock untreated(ReportedPatient patient) {
        return PatientPage.blank(patient, "", patients.size()).figure(vaf(patient));
    }

    private Figure vaf(ReportedPatient patient) {
        return course(patient, "patient-vaf", "VAF", List.of(Fraction.VAF));
    }

    private Figure clones(ReportedPatient patient) {
        return course(
                patient,
                "patient-clones",
                "clonal fractions",
                patient.patient().clones().stream()
                        .map(clone -> clone == Clone.HET ? Fraction.HET : Fraction.HOM)
                        .toList());
    }

    private Figure response(ReportedPatient patient) {
        List<Clone> clones = patient.patient().clones();
        Figure figure = new Figure(
                        "patient-response",
                        patient.id(),
                        patient.id() + ": response factor",
                        "The ratio of mutated stem cells on day 1,500 to those on day 0, under the selected model, with 95% intervals. A ratio under 1 is a response.")
                .categories(clones.stream().map(Clone::label).toList(), "R (ratio, log scale)")
                .logarithmic()
                .referenceLine("y", 1, "");
        for (PatientDoses.CloneDose clone :
                report.doses().patients().get(patient.index()).clones()) {
            if (!Double.isNaN(clone.meanResponse())) {
                figure.add(Series.ranges(
                        clone.which().label(),
                        Series.Colour.of(clone.which()),
                        clones.indexOf(clone.which()),
                        List.of(clone.response())));
            }
        }
        return figure;
    }

    /**
     * Draws the fitted course and the measurements of some fractions.
     *
     * @param table the name of the figure's CSV file
     */
    private Figure course(ReportedPatient patient, String table, String title, List<Fraction> fractions) {
        Patient record = patient.patient();
        double end = Math.max(MIN_DAYS_SHOWN, record.lastDay());
        double[] days = SampleStatistics.grid(0, end, CURVE_POINTS);
        Figure figure = new Figure(
                        table,
                        record.id(),
                        record.id() + ": " + title,
                        "Lines and 95% bands are the fitted true values, and points are the measurements.")
                .overTime(
                        patient.calendar(),
                        (fractions.contains(Fraction.VAF) ? "VAF" : "proportion of progenitors") + " (%)")
                .yRange(0, Double.NaN);
        for (Fraction fraction : fractions) {
            Series.Colour colour = Series.Colour.of(fraction);
            figure.add(Series.band(
                    ReportFormat.name(fraction),
                    colour,
                    ReportFormat.toPercent(Band.of(days, patient.draws().courses(record, fraction, days)))));
            String name = ReportFormat.name(fraction) + " measured";
            if (fraction == Fraction.VAF) {
                VafFigures.measured(figure, name, colour, patient.consultation().vafs());
            } else {
                figure.add(Series.measured(name, colour, report.noise().measuredByDay(record, fraction)));
            }
        }
        return report.isTreated() ? figure.add(Series.dose("dose", Series.Colour.DOSE, record.doses(), end)) : figure;
    }
}
