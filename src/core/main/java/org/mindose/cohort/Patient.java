package org.mindose.cohort;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.mindose.api.Clone;
import org.mindose.api.Column;
import org.mindose.api.ObservationModel;

/**
 * One patient's record.
 *
 * @param clones the clones present, at least one, het first
 * @param doses by day
 * @param visits by day
 * @param clonesKnown whether the table states or shows the clones; if not, {@code clones} holds both, and a standalone
 *     model infers which are there
 * @param covariates by name; a number is written as tables write it
 * @param otherDrugs the doses of each other drug that the patient ever took, by its name and then by day, from day 0 on
 */
public record Patient(
        String id,
        List<Clone> clones,
        List<Dose> doses,
        List<Visit> visits,
        boolean clonesKnown,
        Map<String, String> covariates,
        Map<String, List<DailyDose>> otherDrugs) {
    public static final List<Clone> BOTH = List.of(Clone.values());
    /** The sets of clones that a patient can have. */
    public static final List<List<Clone>> CLONE_SETS = List.of(List.of(Clone.HET), List.of(Clone.HOM), BOTH);

    public Patient {
        clones = clones.stream().distinct().sorted().toList();
        doses = doses.stream().sorted(Comparator.comparingDouble(Dose::day)).toList();
        visits = visits.stream().sorted(Comparator.comparingDouble(Visit::day)).toList();
        covariates = Collections.unmodifiableMap(new TreeMap<>(covariates));
        otherDrugs = Collections.unmodifiableMap(new TreeMap<>(otherDrugs));
        if (clones.isEmpty()) {
            throw new IllegalArgumentException("a patient has at least one clone");
        }
    }

    public Patient(
            String id,
            List<Clone> clones,
            List<Dose> doses,
            List<Visit> visits,
            boolean clonesKnown,
            Map<String, String> covariates) {
        this(id, clones, doses, visits, clonesKnown, covariates, Map.of());
    }

    public Patient(String id, List<Clone> clones, List<Dose> doses, List<Visit> visits, boolean clonesKnown) {
        this(id, clones, doses, visits, clonesKnown, Map.of());
    }

    /** Makes a patient whose clones are known. */
    public Patient(String id, List<Clone> clones, List<Dose> doses, List<Visit> visits) {
        this(id, clones, doses, visits, true);
    }

    /** Returns a patient of whom only the clones are known. */
    public static Patient unseen(List<Clone> clones) {
        return new Patient("", clones, List.of(), List.of());
    }

    /** Returns {@code het}, {@code hom} or {@code both}. */
    public static String label(List<Clone> clones) {
        return clones.size() > 1 ? "both" : clones.get(0).label();
    }

    public double[] visitDays() {
        return visits.stream().mapToDouble(Visit::day).toArray();
    }

    /** Returns the day of the last visit, or 0 if there is none after day 0. */
    public double lastDay() {
        return visits.isEmpty() ? 0 : Math.max(0, visits.get(visits.size() - 1).day());
    }

    /** Returns the day of the last visit or dose in the record, before which no plan can start. */
    public double recordEnd() {
        return DoubleStream.concat(
                        doses.stream().mapToDouble(Dose::day),
                        otherDrugs.values().stream().flatMap(List::stream).mapToDouble(DailyDose::day))
                .reduce(lastDay(), Math::max);
    }

    /**
     * Returns this with a plan after the record, which stands. Of the plan's earlier doses, the last starts when the record ends.
     * A dose that names no product keeps the one before it. Other drugs go on.
     */
    public Patient following(List<Dose> plan) {
        double end = recordEnd();
        SortedMap<Double, Dose> byDay = new TreeMap<>();
        doses.forEach(dose -> byDay.put(dose.day(), dose));
        Dose last = lastDose();
        for (Dose dose :
                plan.stream().sorted(Comparator.comparingDouble(Dose::day)).toList()) {
            last = new Dose(
                    Math.max(end, dose.day()),
                    dose.weekly(),
                    dose.product().isEmpty() ? last.product() : dose.product(),
                    dose.interval());
            byDay.put(last.day(), last);
        }
        return withDoses(List.copyOf(byDay.values()));
    }

    /** The same for a plan that may also change the other drugs. */
    public Patient following(Plan plan) {
        double end = recordEnd();
        Map<String, List<DailyDose>> drugs = new TreeMap<>(otherDrugs);
        plan.otherDrugs().forEach((drug, changes) -> {
            SortedMap<Double, DailyDose> byDay = new TreeMap<>();
            drugs.getOrDefault(drug, List.of()).forEach(dose -> byDay.put(dose.day(), dose));
            changes.stream()
                    .map(dose -> new DailyDose(Math.max(end, dose.day()), dose.milligrams()))
                    .forEach(dose -> byDay.put(dose.day(), dose));
            drugs.put(drug, List.copyOf(byDay.values()));
        });
        return following(plan.doses()).withOtherDrugs(drugs);
    }

    /** Returns the record's last dose, for its product and schedule; a stop keeps those of the dose before it. */
    public Dose lastDose() {
        return doses.isEmpty() ? new Dose(0, 0) : doses.get(doses.size() - 1);
    }

    /** Returns the mg a day of another drug just after the start of a day. */
    public double otherDoseOn(String drug, double day) {
        return otherDrugs.getOrDefault(drug, List.of()).stream()
                .filter(dose -> dose.day() <= day)
                .reduce((a, b) -> b)
                .map(DailyDose::milligrams)
                .orElse(0.0);
    }

    /** Returns the dose in force just after the start of a day. */
    public double doseOn(double day) {
        return doses.stream()
                .filter(dose -> dose.day() <= day)
                .reduce((a, b) -> b)
                .map(Dose::weekly)
                .orElse(0.0);
    }

    /** Returns the same with its product and schedule, dated that day. */
    public Dose inForce(double day) {
        Dose last = doses.stream().filter(dose -> dose.day() <= day).reduce(new Dose(0, 0), (earlier, later) -> later);
        return last.changed(day, last.weekly());
    }

    /** Returns the dose at the last visit. Later rows are a prescription. */
    public double presentDose() {
        return doseOn(lastDay());
    }

    /** Returns this without the doses, of any drug, that are dated after a day. */
    public Patient until(double day) {
        Map<String, List<DailyDose>> others = new TreeMap<>();
        otherDrugs.forEach((drug, all) ->
                others.put(drug, all.stream().filter(dose -> dose.day() <= day).toList()));
        return withDoses(doses.stream().filter(dose -> dose.day() <= day).toList())
                .withOtherDrugs(others);
    }

    /** Returns this with a record that ends no earlier than a day, so that no plan starts before it. */
    public Patient recordedUntil(double day) {
        return day > recordEnd() ? following(List.of(inForce(day))) : this;
    }

    /** Returns the distinct doses, 0 included, whose effect a visit could have seen, in ascending order. */
    public double[] dosesObserved() {
        return DoubleStream.concat(DoubleStream.of(0), doses.stream().mapToDouble(Dose::day))
                .filter(day -> day >= 0 && day < lastDay())
                .map(this::doseOn)
                .distinct()
                .sorted()
                .toArray();
    }

    /** Returns the mean weekly dose from day 0 to a later day. */
    public double meanDose(double until) {
        return doseDays(0, until) / until;
    }

    /** Returns the weekly dose summed over the days of a period. */
    public double doseDays(double from, double until) {
        double sum = 0;
        for (int i = 0; i < doses.size(); i++) {
            double end = i + 1 < doses.size() ? Math.min(until, doses.get(i + 1).day()) : until;
            sum += doses.get(i).weekly()
                    * Math.max(0, end - Math.max(from, doses.get(i).day()));
        }
        return sum;
    }

    /** Returns the clones that the visits show, or nothing if no measurement can tell clones apart. */
    public Optional<Set<Clone>> clonesShown(List<ObservationModel> observations) {
        Set<Clone> shown = EnumSet.noneOf(Clone.class);
        boolean told = false;
        for (ObservationModel model : observations) {
            List<Column> columns = model.columns();
            for (int i = 0; i < visits.size() && shown.size() < BOTH.size(); i++) {
                Optional<Set<Clone>> found = visits.get(i).has(columns)
                        ? model.clonesShown(visits.get(i).measurement())
                        : Optional.empty();
                found.ifPresent(shown::addAll);
                told |= found.isPresent();
            }
        }
        return told ? Optional.of(shown) : Optional.empty();
    }

    /** Returns this as a table that names no clones would give it: with those that the visits show, or else with some that are possible. */
    public Patient withClonesAsShown(List<ObservationModel> observations, List<Clone> possible) {
        Set<Clone> shown = clonesShown(observations).orElse(Set.of());
        return withClones(shown.isEmpty() ? possible : List.copyOf(shown)).withClonesKnown(!shown.isEmpty());
    }

    public Patient withClones(List<Clone> others) {
        return new Patient(id, others, doses, visits, clonesKnown, covariates, otherDrugs);
    }

    public Patient withOtherDrugs(Map<String, List<DailyDose>> others) {
        return new Patient(id, clones, doses, visits, clonesKnown, covariates, others);
    }

    public Patient withDoses(List<Dose> others) {
        return new Patient(id, clones, others, visits, clonesKnown, covariates, otherDrugs);
    }

    public Patient withVisits(List<Visit> others) {
        return new Patient(id, clones, doses, others, clonesKnown, covariates, otherDrugs);
    }

    public Patient withClonesKnown(boolean known) {
        return new Patient(id, clones, doses, visits, known, covariates, otherDrugs);
    }

    public Patient withCovariates(Map<String, String> others) {
        return new Patient(id, clones, doses, visits, clonesKnown, others, otherDrugs);
    }
}
