package org.mindose.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.mindose.advice.Consultation;
import org.mindose.advice.Scenario;
import org.mindose.cohort.Dose;
import org.mindose.dose.Band;

/**
 * Prepares the data of a patient's what-if panel. Every scenario is computed and formatted here, and {@code panel.js}
 * only selects among them.
 */
public final class WhatIfPanel {
    private final ReportedPatient patient;

    private final double[] doseRange;

    private final Rerun rerun;

    /**
     * What the user needs in order to include a typed VAF in a new analysis.
     *
     * @param command the command to run again
     * @param percentages whether the user's table gives the VAF in percent
     */
    record Rerun(String command, boolean percentages) {}

    /**
     * One scenario, as the script reads it.
     *
     * @param start the day on which its change of dose begins; empty if that cannot be chosen
     * @param values the formatted results, by the {@code data-value} attributes in {@code panel.jte}
     * @param series the forecast, the dose and, if available, the range of measurements that raise no alert
     * @param rows the scenario as rows of a plan file: days after the last visit, product, dose per injection and days
     *     between injections
     */
    private record Option(
            String name,
            String start,
            String schedule,
            Map<String, String> values,
            String remark,
            List<Series> series,
            List<List<Object>> rows) {}

    WhatIfPanel(ReportedPatient patient, double[] doseRange, Rerun rerun) {
        this.patient = patient;
        this.doseRange = doseRange;
        this.rerun = rerun;
    }

    public String patient() {
        return patient.id();
    }

    /** Returns the panel's data as JSON. */
    public String json() {
        Consultation consultation = patient.consultation();
        // The menu lists no change first, then the changes by dose and by day, and then the named plans.
        Comparator<Scenario> menuOrder = Comparator.comparing(
                        (Scenario scenario) -> !scenario.plan().isEmpty())
                .thenComparingDouble(
                        scenario -> isChange(scenario) ? scenario.lastDose().weekly() : -1)
                .thenComparingDouble(
                        scenario -> isChange(scenario) ? scenario.lastDose().day() : 0);
        List<Scenario> all = consultation.all().stream().sorted(menuOrder).toList();
        Map<String, Object> data = new TreeMap<>();
        data.put("patient", patient.id());
        data.put("rerun", rerun);
        data.put("now", patient.patient().lastDay());
        data.put("figure", VafFigures.history(patient).data());
        data.put("options", all.stream().map(this::option).toList());
        data.put("first", all.indexOf(consultation.advised()));
        return Html.data(data);
    }

    /** Returns the forecasts of all scenarios, for export as CSV only. */
    Figure table() {
        Figure figure = new Figure("what-if", patient.id(), "", "");
        for (Scenario scenario : patient.consultation().all()) {
            String name = (new PlanText(patient).name(scenario) + " " + start(scenario)).strip();
            courses(scenario, name + ": ").forEach(figure::exportOnly);
        }
        return figure;
    }

    /** Says whether a scenario is a single change of dose, as opposed to no change or a named plan. */
    private boolean isChange(Scenario scenario) {
        return scenario.plan().isEmpty()
                && !scenario.equals(patient.consultation().compared().get(0));
    }

    private String start(Scenario scenario) {
        return isChange(scenario)
                ? patient.calendar().format(scenario.lastDose().day())
                : "";
    }

    /** Returns the band of measurements that raise no alert, if there is one, and the band of the true VAF. */
    private static List<Series> courses(Scenario scenario, String namePrefix) {
        List<Series> bands = new ArrayList<>();
        Band expected = scenario.expected();
        if (expected != null) {
            bands.add(Series.band(namePrefix + "no alert", Series.Colour.SKY, ReportFormat.toPercent(expected)));
        }
        bands.add(Series.band(namePrefix + "true VAF", Series.Colour.INK, ReportFormat.toPercent(scenario.vaf())));
        return bands;
    }

    private Option option(Scenario scenario) {
        PlanText text = new PlanText(patient);
        double today = patient.advice().present().day();
        List<Dose> doses = Stream.concat(
                        patient.patient().until(Math.nextDown(today)).doses().stream(), scenario.doses().stream())
                .toList();
        List<Series> series = new ArrayList<>(courses(scenario, ""));
        series.add(Series.dose(
                "dose", Series.Colour.DOSE, doses, patient.outlook().goal().day()));
        return new Option(
                text.name(scenario),
                start(scenario),
                text.schedule(scenario),
                Map.of(
                        "goal", patient.markUnconverged(ReportFormat.probability(scenario.pGoal())),
                        "vaf", patient.markUnconverged(ReportFormat.vaf(scenario.finalVaf())),
                        "relapse", patient.markUnconverged(ReportFormat.probability(scenario.pRelapse())),
                        "total", ReportFormat.milligrams(scenario.totalDose()) + " mg"),
                scenario.hasDoseOutside(doseRange)
                        ? "This is outside the range of doses studied, so the forecast is an extrapolation."
                        : "",
                series.stream().map(Series::rounded).toList(),
                scenario.plan().isEmpty() ? planRows(scenario) : List.of());
    }

    private List<List<Object>> planRows(Scenario scenario) {
        double lastVisit = patient.patient().lastDay();
        return scenario.doses().stream()
                .map(dose -> List.<Object>of(
                        dose.day() - lastVisit, dose.product(), dose.roundedInjection(), dose.interval()))
                .toList();
    }
}
