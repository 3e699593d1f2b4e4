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
 * One patient's record. Days count from the patient's day 0.
 *
 * @param clones the clones that are present: at least one, with the heterozygous first
 * @param doses the doses of interferon, sorted by day
 * @param visits the visits, sorted by day
 * @param clonesKnown whether the table states or shows the clones; if not, {@code clones} holds both, and a standalone
 *     model infers which are present
 * @param covariates the covariates by name; a number is in the format of {@link org.mindose.notice.Numbers}
 * @param otherDrugs the doses of each other drug that the patient ever took, by name, sorted by day from day 0 on
 */
public record Patient(
        String id,
        List<Clone> clones,
        List<Dose> doses,
        List<Visit> visits,
        boolean clonesKnown,
        Map<String, String> covariates,
        Map<String, List<DailyDose>> otherDrugs) {
    /** Both clones, with the heterozygous first. */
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

    /** Returns a patient with these clones, and without an id, doses or visits. */
    public static Patient withoutRecord(List<Clone> clones) {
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
     * Returns this patient with a plan's doses appended to the record. Of the plan's doses that are dated before
     * {@link #recordEnd}, the last starts on that day and the others are dropped. A dose that names no product keeps
     * the product before it. Other drugs continue unchanged.
     */
    public Patient withPlan(List<Dose> plan) {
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

    /** Returns this patient with a plan appended to the record, including its changes of other drugs. */
    public Patient withPlan(DosingPlan plan) {
        double end = recordEnd();
        Map<String, List<DailyDose>> drugs = new TreeMap<>(otherDrugs);
        plan.otherDrugs().forEach((drug, changes) -> {
            SortedMap<Double, DailyDose> byDay = new TreeMap<>();
            drugs.getOrDefault(drug, List.of()).forEach(dose -> byDay.put(dose.day(), dose));
            for (DailyDose change : changes) {
                double day = Math.max(end, change.day());
                byDay.put(day, new DailyDose(day, change.milligrams()));
            }
            drugs.put(drug, List.copyOf(byDay.values()));
        });
        return withPlan(plan.doses()).withOtherDrugs(drugs);
    }

    /** Returns the record's last dose. If that is a stop, it has the product and interval of the dose before it. */
    public Dose lastDose() {
        return doses.isEmpty() ? new Dose(0, 0) : doses.get(doses.size() - 1);
    }

    /** Returns the mg a day of another drug on a day, after any change on that day. */
    public double otherDoseOn(String drug, double day) {
        double milligrams = 0;
        for (DailyDose dose : otherDrugs.getOrDefault(drug, List.of())) {
            if (dose.day() <= day) {
                milligrams = dose.milligrams();
            }
        }
        return milligrams;
    }

    /** Returns the weekly dose on a day, after any change on that day. */
    public double doseOn(double day) {
        return inForce(day).weekly();
    }

    /** Returns the dose that applies on a day, with its product and interval, and dated that day. */
    public Dose inForce(double day) {
        Dose last = new Dose(0, 0);
        for (Dose dose : doses) {
            if (dose.day() <= day) {
                last = dose;
            }
        }
        return last.withDayAndWeekly(day, last.weekly());
    }

    /** Returns the weekly dose at the last visit. Doses dated later are prescribed, and have not been taken yet. */
    public double presentDose() {
        return doseOn(lastDay());
    }

    /** Returns this patient without the doses, of any drug, that are dated after a day. */
    public Patient until(double day) {
        Map<String, List<DailyDose>> earlier = new TreeMap<>(otherDrugs);
        earlier.replaceAll(
                (drug, all) -> all.stream().filter(dose -> dose.day() <= day).toList());
        return withDoses(doses.stream().filter(dose -> dose.day() <= day).toList())
                .withOtherDrugs(earlier);
    }

    /** Returns this patient with the last dose continued to a day, so that no plan can start before that day. */
    public Patient recordedUntil(double day) {
        return day > recordEnd() ? withPlan(List.of(inForce(day))) : this;
    }

    /** Returns the distinct weekly doses that applied between day 0 and the last visit, 0 included, ascending. */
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
        boolean distinguishable = false;
        for (ObservationModel model : observations) {
            List<Column> columns = model.columns();
            for (int i = 0; i < visits.size() && shown.size() < BOTH.size(); i++) {
                Optional<Set<Clone>> found = visits.get(i).has(columns)
                        ? model.clonesShown(visits.get(i).measurement())
                        : Optional.empty();
                found.ifPresent(shown::addAll);
                distinguishable |= found.isPresent();
            }
        }
        return distinguishable ? Optional.of(shown) : Optional.empty();
    }

    /**
     * Returns this patient as if the table did not state the clones: with the clones that the visits show or, if they
     * show none, with the {@code possible} ones marked as unknown.
     */
    public Patient withClonesAsShown(List<ObservationModel> observations, List<Clone> possible) {
        Set<Clone> shown = clonesShown(observations).orElse(Set.of());
        return withClones(shown.isEmpty() ? possible : List.copyOf(shown)).withClonesKnown(!shown.isEmpty());
    }

    public Patient withClones(List<Clone> replacement) {
        return new Patient(id, replacement, doses, visits, clonesKnown, covariates, otherDrugs);
    }

    public Patient withOtherDrugs(Map<String, List<DailyDose>> replacement) {
        return new Patient(id, clones, doses, visits, clonesKnown, covariates, replacement);
    }

    public Patient withDoses(List<Dose> replacement) {
        return new Patient(id, clones, replacement, visits, clonesKnown, covariates, otherDrugs);
    }

    public Patient withVisits(List<Visit> replacement) {
        return new Patient(id, clones, doses, replacement, clonesKnown, covariates, otherDrugs);
    }

    public Patient withClonesKnown(boolean known) {
        return new Patient(id, clones, doses, visits, known, covariates, otherDrugs);
    }

    public Patient withCovariates(Map<String, String> replacement) {
        return new Patient(id, clones, doses, visits, clonesKnown, replacement, otherDrugs);
    }
}
