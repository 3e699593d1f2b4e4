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

/** Converts a patient's record into the {@link Treatment} that a solver receives. */
final class Treatments {
    private Treatments() {}

    /** Returns a patient's treatment, with the ascending days on which the outcomes are wanted. */
    static Treatment of(Model model, Patient patient, double[] days) {
        double[] changes = DoubleStream.concat(
                        patient.doses().stream().mapToDouble(Dose::day),
                        patient.otherDrugs().values().stream()
                                .flatMap(List::stream)
                                .mapToDouble(DailyDose::day))
                .distinct()
                .sorted()
                .toArray();
        double[] doses = Arrays.stream(changes)
                .map(day -> model.scaledDose(patient.doseOn(day)))
                .toArray();
        List<Medication> medications = Arrays.stream(changes)
                .mapToObj(day -> medicationOn(patient, day))
                .toList();
        double[] outputDays = Arrays.stream(days).map(day -> Math.max(0, day)).toArray();
        return new Treatment(
                patient.clones(), changes, doses, model.biology().pkRate(), outputDays, medications, patient.lastDay());
    }

    /** Returns the product and the other drugs on a day, after any change on that day. */
    static Medication medicationOn(Patient patient, double day) {
        String product = patient.inForce(day).product();
        Map<String, Double> others = new HashMap<>();
        patient.otherDrugs().keySet().forEach(drug -> others.put(drug, patient.otherDoseOn(drug, day)));
        return new Medication(product, others);
    }
}
