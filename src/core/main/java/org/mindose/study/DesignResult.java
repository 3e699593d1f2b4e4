package org.mindose.study;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mindose.model.ModelSpace;
import org.mindose.model.ShapeSlot;

/**
 * What a study found under one design. Fits that did not converge are counted with the rest.
 *
 * @param accuracy the accuracy of every quantity, sorted by name
 */
public record DesignResult(String design, List<CohortScore> cohorts, List<Accuracy> accuracy) {
    /** Groups the cohorts by design, and returns the results sorted by the designs' names. */
    public static List<DesignResult> of(List<CohortScore> cohorts) {
        SortedMap<String, List<CohortScore>> byDesign =
                cohorts.stream().collect(Collectors.groupingBy(CohortScore::design, TreeMap::new, Collectors.toList()));
        return byDesign.entrySet().stream()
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
        Map<String, List<CohortScore>> byModel =
                cohorts.stream().collect(Collectors.groupingBy(CohortScore::trueModel));
        SortedMap<String, List<Accuracy>> doses = new TreeMap<>(ModelSpace.ORDER);
        byModel.forEach((model, ofModel) -> doses.put(model, Accuracy.of(ofModel, Recovery::isDose)));
        doses.values().removeIf(List::isEmpty);
        return doses;
    }

    public Proportion shortlisted() {
        return Proportion.of("true model shortlisted", cohorts, CohortScore::shortlisted);
    }

    public Proportion selected() {
        return Proportion.of("true model selected", cohorts, CohortScore::foundTrueModel);
    }

    public Proportion converged() {
        return new Proportion(
                "shortlisted fits converged",
                cohorts.stream().mapToInt(CohortScore::convergedFits).sum(),
                cohorts.stream().mapToInt(CohortScore::fits).sum());
    }

    /** Returns all the rates: of selecting the true model, of convergence, and of each warning. */
    public List<Proportion> rates() {
        List<Proportion> rates = new ArrayList<>(List.of(shortlisted(), selected(), converged()));
        for (String criterion : criteria()) {
            rates.add(Proportion.of(
                    "true model first by " + criterion, cohorts, cohort -> cohort.rankBy(criterion) == 1));
        }
        for (String criterion : patientCriteria()) {
            rates.add(Proportion.of(
                    "true model first by a patient's own " + criterion,
                    patients(),
                    patient -> patient.rankBy(criterion) == 1));
        }
        for (ShapeSlot slot : ShapeSlot.ALL) {
            rates.add(Proportion.of(
                    "true " + slot.label() + " shape selected",
                    cohorts,
                    cohort -> slot.in(cohort.trueShapes()).equals(slot.in(cohort.selectedShapes()))));
        }
        for (String code : distinct(cohorts.stream().map(CohortScore::warnings))) {
            rates.add(Proportion.of(
                    "warned: " + code, cohorts, cohort -> cohort.warnings().contains(code)));
        }
        return rates;
    }

    /** Returns the names of the criteria that rank the models on a whole cohort. */
    public List<String> criteria() {
        return distinct(cohorts.stream().map(cohort -> cohort.ranks().keySet()));
    }

    /** Returns the names of the criteria that rank the models on one patient. */
    public List<String> patientCriteria() {
        return distinct(patients().stream().map(patient -> patient.ranks().keySet()));
    }

    public List<PatientRanks> patients() {
        return cohorts.stream().flatMap(cohort -> cohort.patients().stream()).toList();
    }

    /** Returns the shapes that were true or selected in a slot, which label both sides of its confusion matrix. */
    public List<String> shapes(ShapeSlot slot) {
        return distinct(cohorts.stream()
                .map(cohort -> List.of(slot.in(cohort.trueShapes()), slot.in(cohort.selectedShapes()))));
    }

    /**
     * Returns one cell of a slot's confusion matrix: the number of cohorts with the given true shape and selected
     * shape.
     */
    public long confusionCount(ShapeSlot slot, String truth, String selected) {
        return cohorts.stream()
                .filter(cohort -> slot.in(cohort.trueShapes()).equals(truth)
                        && slot.in(cohort.selectedShapes()).equals(selected))
                .count();
    }

    private static List<String> distinct(Stream<Collection<String>> names) {
        return names.flatMap(Collection::stream).distinct().sorted().toList();
    }
}
