package org.mindose.input;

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
import java.util.function.ToDoubleFunction;
import org.mindose.api.Clone;
import org.mindose.cohort.DailyDose;
import org.mindose.notice.Numbers;
import org.mindose.table.Findings;
import org.mindose.table.Row;
import org.mindose.table.Table;

/** One patient's doses and measurements. Time is in days, or in days since 1970 where the table has dates. */
final class Timeline {
    final NavigableMap<Double, Moment> moments = new TreeMap<>();
    final List<Dosing> doses = new ArrayList<>();
    /** The ends of treatment that rows without a dose give. */
    final NavigableMap<Double, Source> stops = new TreeMap<>();

    final NavigableMap<Double, Source> otherDrugs = new TreeMap<>();
    final Map<String, NavigableMap<Double, Double>> daily = new TreeMap<>();
    Optional<List<Clone>> declared = Optional.empty();
    /** The row that declared the clones, or else the patient's first. */
    Source source;

    Timeline(Source source) {
        this.source = source;
    }

    /** A row of a table. */
    record Source(Table table, Row row) {
        String place() {
            return table.place(row);
        }

        String fault(String column, String cause) {
            return table.fault(row, column, cause);
        }

        /** Returns the message for a row that contradicts this one. */
        String conflict(Source later, String column, Object own, Object other) {
            return later.place() + ": " + column + " is " + other + ", but " + table.line(row) + " gives " + own
                    + " for the same day. Keep one of the two";
        }
    }

    /** Returns the time of the first dose above 0, or else of the first row. */
    double origin(Findings findings) {
        List<Dosing> rows = dosings(findings);
        double first = Math.min(
                rows.isEmpty() ? Double.MAX_VALUE : rows.get(0).time(),
                moments.isEmpty() ? Double.MAX_VALUE : moments.firstKey());
        return rows.stream()
                .filter(row -> row.amount() > 0)
                .mapToDouble(Dosing::time)
                .findFirst()
                .orElse(first);
    }

    /** Returns the other drugs from an origin on. */
    Map<String, List<DailyDose>> daily(double origin) {
        Map<String, List<DailyDose>> drugs = new TreeMap<>();
        daily.forEach((drug, changes) -> {
            NavigableMap<Double, Double> byDay = new TreeMap<>();
            changes.forEach((time, dose) -> byDay.put(Numbers.round(Math.max(0, time - origin)), dose));
            drugs.put(
                    drug,
                    byDay.entrySet().stream()
                            .map(change -> new DailyDose(change.getKey(), change.getValue()))
                            .toList());
        });
        return drugs;
    }

    /** Returns the dose rows in order, each at the time from which it holds, and those of one time merged. */
    List<Dosing> dosings(Findings findings) {
        List<Dosing> rows = new ArrayList<>();
        Set<Double> begun = new HashSet<>();
        TreeSet<Double> given = new TreeSet<>();
        // A start that stands on several rows is that of the first; the others are later changes.
        for (Dosing row :
                doses.stream().sorted(Comparator.comparingDouble(Dosing::time)).toList()) {
            boolean moves = !Double.isNaN(row.start())
                    && (row.amount() > 0
                            ? begun.add(row.start()) || row.time() < row.start()
                            : row.amount() == 0 && row.start() < row.time() && begun.add(row.start()));
            rows.add(moves ? row.at(row.start()) : row);
            if (!Double.isNaN(row.amount())) {
                given.add(rows.get(rows.size() - 1).time());
            }
        }
        // A dose that starts on the last day of another is not stopped by that one's end.
        stops.forEach((time, row) -> {
            if (given.subSet(time - 1, true, time, true).isEmpty()) {
                rows.add(new Dosing(
                        row,
                        time,
                        Double.NaN,
                        0,
                        Dosing.Basis.WEEKLY,
                        Double.NaN,
                        Double.NaN,
                        Double.NaN,
                        "",
                        Double.NaN));
            }
        });
        rows.sort(Comparator.comparingDouble(Dosing::time));
        List<Dosing> merged = new ArrayList<>();
        for (Dosing row : rows) {
            Dosing last = merged.isEmpty() ? null : merged.get(merged.size() - 1);
            if (last == null || last.time() != row.time() || areSeries(last, row)) {
                merged.add(row);
            } else {
                merged.set(merged.size() - 1, merge(last, row, findings));
            }
        }
        return merged;
    }

    private static boolean areSeries(Dosing a, Dosing b) {
        return a.injections() > 0
                && b.injections() > 0
                && a.amount() > 0
                && b.amount() > 0
                && a.interval() > 0
                && b.interval() > 0
                && (a.amount() != b.amount() || a.injections() != b.injections() || a.interval() != b.interval());
    }

    private static Dosing merge(Dosing a, Dosing b, Findings findings) {
        Dosing main = Double.isNaN(a.amount()) ? b : a;
        return new Dosing(
                main.source(),
                a.time(),
                main.start(),
                either(a, b, "dose", Dosing::amount, findings),
                main.basis(),
                either(a, b, "interval", Dosing::interval, findings),
                either(a, b, "the end", Dosing::end, findings),
                Double.isNaN(a.injections()) || b.injections() > a.injections() ? b.injections() : a.injections(),
                main.product(),
                main.every());
    }

    private static double either(Dosing a, Dosing b, String name, ToDoubleFunction<Dosing> part, Findings findings) {
        double first = part.applyAsDouble(a);
        double second = part.applyAsDouble(b);
        if (first < second || first > second) {
            findings.fault(a.source().conflict(b.source(), name, Units.text(first), Units.text(second)) + ".");
        }
        return Double.isNaN(first) ? second : first;
    }
}
