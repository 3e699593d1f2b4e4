package org.mindose.readers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.mindose.api.Clone;
import org.mindose.cells.Findings;
import org.mindose.cohort.DailyDose;
import org.mindose.cohort.SourceRow;
import org.mindose.notice.Numbers;
import org.mindose.roles.Roles;

/**
 * Collects one patient's doses and measurements while the rows are read. Time is in days, or in days since 1970 if the
 * table has dates.
 */
final class Timeline {
    final NavigableMap<Double, VisitValues> visits = new TreeMap<>();
    final List<DoseRecord> doses = new ArrayList<>();
    /** The ends of treatment that are given in rows without a dose. */
    final NavigableMap<Double, ValueSource> stops = new TreeMap<>();

    /** The rows on which another drug starts, in a column of several drugs. */
    final NavigableMap<Double, ValueSource> otherDrugStarts = new TreeMap<>();
    /**
     * The times at which a row says that interferon was taken but gives no dose. The value is the product, "on" for a
     * status, or an empty text.
     */
    final NavigableMap<Double, String> mentionsWithoutDose = new TreeMap<>();

    final Map<String, OtherDrugHistory> otherDrugHistories = new TreeMap<>();
    /** The genes in which the table gives the patient a mutation. */
    final Set<String> genes = new TreeSet<>();
    /**
     * Whether the table says that the patient has none of the genes that can be analysed. This overrides the gene in
     * the heading of their VAFs.
     */
    boolean lacksDriver;
    /** The drug of the last row that named one. */
    String lastDrug = "";

    /** The clones that the column "clones" gives, if any. */
    Optional<List<Clone>> declaredClones = Optional.empty();
    /** The row that declared the clones, or else the patient's first. */
    ValueSource source;

    Timeline(ValueSource source) {
        this.source = source;
    }

    /** Returns the time of the first dose above 0, or else of the first row. */
    double origin(Findings findings) {
        List<DoseRecord> rows = mergedDoses(findings);
        double first = Math.min(
                rows.isEmpty() ? Double.MAX_VALUE : rows.get(0).time(),
                visits.isEmpty() ? Double.MAX_VALUE : visits.firstKey());
        return rows.stream()
                .filter(row -> row.amount() > 0)
                .mapToDouble(DoseRecord::time)
                .findFirst()
                .orElse(first);
    }

    /**
     * Returns the doses of the other drugs, with days counted from an origin.
     *
     * @param rows receives the row from which each dose was read
     */
    Map<String, List<DailyDose>> otherDrugs(double origin, List<Supplier<SourceRow>> rows) {
        Map<String, List<DailyDose>> drugs = new TreeMap<>();
        for (Map.Entry<String, OtherDrugHistory> history : otherDrugHistories.entrySet()) {
            String drug = history.getKey();
            drugs.put(
                    drug,
                    history.getValue().doses(origin, (dose, source) -> rows.add(() -> sourceRow(drug, dose, source))));
        }
        return drugs;
    }

    private static SourceRow sourceRow(String drug, DailyDose dose, ValueSource source) {
        return source.sourceRow(dose.day(), drug + " " + Numbers.brief(dose.milligrams()) + " mg a day", Roles.OF_DOSE);
    }

    /** Makes each drug that starts in a column of several drugs stop the others, for {@code other_drugs: instead}. */
    void switchDrugs() {
        otherDrugStarts.forEach((time, row) -> {
            if (doses.stream().anyMatch(dose -> dose.time() < time)) {
                stops.putIfAbsent(time, row);
            }
            otherDrugHistories.values().forEach(drug -> drug.stopForSwitchAt(time, row));
        });
        for (DoseRecord dose : doses) {
            if (dose.amount() > 0) {
                otherDrugHistories.values().forEach(drug -> drug.stopForSwitchAt(dose.time(), dose.source()));
            }
        }
    }

    /** Returns the dose records in order, each at the time from which it holds. Records of the same time are merged. */
    List<DoseRecord> mergedDoses(Findings findings) {
        List<DoseRecord> rows = new ArrayList<>();
        Set<Double> usedStarts = new HashSet<>();
        TreeSet<Double> doseTimes = new TreeSet<>();
        // A start that is repeated on several rows belongs to the first of them. The others are later changes.
        for (DoseRecord row : doses.stream()
                .sorted(Comparator.comparingDouble(DoseRecord::time))
                .toList()) {
            boolean movesToStart = false;
            if (!Double.isNaN(row.start())) {
                if (row.amount() > 0) {
                    movesToStart = usedStarts.add(row.start()) || row.time() < row.start();
                } else if (row.amount() == 0 && row.start() < row.time()) {
                    movesToStart = usedStarts.add(row.start());
                }
            }
            rows.add(movesToStart ? row.at(row.start()) : row);
            if (!Double.isNaN(row.amount())) {
                doseTimes.add(rows.get(rows.size() - 1).time());
            }
        }
        // A dose that starts on the last day of another is not stopped by that one's end.
        stops.forEach((time, row) -> {
            if (doseTimes.subSet(time - 1, true, time, true).isEmpty()) {
                rows.add(DoseRecord.stop(row, time));
            }
        });
        rows.sort(Comparator.comparingDouble(DoseRecord::time));
        List<DoseRecord> merged = new ArrayList<>();
        for (DoseRecord row : rows) {
            DoseRecord last = merged.isEmpty() ? null : merged.get(merged.size() - 1);
            if (last == null || last.time() != row.time() || areDifferentSeries(last, row)) {
                merged.add(row);
            } else {
                merged.set(merged.size() - 1, merge(last, row, findings));
            }
        }
        return merged;
    }

    /** Says whether two records are different series of injections, which run side by side and are not merged. */
    private static boolean areDifferentSeries(DoseRecord a, DoseRecord b) {
        return a.injections() > 0
                && b.injections() > 0
                && a.amount() > 0
                && b.amount() > 0
                && a.interval() > 0
                && b.interval() > 0
                && (a.amount() != b.amount() || a.injections() != b.injections() || a.interval() != b.interval());
    }

    /**
     * Merges two records of the same time. A dose of 0 of one product is dropped beside a dose of another, and two of
     * NONMEM's dose records add up. Any other disagreement is an error.
     */
    private static DoseRecord merge(DoseRecord a, DoseRecord b, Findings findings) {
        DoseRecord main = Double.isNaN(a.amount()) || (a.amount() == 0 && b.amount() > 0) ? b : a;
        DoseRecord other = main.equals(a) ? b : a;
        boolean differentProducts =
                !a.product().isEmpty() && !b.product().isEmpty() && !a.product().equals(b.product());
        if (differentProducts && !(other.amount() > 0)) {
            return main;
        }
        boolean adds = a.amount() > 0
                && b.amount() > 0
                && Stream.of(a, b)
                        .map(DoseRecord::source)
                        .allMatch(source -> source.view().events().isAdditiveDose(source.row()));
        if (adds) {
            findings.note(b.source().table().name()
                    + ": dose records of one time add up, as they do in NONMEM, even if one is given twice.");
        } else if (differentProducts) {
            findings.error(a.source().conflictMessage(b.source(), "the product", a.product(), b.product()) + ".");
        }
        return new DoseRecord(
                main.source(),
                a.time(),
                main.start(),
                adds ? a.amount() + b.amount() : agreedValue(a, b, "dose", DoseRecord::amount, findings),
                main.basis(),
                main.product().isEmpty() ? other.product() : main.product(),
                agreedValue(a, b, "interval", DoseRecord::interval, findings),
                agreedValue(a, b, "the end", DoseRecord::end, findings),
                Double.isNaN(a.injections()) || b.injections() > a.injections() ? b.injections() : a.injections());
    }

    /** Returns the value that either record gives, and reports a conflict if they give different ones. */
    private static double agreedValue(
            DoseRecord a, DoseRecord b, String name, ToDoubleFunction<DoseRecord> part, Findings findings) {
        double first = part.applyAsDouble(a);
        double second = part.applyAsDouble(b);
        if (first < second || first > second) {
            findings.error(
                    a.source().conflictMessage(b.source(), name, Numbers.format(first, 6), Numbers.format(second, 6))
                            + ".");
        }
        return Double.isNaN(first) ? second : first;
    }
}
