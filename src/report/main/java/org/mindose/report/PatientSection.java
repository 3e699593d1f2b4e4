package org.mindose.report;

import java.util.List;
import org.mindose.api.Clone;
import org.mindose.api.Fraction;
import org.mindose.cohort.Patient;
import org.mindose.dose.Band;
import org.mindose.dose.PatientDoses;
import org.mindose.numerics.Sample;

/** The page of each patient of a cohort: what both reports show, and how the models fit their measurements. */
record PatientSection(CohortReport report, List<Case> cases) {
    private static final int POINTS = 50;

    Page.Section section() {
        double[] doseRange = report.cohort().doseRange();
        return new Page.Section("pages", "Each patient", report.workers().map(cases, own -> page(own, doseRange)));
    }

    private Block page(Case own, double[] doseRange) {
        Block page = report.isTreated() ? treated(own, doseRange) : untreated(own);
        if (own.outlook().draws().draws().stream()
                .allMatch(draw -> draw.model().dynamics().hasColonies())) {
            page.figure(clones(own));
        }
        // The selected model may have had a short fit, which must not cast doubt on the rest of the page.
        Figure response = response(own).converged(report.selectedConverged());
        return (report.selectedConverged() || !own.converged() ? page.figure(response) : page.tabulate(response))
                .converged(own.converged());
    }

    private Block treated(Case own, double[] doseRange) {
        return new PatientPage(own, doseRange, report.maxDose())
                .block(cases.size())
                .tabulate(vaf(own));
    }

    private Block untreated(Case own) {
        return PatientPage.blank(own, "", cases.size()).figure(vaf(own));
    }

    private Figure vaf(Case own) {
        return course(own, "patient-vaf", "VAF", List.of(Fraction.VAF));
    }

    private Figure clones(Case own) {
        return course(
                own,
                "patient-clones",
                "clonal fractions",
                own.patient().clones().stream()
                        .map(clone -> clone == Clone.HET ? Fraction.HET : Fraction.HOM)
                        .toList());
    }

    private Figure response(Case own) {
        List<Clone> clones = own.patient().clones();
        Figure figure = new Figure(
                        "patient-response",
                        own.id(),
                        own.id() + ": response factor",
                        "Mutated stem cells on day 1,500 over day 0 under the selected model, with 95% intervals; under 1 is a response.")
                .categories(clones.stream().map(Clone::label).toList(), "R (ratio, log scale)")
                .logarithmic()
                .rule("y", 1, "");
        for (PatientDoses.OfClone clone :
                report.doses().patients().get(own.index()).clones()) {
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

    private Figure course(Case own, String table, String what, List<Fraction> fractions) {
        Patient patient = own.patient();
        double end = Math.max(30, patient.lastDay());
        double[] days = Sample.grid(0, end, POINTS);
        Figure figure = new Figure(
                        table,
                        patient.id(),
                        patient.id() + ": " + what,
                        "Lines and 95% bands are the fitted true values, and dots the measurements.")
                .overTime(own.calendar(), (fractions.contains(Fraction.VAF) ? "VAF" : "share of progenitors") + " (%)")
                .range(0, Double.NaN);
        for (Fraction fraction : fractions) {
            Series.Colour colour = Series.Colour.of(fraction);
            figure.add(Series.band(
                    Words.name(fraction),
                    colour,
                    Words.percents(Band.of(days, own.outlook().draws().courses(patient, fraction, days)))));
            figure.add(Series.measured(
                    Words.name(fraction) + " measured", colour, report.noise().observed(patient, fraction)));
        }
        return report.isTreated() ? figure.add(Series.dose("dose", Series.Colour.DOSE, patient.doses(), end)) : figure;
    }
}
