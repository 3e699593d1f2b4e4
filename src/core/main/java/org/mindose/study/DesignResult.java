package org.mindose.study;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mindose.model.ModelSpace;
import org.mindose.model.Slot;

/**
 * What a study found under one design.
 *
 * @param accuracy of every quantity, by name
 */
public record DesignResult(String design, List<CohortScore> cohorts, List<Accuracy> accuracy) {
    /** Returns the result under each design, by name. */
    public static List<DesignResult> of(List<CohortScore> cohorts) {
        return cohorts.stream()
                .collect(Collectors.groupingBy(CohortScore::design, TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(entry -> of(entry.getKey(), entry.getValue()))
                .toList();
    }

    public static DesignResult of(String design, List<CohortScore> cohorts) {
        return new DesignResult(design, cohorts, Accuracy.of(cohorts, unused -> true));
    }

    public Optional<Accuracy> accuracyOf(String quantity) {
        return accuracy.stream().filter(row -> row.quantity().equals(quantity)).findFirst();
    }

    public Stream<Recovery> recoveries(String quantity) {
        return cohorts.stream()
                .flatMap(cohort -> cohort.recoveries().stream())
                .filter(recovery -> recovery.quantity().equals(quantity));
    }

    /** Returns the accuracy of each estimate of the minimal dose, for each true model that has a threshold. */
    public SortedMap<String, List<Accuracy>> dosesByModel() {
        SortedMap<String, List<Accuracy>> doses = cohorts.stream()
                .collect(Collectors.groupingBy(
                        CohortScore::trueModel,
                        () -> new TreeMap<>(ModelSpace.ORDER),
                        Collectors.collectingAndThen(
                                Collectors.toList(), same -> Accuracy.of(same, Recovery::isDose))));
        doses.values().removeIf(List::isEmpty);
        return doses;
    }

    public Rate shortlisted() {
        return Rate.of("true model shortlisted", cohorts, CohortScore::shortlisted);
    }

    public Rate selected() {
        return Rate.of("true model selected", cohorts, CohortScore::foundTrueModel);
    }

    public Rate converged() {
        return new Rate(
                "shortlisted fits converged",
                cohorts.stream().mapToInt(CohortScore::convergedFits).sum(),
                cohorts.stream().mapToInt(CohortScore::fits).sum());
    }

    /** Returns every rate of selection, of convergence and of the warnings. */
    public List<Rate> rates() {
        List<Rate> rates = new ArrayList<>(List.of(shortlisted(), selected(), converged()));
        for (String criterion : criteria()) {
            rates.add(Rate.of("true model first by " + criterion, cohorts, cohort -> cohort.rankBy(criterion) == 1));
        }
        for (String criterion : patientCriteria()) {
            rates.add(Rate.of(
                    "true model first by a patient's own " + criterion, patients(), own -> own.by(criterion) == 1));
        }
        for (Slot slot : Slot.ALL) {
            rates.add(Rate.of(
                    "true " + slot.label() + " shape selected",
                    cohorts,
                    cohort -> slot.in(cohort.trueShapes()).equals(slot.in(cohort.selectedShapes()))));
        }
        distinct(cohorts.stream().map(CohortScore::warnings))
                .forEach(code -> rates.add(Rate.of(
                        "warned: " + code, cohorts, cohort -> cohort.warnings().contains(code))));
        return rates;
    }

    public List<String> criteria() {
        return distinct(cohorts.stream().map(cohort -> cohort.ranks().keySet()));
    }

    public List<String> patientCriteria() {
        return distinct(patients().stream().map(patient -> patient.ranks().keySet()));
    }

    public List<PatientRanks> patients() {
        return cohorts.stream().flatMap(cohort -> cohort.patients().stream()).toList();
    }

    /** Returns the shapes that were true or selected in a slot, which label both sides of its confusion matrix. */
    public List<String> shapes(Slot slot) {
        return distinct(cohorts.stream()
                .map(cohort -> List.of(slot.in(cohort.trueShapes()), slot.in(cohort.selectedShapes()))));
    }

    /** Counts the cohorts with one true shape and one selected shape in a slot. */
    public long confused(Slot slot, String truth, String selected) {
        return cohorts.stream()
                .filter(cohort -> slot.in(cohort.trueShapes()).equals(truth)
                        && slot.in(cohort.selectedShapes()).equals(selected))
                .count();
    }

    private static List<String> distinct(Stream<Collection<String>> names) {
        return names.flatMap(Collection::stream).distinct().sorted().toList();
    }
}
