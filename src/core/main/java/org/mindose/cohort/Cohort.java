package org.mindose.cohort;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.mindose.api.Clone;
import org.mindose.api.Measurement;
import org.mindose.notice.Numbers;

/** The patients who are analysed together, sorted by id as text. */
public record Cohort(List<Patient> patients) {
    public Cohort {
        patients = patients.stream().sorted(Comparator.comparing(Patient::id)).toList();
    }

    public int size() {
        return patients.size();
    }

    /** Returns the clones that at least one patient has. */
    public List<Clone> clones() {
        return patients.stream()
                .flatMap(patient -> patient.clones().stream())
                .distinct()
                .sorted()
                .toList();
    }

    /** Returns the distinct weekly doses that any patient took before their last visit, in ascending order. */
    public double[] dosesObserved() {
        return patients.stream()
                .flatMapToDouble(patient -> Arrays.stream(patient.dosesObserved()))
                .distinct()
                .sorted()
                .toArray();
    }

    /** Returns the least and the greatest of {@link #dosesObserved}, or two zeros if there are none. */
    public double[] doseRange() {
        double[] doses = dosesObserved();
        return doses.length == 0 ? new double[2] : new double[] {doses[0], doses[doses.length - 1]};
    }

    /** Returns the named interferon products that any patient took, sorted. */
    public List<String> products() {
        return patients.stream()
                .flatMap(patient -> patient.doses().stream())
                .filter(dose -> dose.weekly() > 0 && !dose.product().isEmpty())
                .map(Dose::product)
                .distinct()
                .sorted()
                .toList();
    }

    /** Returns the other drugs that somebody took, sorted. */
    public List<String> otherDrugs() {
        return patients.stream()
                .flatMap(patient -> patient.otherDrugs().keySet().stream())
                .distinct()
                .sorted()
                .toList();
    }

    /** Returns the coding of the covariates, sorted by name. Every patient has the same covariates. */
    public List<Covariate> covariates() {
        if (patients.isEmpty()) {
            return List.of();
        }
        return patients.get(0).covariates().keySet().stream()
                .map(name -> Covariate.of(name, valuesOf(name)))
                .toList();
    }

    /** Returns every patient's value of a covariate. */
    public List<String> valuesOf(String covariate) {
        return patients.stream()
                .map(patient -> requireNonNull(patient.covariates().get(covariate)))
                .toList();
    }

    /**
     * Returns one new patient for each patient of the cohort, with that patient's covariates, the given clones and no
     * visits. Their doses refer to the cohort's most common product.
     */
    public List<Patient> newPatients(List<Clone> clones) {
        String product = mostCommonProduct();
        List<Dose> doses = product.isEmpty() ? List.of() : List.of(new Dose(0, 0, product, Dose.WEEK));
        return patients.stream()
                .map(patient -> new Patient("", clones, doses, List.of(), true, patient.covariates()))
                .toList();
    }

    /** Returns the ids of the patients who meet a condition. */
    public List<String> ids(Predicate<Patient> condition) {
        return patients.stream().filter(condition).map(Patient::id).toList();
    }

    /** Returns the product on which most patients ended, which is empty if it has no name. */
    private String mostCommonProduct() {
        List<String> lastProducts =
                patients.stream().map(patient -> patient.lastDose().product()).toList();
        return lastProducts.stream()
                .distinct()
                .sorted()
                .max(Comparator.comparingInt(name -> Collections.frequency(lastProducts, name)))
                .orElse("");
    }

    /**
     * Returns this cohort with every number rounded as in a written table, so that the cohort and its table give the
     * same results.
     */
    public Cohort rounded() {
        return new Cohort(patients.stream().map(Cohort::rounded).toList());
    }

    private static Patient rounded(Patient patient) {
        List<Visit> visits = new ArrayList<>();
        for (Visit visit : patient.visits()) {
            Map<String, Double> values = new TreeMap<>(visit.measurement().values());
            values.replaceAll((column, value) -> Numbers.round(value));
            visits.add(new Visit(
                    Numbers.round(visit.day()),
                    new Measurement(values, visit.measurement().upperLimits())));
        }
        Map<String, List<DailyDose>> otherDrugs = new TreeMap<>(patient.otherDrugs());
        otherDrugs.replaceAll((drug, doses) -> doses.stream()
                .map(dose -> new DailyDose(Numbers.round(dose.day()), Numbers.round(dose.milligrams())))
                .toList());
        return patient.withVisits(visits)
                .withOtherDrugs(otherDrugs)
                .withDoses(patient.doses().stream()
                        .map(dose -> new Dose(
                                Numbers.round(dose.day()),
                                Numbers.round(dose.weekly()),
                                dose.product(),
                                Numbers.round(dose.interval())))
                        .toList());
    }
}
