package org.mindose.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.mindose.advice.Consultation;
import org.mindose.advice.Scenario;
import org.mindose.dose.Band;
import org.mindose.forecast.FollowUp;
import org.mindose.forecast.MeasuredVaf;
import org.mindose.forecast.Outlook;
import org.mindose.forecast.Projection;
import org.mindose.forecast.Relapse;
import org.mindose.numerics.SampleStatistics;

/** Draws the figures of measured and forecast VAFs. */
final class VafFigures {
    private static final double DAYS_PER_YEAR = 365.25;

    /** In the figure of all patients, a VAF below this percentage is drawn at this percentage. */
    private static final double MIN_VAF_PERCENT = 0.1;

    /** With more patients than this, that figure labels only those whose VAF is higher than expected. */
    private static final int MAX_LABELLED = 15;

    private VafFigures() {}

    /** Adds the 95% band of the true VAF and, if given, the wider 95% prediction band of a measurement. */
    static Figure bands(Figure figure, Band vaf, Optional<Band> measured) {
        measured.ifPresent(band -> figure.add(
                Series.band("a measurement", Series.Colour.SKY, ReportFormat.toPercent(band)),
                "predicted measurement"));
        return figure.add(Series.band("true VAF", Series.Colour.INK, ReportFormat.toPercent(vaf)));
    }

    /** Adds the measured VAFs, with a different symbol for those below the detection limit. */
    static Figure measured(Figure figure, String name, Series.Colour colour, List<MeasuredVaf> vafs) {
        for (boolean belowLimit : new boolean[] {false, true}) {
            List<MeasuredVaf> group =
                    vafs.stream().filter(vaf -> vaf.belowLimit() == belowLimit).toList();
            figure.add(Series.of(
                    belowLimit ? "under the limit" : name,
                    belowLimit ? Series.Mark.LIMITS : Series.Mark.POINTS,
                    colour,
                    Series.values(group, MeasuredVaf::day),
                    Series.values(group, vaf -> 100 * vaf.vaf())));
        }
        return figure;
    }

    /** Draws every patient's measurements, and their median forecast under the advised dose. */
    static Figure cohort(List<ReportedPatient> patients) {
        Figure figure = new Figure(
                        "cohort-vaf",
                        "",
                        "Measured and forecast VAF",
                        "Each patient's measurements, and the median forecast if the advised dose is continued. A VAF under 0.1% is drawn at 0.1%.")
                .axes("years from the last visit", "VAF (%, log scale)")
                .logarithmic()
                .referenceLine("y", 100 * patients.get(0).outlook().goal().level(), "")
                .legendEntry("measured", Series.Colour.GREY)
                .legendEntry("forecast", Series.Colour.HOM)
                .converged(patients.stream().allMatch(ReportedPatient::converged));
        Predicate<ReportedPatient> rising = patient -> patient.alert() == FollowUp.Alert.RISING;
        if (patients.stream().anyMatch(rising)) {
            figure.legendEntry("higher than expected", Series.Colour.ALERT);
        }
        // Patients with a rising VAF are drawn last, so that the others do not hide them.
        for (ReportedPatient patient :
                patients.stream().sorted(Comparator.comparing(rising::test)).toList()) {
            List<MeasuredVaf> vafs = patient.consultation().vafs();
            List<MeasuredVaf> limits =
                    vafs.stream().filter(MeasuredVaf::belowLimit).toList();
            Band course = patient.consultation().advised().vaf();
            Series.Colour colour = rising.test(patient) ? Series.Colour.ALERT : Series.Colour.GREY;
            figure.add(sinceVisit(patient, patient.id(), Series.Mark.THIN, colour, vafs))
                    .add(sinceVisit(patient, "under the limit", Series.Mark.LIMITS, Series.Colour.GREY, limits))
                    .add(sinceVisit(
                                    patient,
                                    patient.id() + " forecast",
                                    Series.Mark.THIN,
                                    Series.Colour.HOM,
                                    medians(course))
                            .withEndLabel(patients.size() <= MAX_LABELLED || rising.test(patient) ? patient.id() : ""));
        }
        return figure;
    }

    private static List<MeasuredVaf> medians(Band forecast) {
        List<MeasuredVaf> medians = new ArrayList<>();
        for (int i = 0; i < forecast.x().length; i++) {
            medians.add(
                    new MeasuredVaf(forecast.x()[i], forecast.intervals().get(i).median(), false));
        }
        return medians;
    }

    /** Returns VAFs in percent against the years since the patient's last visit. */
    private static Series sinceVisit(
            ReportedPatient patient, String name, Series.Mark mark, Series.Colour colour, List<MeasuredVaf> vafs) {
        return Series.of(
                name,
                mark,
                colour,
                Series.values(vafs, vaf -> (vaf.day() - patient.patient().lastDay()) / DAYS_PER_YEAR),
                Series.values(vafs, vaf -> Math.max(MIN_VAF_PERCENT, 100 * vaf.vaf())));
    }

    /** Draws the VAF up to the last visit. The what-if panel adds the forecast of the selected scenario. */
    static Figure history(ReportedPatient patient) {
        Band all = patient.outlook().projection(Outlook.STAY).vaf();
        int past = SampleStatistics.countBelow(all.x(), patient.patient().lastDay()) + 1;
        boolean logScale = patient.outlook().goal().alreadyUnderTarget();
        Figure figure = new Figure("what-if", patient.id(), patient.id() + ": the VAF", "")
                .overTime(patient.calendar(), logScale ? "VAF (%, log scale)" : "VAF (%)")
                .yRange(logScale ? Math.log10(MIN_VAF_PERCENT) - 1 : 0, logScale ? 2 : Double.NaN)
                .referenceLine("y", 100 * patient.outlook().goal().level(), "target")
                .converged(patient.converged())
                .add(Series.band(
                        "true VAF",
                        Series.Colour.INK,
                        ReportFormat.toPercent(new Band(
                                Arrays.copyOf(all.x(), past), all.intervals().subList(0, past)))));
        return measured(
                logScale ? figure.logarithmic() : figure,
                "measured",
                Series.Colour.INK,
                patient.consultation().vafs());
    }

    /**
     * Draws the cumulative probability of relapse over ten years: under the compared doses, without interferon, and
     * under as many plans as there are colours left.
     */
    static Figure relapse(ReportedPatient patient) {
        Figure figure = new Figure(
                "patient-relapse",
                patient.id(),
                patient.id() + ": risk of relapse",
                "The cumulative probability of relapse under each option.");
        Consultation consultation = patient.consultation();
        List<Scenario> shown = new ArrayList<>(consultation.compared());
        for (Scenario scenario : consultation.otherScenarios()) {
            boolean stopsNow =
                    scenario.doses().size() == 1 && scenario.lastDose().weekly() == 0;
            if (stopsNow || !scenario.plan().isEmpty()) {
                shown.add(scenario);
            }
        }
        for (int s = 0; s < Math.min(shown.size(), Series.Colour.DISTINCT.size()); s++) {
            Relapse relapse = shown.get(s).relapse();
            figure.add(Series.of(
                    new PlanText(patient).name(shown.get(s)),
                    Series.Mark.LINE,
                    Series.Colour.DISTINCT.get(s),
                    relapse.days(),
                    ReportFormat.toPercent(relapse.probabilities())));
        }
        return figure.overTime(patient.calendar(), "probability of relapse (%)").yRange(0, 100);
    }

    /** Returns the whole course of the VAF under one plan, for export as CSV only. */
    static Figure projection(ReportedPatient patient, Projection plan) {
        Figure figure = new Figure("projection", patient.id() + " " + plan.plan(), "", "")
                .add(Series.band("VAF", Series.Colour.INK, ReportFormat.toPercent(plan.vaf())));
        return measured(
                        figure,
                        "measured",
                        Series.Colour.INK,
                        patient.consultation().vafs())
                .add(Series.dose(
                        "dose",
                        Series.Colour.DOSE,
                        plan.doses(),
                        patient.outlook().goal().day()));
    }
}
