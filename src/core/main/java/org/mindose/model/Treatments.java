package org.mindose.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.mindose.api.Medication;
import org.mindose.api.Treatment;
import org.mindose.cohort.DailyDose;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;

/** Turns a patient's record into what dynamics receive. */
final class Treatments {
    private Treatments() {}

    /** Takes the days on which the fractions are wanted, ascending. */
    static Treatment of(Model model, Patient patient, double[] days) {
        double[] changes = DoubleStream.concat(
                        patient.doses().stream().mapToDouble(Dose::day),
                        patient.otherDrugs().values().stream()
                                .flatMap(List::stream)
                                .mapToDouble(DailyDose::day))
                .distinct()
                .sorted()
                .toArray();
        return new Treatment(
                patient.clones(),
                changes,
                Arrays.stream(changes)
                        .map(day -> model.scaled(patient.doseOn(day)))
                        .toArray(),
                model.biology().pkRate(),
                Arrays.stream(days).map(day -> Math.max(0, day)).toArray(),
                Arrays.stream(changes)
                        .mapToObj(day -> medicationOn(patient, day))
                        .toList(),
                patient.lastDay());
    }

    /** Returns what is in force just after the start of a day. */
    static Medication medicationOn(Patient patient, double day) {
        String product = "";
        for (Dose dose : patient.doses()) {
            product = dose.day() <= day ? dose.product() : product;
        }
        Map<String, Double> others = new HashMap<>();
        patient.otherDrugs().keySet().forEach(drug -> others.put(drug, patient.otherDoseOn(drug, day)));
        return new Medication(product, others);
    }
}
