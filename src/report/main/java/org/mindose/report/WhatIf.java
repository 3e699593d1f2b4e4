package org.mindose.report;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.mindose.advice.Consultation;
import org.mindose.advice.Scenario;
import org.mindose.cohort.Dose;

/** The data of a patient's what-if panel. Its script only selects among these scenarios, whose figures come as finished text. */
public final class WhatIf {
    private final Case patient;

    private final double[] doseRange;

    private final Rerun rerun;

    /**
     * How a typed VAF gets into the results.
     *
     * @param percentages whether the user's table gives the VAF in percent
     */
    record Rerun(String command, boolean percentages) {}

    /**
     * One scenario.
     *
     * @param start when its change begins; empty if that cannot be chosen
     * @param series its course, its dose and, if a VAF can be judged, the measurements that raise no alert
     * @param rows of a file of plans: the days after the last visit, and the dose as it is prescribed
     */
    private record Option(
            String name,
            String start,
            String schedule,
            Map<String, String> values,
            String remark,
            List<Series> series,
            List<List<Object>> rows) {}

    WhatIf(Case patient, double[] doseRange, Rerun rerun) {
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
        List<Scenario> all = consultation.all().stream()
                .sorted(Comparator.comparing(
                                (Scenario scenario) -> !scenario.plan().isEmpty())
                        .thenComparingDouble(scenario ->
                                isChange(scenario) ? scenario.lastDose().weekly() : -1)
                        .thenComparingDouble(scenario ->
                                isChange(scenario) ? scenario.lastDose().day() : 0))
                .toList();
        Map<String, Object> data = new TreeMap<>();
        data.put("patient", patient.id());
        data.put("rerun", rerun);
        data.put("now", patient.patient().lastDay());
        data.put("figure", VafFigures.history(patient).data());
        data.put("options", all.stream().map(this::option).toList());
        data.put("first", all.indexOf(consultation.advised()));
        return Html.data(data);
    }

    /** Returns the numbers of every course, for their table. */
    Figure table() {
        Figure figure = new Figure("what-if", patient.id(), "", "");
        for (Scenario scenario : patient.consultation().all()) {
            String name = (new PlanWords(patient).name(scenario) + " " + start(scenario)).strip();
            courses(scenario, name + ": ").forEach(figure::tabulate);
        }
        return figure;
    }

    private boolean isChange(Scenario scenario) {
        return scenario.plan().isEmpty()
                && !scenario.equals(patient.consultation().compared().get(0));
    }

    private String start(Scenario scenario) {
        return isChange(scenario) ? patient.calendar().name(scenario.lastDose().day()) : "";
    }

    private static Stream<Series> courses(Scenario scenario, String prefix) {
        return Stream.concat(
                Stream.ofNullable(scenario.expected())
                        .map(band -> Series.band(prefix + "no alert", Series.Colour.SKY, Words.percents(band))),
                Stream.of(Series.band(prefix + "true VAF", Series.Colour.INK, Words.percents(scenario.vaf()))));
    }

    private Option option(Scenario scenario) {
        PlanWords words = new PlanWords(patient);
        double today = patient.advice().present().day();
        List<Dose> doses = Stream.concat(
                        patient.patient().until(Math.nextDown(today)).doses().stream(), scenario.doses().stream())
                .toList();
        return new Option(
                words.name(scenario),
                start(scenario),
                words.schedule(scenario),
                Map.of(
                        "goal", patient.mark(Words.chance(scenario.pGoal())),
                        "vaf", patient.mark(Words.vaf(scenario.finalVaf())),
                        "relapse", patient.mark(Words.chance(scenario.pRelapse())),
                        "total", Words.fixed(scenario.totalDose() / 1000, 1) + " mg"),
                scenario.leaves(doseRange)
                        ? "This leaves the doses that the cohort received, so it is an extrapolation."
                        : "",
                Stream.concat(
                                courses(scenario, ""),
                                Stream.of(Series.dose(
                                        "dose",
                                        Series.Colour.DOSE,
                                        doses,
                                        patient.outlook().goal().day())))
                        .map(Series::rounded)
                        .toList(),
                scenario.plan().isEmpty()
                        ? scenario.doses().stream()
                                .map(dose -> List.<Object>of(
                                        dose.day() - patient.patient().lastDay(),
                                        dose.product(),
                                        dose.injection(),
                                        dose.interval()))
                                .toList()
                        : List.of());
    }
}
